//! What the report of a result says about the recursion.

use super::data::{Level, Step, Tower};
use crate::kernel::algebra::{Poly, Var};
use crate::methods::common::author::Author;
use crate::text::report::{count, family, ideal, label};

impl Author<'_> {
    pub fn origin_of_tower(&self, tower: &Tower) -> String {
        match tower.levels.len() {
            0 => "The class is $ȳ$ alone, so no step is needed.".into(),
            levels => format!("It is built by the recursion, with {}.", count(levels, "level")),
        }
    }

    pub fn hypotheses_of_tower(&mut self, levels: &[Level]) {
        let m = levels.len();
        let (d, p) = (family("d", m), family("P", m));
        // With fewer parameters than the dimension, 𝔠 holds no power of the maximal ideal.
        let is_primary = self.result.least_precision > 0;
        if m == 0 {
            let cause = if is_primary { "$A$ has dimension 0, so no" } else { "No" };
            self.out.item(format!("{cause} parameter is needed and $𝔠 = (0)$."));
            return self.out.item("$I(ȳ) = 0$.");
        }
        if is_primary {
            self.out.item(format!("$A$ has dimension {m}, and $({d})$ is primary to its maximal ideal."));
        }
        let conclusion = if is_primary { ", so the smooth locus is big" } else { "" };
        self.out.item(format!("$({p}) ⊂ H_{{B/A}}$ has the value $({d})$ at $ȳ${conclusion}."));
        let power = |at: usize, e: u64| match e {
            1 => label("d", at, m),
            _ => format!("{}^{e}", label("d", at, m)),
        };
        let moduli: Vec<String> =
            levels.iter().enumerate().map(|(at, l)| power(at, 2 * u64::from(l.e) + 1)).collect();
        for (at, level) in levels.iter().enumerate().rev() {
            let ring = match &moduli[at + 1..] {
                [] => "A".into(),
                [first, _, _, .., last] => format!("A/({first}, …, {last})"),
                later => format!("A/{}", ideal(later)),
            };
            let e = u64::from(level.e);
            self.out.item(format!("$(0 : {}) = (0 : {})$ in ${ring}$.", power(at, e), power(at, e + 1)));
        }
        self.out.item(format!("$I(ȳ) ≡ 0$ modulo $𝔠 = {}$.", ideal(&moduli)));
    }

    pub fn tower(&mut self, tower: &Tower) {
        self.section("The start");
        self.start("The first point $y′$");
        let Some(first) = tower.levels.first() else { return };
        if !tower.shorthands.variables.is_empty() {
            self.out.say("Long elements of $A$ have names:");
        }
        for (var, value) in tower.shorthands.definitions() {
            self.definition(var, &value);
        }
        self.system(&tower.system);
        self.out.say(match first.step {
            Step::Proposition { .. } => {
                "Each level takes a witness $P = Σ N_i*M_i$, with minors $M_i$ of $∂f/∂Y$ and $N_i ∈ ((f):I)$, and \
                 has $P(y′) = d*s$. It sets $h = Y-y′-d^e*W$ with $W = Σ G_i(y′)*T_i$, so that $T$ is the $T$ of \
                 Kosar, Pfister and Popescu divided by $s$. Then $f(Y) = d^(e+1)*g$ up to a unit, $s′$ is the \
                 minor of $∂g/∂T$, and $P(Y) = d*s″$. Its $Y$ is the $y′$ of the next level."
            }
            Step::Homotopy { .. } => {
                "Each level takes a witness $P$ with a matrix $σ$ such that $(∂F/∂Y)*σ*F ≡ P*F$ modulo $I^2$, and \
                 has $P(y′) = d*s$. It sets $h = Y-y′-d^e*T$, and has one $g$ for each $T$. Then \
                 $s′ = det(∂g/∂T)$, and $F(Y) = 0$ where $s″$ is a unit. Its $Y$ is the $y′$ of the next level."
            }
        });
        for (at, level) in tower.levels.iter().enumerate() {
            self.level(level, at, tower.levels.len());
        }
    }

    fn level(&mut self, level: &Level, at: usize, m: usize) {
        self.place = format!("level {}", at + 1);
        self.out.heading(format!("Level {} of {m}", at + 1));
        self.equation(&if m == 1 { "d".into() } else { format!("d = d{}", at + 1) }, &level.d);
        self.out.equation("e", &level.e.to_string());
        self.witness(level, &label("P", at, m));
        self.weights(level, m);
        self.numbered("s", std::slice::from_ref(&level.s));
        if let Step::Proposition { direction, .. } = &level.step {
            for (&var, value) in level.increment.iter().zip(direction) {
                self.definition(var, value);
            }
        }
        self.numbered("h", &level.h);
        self.numbered("g", &level.g);
        self.once("s′", &level.s_prime);
        if level.s_double_prime.entries().is_empty() && !level.g.is_empty() {
            self.out.aside("$s″$ is not needed, since $f$ generates $I$.");
        } else {
            self.once("s″", &level.s_double_prime);
        }
        if let Step::Homotopy { carry, .. } = &level.step
            && !carry.relations.is_empty()
        {
            self.out.say("These relations hand $F(Y)$ on to the later levels:");
            self.numbered("q", &carry.relations);
        }
    }

    fn witness(&mut self, level: &Level, name: &str) {
        match &level.step {
            Step::Homotopy { witness, .. } => {
                self.equation(name, &witness.p);
                self.matrix("σ", &witness.sigma, false);
            }
            Step::Proposition { witness, .. } => {
                let unknowns = &self.result.ground.unknowns;
                let terms = witness.iter().map(|term| {
                    let columns: Vec<Var> =
                        term.columns.iter().filter_map(|&j| unknowns.get(j).copied()).collect();
                    let minor = match columns.as_slice() {
                        [] => "1".into(),
                        &[column] => format!("∂f/∂{}", self.name(column)),
                        _ => format!("det(∂f/∂({}))", self.list(&columns)),
                    };
                    self.times(&term.multiplier, &minor)
                });
                self.out.equation(name, &sum(terms));
            }
        }
    }

    /// P as a combination of the levels' witnesses, where it is more than this level's own.
    fn weights(&mut self, level: &Level, m: usize) {
        let used: Vec<_> = level.z.iter().enumerate().filter(|(_, z)| !z.is_zero()).collect();
        if m > 1 {
            self.out.equation("P", &sum(used.iter().map(|&(k, z)| self.times(z, &label("P", k, m)))));
        }
        let relations: Vec<Poly> = level.z_relations.iter().filter(|rho| !rho.is_zero()).cloned().collect();
        if !relations.is_empty() {
            self.out.aside("The weights in $P$ are defined by the relations");
            self.numbered("z", &relations);
        }
    }

    fn times(&self, factor: &Poly, math: &str) -> String {
        match self.show(factor) {
            shown if shown == "1" || shown == "-1" => shown.replace('1', math),
            shown if factor.len() <= 1 => format!("{shown}*{math}"),
            shown => format!("({shown})*{math}"),
        }
    }
}

fn sum(terms: impl Iterator<Item = String>) -> String {
    let sum = terms.collect::<Vec<_>>().join("+").replace("+-", "-");
    if sum.is_empty() { "0".into() } else { sum }
}
