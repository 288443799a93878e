//! What the report of a result says about each method: its hypotheses and its steps.

use crate::kernel::algebra::{Poly, Var};
use crate::methods::common::author::Author;
use crate::methods::common::result::Proof;
use crate::methods::localisation::data::Localisation;
use crate::methods::recursion::data::{Level, Step, Tower};
use crate::text::report::{family, ideal, label};

impl Author<'_> {
    pub fn hypotheses_of_method(&mut self) {
        match &self.result.proof {
            Proof::Expansion(expansion) => self.hypotheses_of_expansion(expansion),
            Proof::Flows(orbit) => self.hypotheses_of_orbit(orbit),
            Proof::Tower(tower) if tower.levels.is_empty() => {
                self.out.item("$A$ has dimension 0, so no parameter is needed and $𝔠 = (0)$.");
                self.out.item("$I(ȳ) = 0$.");
            }
            Proof::Tower(tower) => self.hypotheses_of_tower(&tower.levels),
            Proof::Direct(direct) => self.hypotheses_of_direct(direct),
            Proof::Etale(_) => self.hypotheses_of_etale(),
            Proof::Localisation(_) => {
                self.out.item("$I(ȳ) = 0$ at the closed point.");
                self.out
                    .item("$N*I ⊂ (f) ⊂ I$, and $N*M$ is a unit at $ȳ$ for a maximal minor $M$ of $∂f/∂Y$.");
            }
        }
    }

    fn hypotheses_of_tower(&mut self, levels: &[Level]) {
        let m = levels.len();
        let (d, p) = (family("d", m), family("P", m));
        self.out.item(format!("$A$ has dimension {m}, and $({d})$ is primary to its maximal ideal."));
        self.out
            .item(format!("$({p}) ⊂ H_{{B/A}}$ has the value $({d})$ at $ȳ$, so the smooth locus is big."));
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

    pub fn construction(&mut self) {
        self.residue_field();
        match &self.result.proof {
            Proof::Expansion(expansion) => self.expansion(expansion),
            Proof::Flows(orbit) => self.orbit(orbit),
            Proof::Tower(tower) => self.tower(tower),
            Proof::Direct(direct) => self.direct(direct),
            Proof::Etale(etale) => self.etale(etale),
            Proof::Localisation(localisation) => self.localisation(localisation),
        }
    }

    fn residue_field(&mut self) {
        let (problem, ground) = (&self.result.problem, &self.result.ground);
        if problem.u.is_empty() {
            return;
        }
        self.section("The residue field");
        let ring = format!("A[{}]", self.list(&problem.residue_vars()));
        if problem.is_over_residue_field() {
            self.out.say("It is the ground field, so the construction starts from $D0 = A$.");
        } else if ground.system.is_empty() {
            self.out.say(format!("The construction starts from $D0 = {ring}$."));
        } else {
            self.out.say(format!(
                "The construction starts from $D0 = {ring}/(w)$ with $ρ*τ$ inverted. Here $ρ$ is the Jacobian \
                 minor of $w$ in ${}$, and $τ$ multiplies the relations of $k′$ into $(w)$.",
                self.list(&ground.pivots)
            ));
            self.numbered("w", &ground.system);
            self.equation("τ", &ground.multiplier);
        }
        if !problem.inverses.is_empty() {
            self.out.say("Each denominator has a variable for its inverse:");
        }
        for inverse in &problem.inverses {
            self.values(&[inverse.var], &[problem.field.var(inverse.var)]);
        }
    }

    /// The representative of ȳ, which is called `name`.
    pub fn start(&mut self, name: &str) {
        let (problem, ground) = (&self.result.problem, &self.result.ground);
        if !ground.unknowns.is_empty() {
            self.out.say(format!("{name} is congruent to $ȳ$ modulo $𝔠$:"));
            self.values(&ground.unknowns, &ground.start);
        }
        let others: Vec<Var> = problem.y.iter().copied().filter(|y| !ground.unknowns.contains(y)).collect();
        if !others.is_empty() {
            self.out.say(format!(
                "The equations do not mention ${}$, which $C$ leaves free.",
                self.list(&others)
            ));
        }
    }

    pub fn system(&mut self, system: &[Poly]) {
        if system == self.result.problem.equations {
            self.out.say("The system is $f = F$.");
        } else if system.is_empty() {
            self.out.say("The system $f$ is empty.");
        } else {
            self.out.say("The system $f ⊂ I$ is");
            self.numbered("f", system);
        }
    }

    fn tower(&mut self, tower: &Tower) {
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

    fn localisation(&mut self, localisation: &Localisation) {
        self.section("The localisation");
        self.system(&localisation.system);
        self.equation("N", &localisation.multiplier);
        self.out.say(match localisation.pivots.as_slice() {
            [] => "$M = 1$, and $C$ is $B$ with $N$ inverted.".into(),
            columns => {
                format!("$M$ is the minor in ${}$, and $C$ is $B$ with $N*M$ inverted.", self.list(columns))
            }
        });
    }
}

fn sum(terms: impl Iterator<Item = String>) -> String {
    let sum = terms.collect::<Vec<_>>().join("+").replace("+-", "-");
    if sum.is_empty() { "0".into() } else { sum }
}
