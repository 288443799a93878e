//! The substitution that would make a power series of what the user wrote.

use super::Vocabulary;
use crate::excerpt::brief;
use crate::kernel::algebra::{Monomial, Poly, Var};

const WHERE: &str = "with `substitute` under [base], or with --substitute";

impl Vocabulary {
    /// The substitutions after which each base variable v of `changes` is its point plus a power of a variable.
    fn advise(&self, changes: &[(Var, Poly, u32)]) -> String {
        let mut names = self.names.all().to_vec();
        let letters = ["t", "s", "u"].map(String::from).into_iter().chain((1..).map(|n| format!("t{n}")));
        let mut fresh = letters.filter(|name| self.names.find(name).is_none());
        let (mut advice, mut vars, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (var, point, index) in changes {
            let value = point + point.field().monomial(Monomial::power(*var, *index));
            if self.substitutes.iter().any(|known| known.involves(|other| other == *var)) {
                vars.push(*var);
                values.push(value);
            } else {
                let old = std::mem::replace(&mut names[*var as usize], fresh.next().unwrap_or_default());
                advice.push(format!("`{old} = {}`", brief(&value.show(&names))));
            }
        }
        for (name, known) in names[self.unknowns.end as usize..].iter().zip(&self.substitutes) {
            // Only a short substitution is worth expanding for a message.
            if known.involves(|var| vars.contains(&var)) && known.degree() <= 1000 {
                advice.push(format!("`{name} = {}`", brief(&known.at(&vars, &values).show(&names))));
            }
        }
        if advice.is_empty() {
            advice.push("so".into());
        }
        format!("say {} {WHERE}", advice.join(" and "))
    }

    /// For a root that needs the `index`-th root of each of these base variables.
    pub(super) fn advise_ramifying(&self, roots: &[(Var, u32)], zero: &Poly) -> String {
        let changes: Vec<_> = roots.iter().map(|&(var, index)| (var, zero.clone(), index)).collect();
        format!("this root is no power series, as the branch is ramified: {}", self.advise(&changes))
    }

    /// For an entry of O(…) that is not 0 at the origin.
    pub(super) fn advise_moving(&self, entry: &Poly) -> String {
        match centre_of(entry).filter(|centre| centre.0 < self.x_count) {
            Some((var, point)) if !self.substitutes.iter().any(|known| known.involves(|v| v == var)) => {
                let advice = self.advise(&[(var, point, 1)]);
                format!("this series is about another point than the origin: {advice}")
            }
            _ => format!(
                "this is not 0 at the point of expansion, so it leaves no term known; that point is the origin, \
                 unless you give another {WHERE}"
            ),
        }
    }

    /// For a `denominator` in a value that is 0 at the origin.
    pub(super) fn advise_on_pole(&self, denominator: &Poly) -> String {
        let field = denominator.field();
        let Some(&var) = denominator.variables().first().filter(|&&var| var < self.x_count) else {
            return String::new();
        };
        let name = &self.names.all()[var as usize];
        let power = Monomial::power(var, denominator.order_in_first(self.x_count).unwrap_or(1) as u32);
        let pole = match self.x_count {
            1 => field.monomial(power).show(self.names.all()),
            _ => "(this denominator)".into(),
        };
        let moved = match self.substitutes.is_empty() {
            true => {
                let advice = self.advise(&[(var, field.one(), 1)]);
                format!(" If the series is about another point, such as {name} = 1, {advice}.")
            }
            false => String::new(),
        };
        format!(
            ".{moved} If the value has a pole, put Z/{pole} for its unknown in the equations, multiply them out, \
             and give Z"
        )
    }
}

/// The variable v and the number a, if `entry` is a multiple of a power of v − a.
fn centre_of(entry: &Poly) -> Option<(Var, Poly)> {
    let (field, monic) = (entry.field(), entry.monic());
    let &[(var, n)] = monic.terms().first()?.0.powers().as_slice() else { return None };
    let second = monic.terms().get(1).filter(|_| n <= 1000 && monic.variables().len() == 1)?;
    let point = field.constant(field.mul(&second.1, &field.inverse(&field.scalar(-i64::from(n)))?));
    (point.show(&[]).len() <= 40 && (field.var(var) - &point).pow(n) == monic).then_some((var, point))
}
