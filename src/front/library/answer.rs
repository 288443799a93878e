//! Answers that live in the caller's basering.

use super::Place;
use super::objects::{Object, answer};
use crate::answers::Locus;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Monomial, Poly, Var};
use crate::kernel::problem::Problem;
use crate::text::syntax::{Budget, Completion, Dialect, Fractions, Reader};

/// Reads our own answers into the basering, whose variables and parameters are numbered in this
/// order: the problem's x, the rest, a spare variable, and then the inverses of denominators.
struct Translator<'a> {
    place: &'a Place<'a>,
    x_count: Var,
    names: Vec<&'a str>,
    spellings: Vec<String>,
    fractions: Fractions,
}

impl<'a> Translator<'a> {
    fn new(place: &'a Place<'a>, problem: &Problem) -> Result<Self> {
        let named = |vars: &[Var], name: &str| vars.iter().any(|&var| problem.names[var as usize] == name);
        let mut all: Vec<_> = place.spellings().collect();
        let missing =
            problem.x.iter().chain(&problem.u).find(|&&var| !all.iter().any(|v| named(&[var], v.0)));
        if let Some(&var) = missing {
            let name = &problem.names[var as usize];
            fail!(Malformed, "the basering has no `{name}`; call this from the ring of the problem");
        }
        if place.field != problem.field {
            fail!(Malformed, "the basering does not have the characteristic of the problem");
        }
        all.sort_by_key(|(name, _)| !named(&problem.x, name));
        let (names, spellings): (Vec<_>, _) = all.into_iter().unzip();
        let fractions = Fractions::new([], Some(names.len() as Var + 1));
        Ok(Self { place, x_count: problem.x_count(), names, spellings, fractions })
    }

    fn read<'t>(&mut self, texts: impl IntoIterator<Item = &'t String>) -> Result<Vec<Poly>> {
        let Self { place, x_count, names, fractions, .. } = self;
        let lookup = |name: &str| names.iter().position(|&known| known == name).map(|at| at as Var);
        let read = |text: &String| {
            let completion = Some(Completion { x_count: *x_count, precision: None, fractions });
            let (dialect, budget) = (Dialect::Printed(&lookup), &mut Budget::default());
            let reader = Reader { field: place.field, dialect, budget, completion };
            reader.read(text).map_err(|fault| fault.in_text(text))
        };
        texts.into_iter().map(read).collect()
    }

    /// Numerators over one denominator, which are read off Σ valueᵢ·tⁱ for the spare variable t.
    fn over_one_denominator(&self, values: &[Poly]) -> Result<(Vec<Poly>, Poly)> {
        let (field, spare) = (self.place.field, self.names.len() as Var);
        let tags: Vec<_> = (1..).take(values.len()).map(|i| Monomial::power(spare, i)).collect();
        let sum = field.sum(values.iter().zip(&tags).map(|(value, tag)| field.monomial(tag.clone()) * value));
        let (sum, denominator) = self.fractions.as_fraction(&sum, &mut Budget::default())?;
        let mut parts = sum.coefficients(|var| var == spare);
        Ok((tags.iter().map(|tag| parts.remove(tag).unwrap_or(field.zero())).collect(), denominator))
    }

    /// Lets the basering divide, which it can only by its parameters.
    fn spell_inverses(&mut self) -> Result<()> {
        self.spellings.push(String::new());
        for (_, of) in self.fractions.inverses() {
            let is_variable = |var: &Var| self.place.variables.contains(&self.names[*var as usize]);
            if let Some(var) = of.variables().into_iter().find(is_variable) {
                fail!(
                    Malformed,
                    "the answer has a denominator in `{}`, which is a variable of the basering; add the \
                     setting \"denominator\", 1 to get list(numerators, denominator)",
                    self.names[var as usize]
                );
            }
            self.spellings.push(format!("(1/({}))", of.show(&self.spellings)));
        }
        Ok(())
    }
}

/// Returns `values` as an ideal, or as a list of their numerators and one denominator.
pub(crate) fn in_basering(
    place: &Place,
    problem: &Problem,
    values: &[(String, String)],
    with_denominator: bool,
) -> Result<String> {
    let mut translator = Translator::new(place, problem)?;
    let values = translator.read(values.iter().map(|value| &value.1))?;
    let object = if with_denominator {
        let (numerators, denominator) = translator.over_one_denominator(&values)?;
        Object::List(vec![Object::Ideal(numerators), Object::Poly(denominator)])
    } else {
        translator.spell_inverses()?;
        Object::Ideal(values)
    };
    Ok(answer(&object.expression(&translator.spellings)))
}

/// Returns the list of `neronLocus`.
pub(crate) fn locus_answer(place: &Place, problem: &Problem, locus: &Locus) -> Result<String> {
    let mut translator = Translator::new(place, problem)?;
    let ideal = translator.read(locus.radical.as_ref().unwrap_or(&locus.ideal))?;
    let value = translator.read(&locus.value)?;
    let list = Object::List(vec![
        Object::Ideal(ideal),
        // A denominator is a unit, which an ideal can do without.
        Object::Ideal(translator.over_one_denominator(&value)?.0),
        Object::Int(locus.primary.into()),
        Object::Int(locus.recursive_precision.unwrap_or(0)),
        Object::Int(locus.direct_precision.unwrap_or(0)),
    ]);
    Ok(answer(&list.expression(&translator.spellings)))
}
