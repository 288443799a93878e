//! What the report of a result says about the direct method.

use super::data::Direct;
use crate::kernel::algebra::Matrix;
use crate::methods::common::author::Author;
use crate::text::report::{count, ideal, maximal_power};

impl Author<'_> {
    pub fn hypotheses_of_direct(&mut self, direct: &Direct) {
        let maximal = maximal_power(&self.result.problem, 1);
        self.out.item(match direct.deductions.is_empty() {
            true => "$N*I ⊂ (f) ⊂ I$ with $N(ȳ)$ a unit, so that $f$ generates $I$ at the point.",
            false => {
                "$f ⊂ I$, and syzygies make the other equations vanish wherever $f$ does near the point."
            }
        });
        self.out.item("The image $M$ of $(∂f/∂Y)(y′)*W$ holds every Taylor coefficient of $f(y′+W*T)$.");
        self.out.item(format!("$f(y′)$ lies in ${maximal}*M$."));
        self.out.item(match direct.forced.is_empty() {
            true => format!("${maximal}$ times the image of $W$ holds every vector with entries in $𝔠$."),
            false => format!(
                "The equations force every solution that is congruent to $ȳ$ into $y′$ plus ${maximal}$ times the image \
                 of $W$, in {}.",
                count(direct.forced.len(), "step")
            ),
        });
    }

    pub fn direct(&mut self, direct: &Direct) {
        self.section("The direct step");
        self.start("The point $y′$");
        self.system(&direct.system);
        self.out.say(
            "Put $h = Y-y′-W*T$. Then $f(Y) = Γ*g$ up to a unit, where the columns of $Γ$ generate $M$.",
        );
        let entries = direct.ideal();
        if direct.moves == Matrix::repeated_row(direct.unit.field(), &entries, direct.moves.height()) {
            self.out.say("$W$ moves each $Y$ by the generators of");
            self.out.equation("𝔞", &ideal(&self.show_all(&entries)));
        } else {
            self.matrix("W", &direct.moves, false);
        }
        if !direct.multiplier.is_one() {
            self.equation("N", &direct.multiplier);
        }
        self.matrix("Γ", &direct.gamma, false);
        self.numbered("h", &direct.h);
        if !direct.shorthands.variables.is_empty() {
            self.out.say("Long parts of $g$ have names:");
        }
        for (var, value) in direct.shorthands.definitions() {
            self.definition(var, &value);
        }
        self.numbered("g", &direct.g);
        if !direct.lambda.is_empty() {
            self.out.say(format!("In $g$, syzygies of $Γ$ are weighted by ${}$.", self.list(&direct.lambda)));
        }
        if !direct.deductions.is_empty() {
            let equations = direct.deductions.iter().map(|deduction| deduction.equations.len()).sum();
            self.out.say(format!(
                "The result file holds syzygies for {}. At $Y$ their entries there are powers of $d$ times matrices that \
                 $C$ inverts, where",
                count(equations, "further equation")
            ));
            self.equation("d", &direct.parameter);
        }
    }
}
