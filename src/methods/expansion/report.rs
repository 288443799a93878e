//! What the report of a result says about the recursion by expansion.

use crate::kernel::certificate::rules::expansion::Expansion;
use crate::methods::common::author::Author;
use crate::text::report::{count, family, ideal};

impl Author<'_> {
    pub(crate) fn origin_of_expansion(&self, expansion: &Expansion) -> String {
        let levels = count(expansion.patterns.len(), "level");
        format!("It is built by the recursion, with {levels} expanded into coefficients.")
    }

    pub(crate) fn hypotheses_of_expansion(&mut self, expansion: &Expansion) {
        let m = expansion.patterns.len();
        let s = ideal(&self.show_all(&expansion.frame.coordinates[..m]));
        self.out.item(format!("$A$ is a localisation of a free module over the polynomials in ${s}$."));
        self.out.item(format!(
            "$({}) ⊂ H_{{B/A}}$ has the value $({})$ at $ȳ$, so the smooth locus is big.",
            family("P", m),
            family("d", m)
        ));
        self.out.item("$I(ȳ) ≡ 0$ modulo $𝔠$.");
    }

    pub(crate) fn expansion(&mut self, expansion: &Expansion) {
        let d = expansion.parameters();
        self.section("The start");
        self.start("The first point $y′$");
        self.out.say(
            "Each level has $F(y′) = d^2*b$ and a witness with $P(Y) = d*s$, modulo the squares of the later $d$. It \
             sets $Y = y′+d*T$, and has one $g$ for each $T$. Its $Y$ is the $y′$ of the next level. Each variable \
             below but the $L$ stands for a polynomial modulo those squares. $C$ has the coefficients, and a relation \
             for each coefficient of $g$ and $ρ$.",
        );
        if !expansion.frame.idempotent.is_one() {
            self.out.say("The $d$ vanish at other points of the base too. An idempotent confines the relations to the origin.");
        }
        for (k, (pattern, level)) in expansion.patterns.iter().zip(&expansion.expanded.levels).enumerate() {
            self.place = format!("level {}", k + 1);
            self.out.heading(format!("Level {} of {}", k + 1, d.len()));
            self.equation("d", &d[k]);
            self.equation("P", &pattern.p);
            let pivots = level.blocks.iter().map(|block| block.pivots.len()).sum();
            self.out.say(format!("It solves for {}, with these definitions:", count(pivots, "coefficient")));
            for (var, value) in
                [&pattern.weighing, &pattern.definitions].iter().flat_map(|list| list.definitions())
            {
                self.definition(var, &value);
            }
            self.numbered("ρ", &pattern.weight_relations());
            self.numbered("g", &pattern.g);
        }
    }
}
