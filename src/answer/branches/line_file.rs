//! The keys of a file that lists Puiseux classes.

use serde_json::{Value, json};

use super::spelling::{Branch, Spelling, Style, fresh};
use super::wire::{Reader, bounded, exactly, table};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Monomial, Poly, Var};
use crate::kernel::certificate::rules::branches::Puiseux;
use crate::kernel::certificate::rules::branches::class::{Centre, Chart, Class, Laurent, Part};
use crate::kernel::certificate::rules::branches::extension::{GENERATOR, T};
use crate::kernel::problem::Problem;
use crate::limits;
use crate::text::saved::wire::{Node, Object, quoted};
use crate::text::syntax::is_name;

/// Stands for 1/t while a series is read.
const RECIPROCAL: Var = GENERATOR + 1;

impl Branch {
    pub(super) fn json(&self) -> Value {
        let field =
            self.field.as_ref().map(|field| json!({"generator": field.0, "minimal_polynomial": field.1}));
        json!({
            "variable": self.variable,
            "ramification": self.ramification,
            "degree": self.degree,
            "base": table(&self.base),
            "field": field,
            "solution": table(&self.solution),
            "precision": self.precision,
        })
    }
}

pub(super) fn write(problem: &Problem, list: &Puiseux) -> Value {
    let spelling = Spelling::new(problem, Style::File);
    let part = |part: &Part| {
        let identities: Vec<_> = part.identities.iter().map(|identity| spelling.identity(identity)).collect();
        json!({"equations": spelling.polys(&part.equations), "identities": identities})
    };
    let proof = |class: &Class| {
        let further = |value: &Laurent| {
            spelling
                .sum(&spelling.variable, value.terms().filter(|term| term.0 >= i64::from(class.precision)))
        };
        let series = |entry: &Poly| spelling.series(&Laurent { shift: 0, series: entry.clone() });
        let other =
            if list.centre == Centre::Infinity { &class.chart.gamma } else { &class.chart.reciprocal };
        json!({
            "part": class.part,
            "reciprocal": spelling.poly(other),
            "shifts": class.values.iter().map(|value| value.shift).collect::<Vec<_>>(),
            "further": class.values.iter().map(further).collect::<Vec<_>>(),
            "known": class.known,
            "loss": class.loss,
            "scale": spelling.poly(&class.scale),
            "inverse": class.inverse.entries().iter().map(series).collect::<Vec<_>>(),
        })
    };
    json!({
        "at": spelling.centre(&list.centre),
        "complete": list.missing == 0,
        "missing": list.missing,
        "nonzero": spelling.polys(&problem.nonzero),
        "branches": list.classes.iter().map(|class| spelling.branch(&list.centre, class).json()).collect::<Value>(),
        "certificate": {
            "consequences": spelling.consequences(&list.consequences),
            "parts": list.parts.iter().map(part).collect::<Value>(),
            "starts": list.classes.iter().map(proof).collect::<Value>(),
        },
    })
}

pub(super) fn read(file: &mut Object<'_>, problem: &Problem) -> Result<Puiseux> {
    let reader = Reader::new(problem);
    let (node, missing) = (file.node("complete")?, file.node("missing")?.number::<usize>()?);
    if node.value.as_bool() != Some(missing == 0) {
        return Err(node.error("a list is complete exactly if `missing` is 0"));
    }
    let node = file.node("nonzero")?;
    if node.items(|item| reader.poly(item, &[]))? != problem.nonzero {
        return Err(node.error("this is not the list that the problem has"));
    }
    let centre = match file.node("at")? {
        node if node.text()? == "infinity" => Centre::Infinity,
        node => Centre::Point(reader.poly(node, &[])?),
    };
    let branches = file.node("branches")?;
    file.node("certificate")?.object(|certificate| {
        let consequences = reader.consequences(certificate.node("consequences")?)?;
        let parts = certificate.node("parts")?.items(|part| part.object(|part| reader.part(part)))?;
        let starts = certificate.node("starts")?;
        let mut stated =
            branches.items(|branch| branch.object(|branch| reader.stated(branch, &centre)))?.into_iter();
        let classes = exactly(starts, stated.len(), |start| {
            let stated = stated.next().expect("the lists have one length");
            start.object(|start| reader.class(stated, start, &centre, parts.len()))
        })?;
        Ok(Puiseux { centre: centre.clone(), classes, missing, parts, consequences })
    })
}

/// What a branch says outside the certificate.
struct Stated {
    /// The names of t and, if there is one, of the generator.
    names: Vec<(String, Var)>,
    minimal: Poly,
    ramification: u32,
    /// That of the power of t in x.
    coefficient: Poly,
    values: Vec<Vec<(i64, Poly)>>,
    precision: u32,
}

impl Reader<'_> {
    /// The terms of a Laurent polynomial in t, the first of `names`.
    fn terms(&self, node: Node<'_>, names: &[(String, Var)]) -> Result<Vec<(i64, Poly)>> {
        // `t^-2` is read as a power of a variable whose name is that of t and this ending.
        let ending = (1..).map(|n| format!("_{n}")).find(|ending| {
            self.problem
                .names
                .iter()
                .chain(names.iter().map(|name| &name.0))
                .all(|name| !name.ends_with(ending))
        });
        let ending = ending.expect("there is no end of numbers");
        let names = [names, &[(format!("{}{ending}", names[0].0), RECIPROCAL)]].concat();
        let poly = self.parsed(node, &node.text()?.replace("^-", &format!("{ending}^")), &names)?;
        let terms = poly.coefficients(|var| var == T || var == RECIPROCAL).into_iter();
        Ok(terms.map(|(m, c)| (i64::from(m.exponent(T)) - i64::from(m.exponent(RECIPROCAL)), c)).collect())
    }

    fn part(&self, part: &mut Object<'_>) -> Result<Part> {
        let (unknowns, all) = (self.problem.y.len(), self.problem.equations.len());
        Ok(Part {
            equations: exactly(part.node("equations")?, unknowns, |equation| self.equation(equation))?,
            identities: exactly(part.node("identities")?, all, |identity| self.identity(identity, unknowns))?,
        })
    }

    /// A name that the problem does not use, and that is not among `names`.
    fn new_name(&self, node: Node<'_>, names: &[(String, Var)]) -> Result<String> {
        let name = node.text()?;
        let is_plain = is_name(name)
            && name.len() <= limits::NAME_LENGTH
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
        if !is_plain || fresh(self.problem, &[name]) != name || names.iter().any(|known| known.0 == name) {
            return Err(node.error(format!("{} is not a new name", quoted(name))));
        }
        Ok(name.into())
    }

    fn stated(&self, branch: &mut Object<'_>, centre: &Centre) -> Result<Stated> {
        let (problem, field) = (self.problem, self.problem.field);
        let mut names = vec![(self.new_name(branch.node("variable")?, &[])?, T)];
        let minimal = match branch.node("field")? {
            node if node.value.is_null() => field.var(GENERATOR),
            node => node.object(|extension| {
                names.push((self.new_name(extension.node("generator")?, &names)?, GENERATOR));
                self.poly(extension.node("minimal_polynomial")?, &names[1..])
            })?,
        };
        let node = branch.node("degree")?;
        if u64::from(bounded(node)?) != minimal.part_degree(&[GENERATOR])
            || (names.len() > 1) != (node.value != 1)
        {
            return Err(node.error("this is not the degree of the field"));
        }
        let (ramification, precision) =
            (bounded(branch.node("ramification")?)?, bounded(branch.node("precision")?)?);
        let node = branch.node("base")?;
        let mut terms = node.object(|base| self.terms(base.node(&problem.names[0])?, &names))?;
        let (exponent, point) = match centre {
            Centre::Point(point) => {
                (i64::from(ramification), Some((0, point.clone())).filter(|_| !point.is_zero()))
            }
            Centre::Infinity => (-i64::from(ramification), None),
        };
        let Some((_, coefficient)) =
            terms.pop().filter(|last| last.0 == exponent && terms == point.as_slice())
        else {
            return Err(node.error("this does not fit the point and the ramification"));
        };
        let node = branch.node("solution")?;
        let values: Vec<_> = node.object(|solution| {
            problem
                .y
                .iter()
                .map(|&y| self.terms(solution.node(&problem.names[y as usize])?, &names))
                .collect()
        })?;
        if values.iter().flatten().any(|term: &(i64, Poly)| term.0 >= i64::from(precision)) {
            return Err(node.error("a term lies past the precision"));
        }
        Ok(Stated { names, minimal, ramification, coefficient, values, precision })
    }

    fn class(&self, stated: Stated, start: &mut Object<'_>, centre: &Centre, parts: usize) -> Result<Class> {
        let Stated { names, minimal, ramification, coefficient, values, precision } = stated;
        let (field, n) = (self.problem.field, self.problem.y.len());
        let other = self.poly(start.node("reciprocal")?, &names[1..])?;
        let (gamma, reciprocal) =
            if *centre == Centre::Infinity { (other, coefficient) } else { (coefficient, other) };
        let shifts = exactly(start.node("shifts")?, n, |shift| {
            let number = shift.value.as_i64().filter(|shift| shift.unsigned_abs() <= limits::RESULT_DEGREE);
            number.ok_or_else(|| shift.error("expected an exponent"))
        })?;
        let mut stated = values.into_iter().zip(shifts);
        let values = exactly(start.node("further")?, n, |node| {
            let ((first, shift), further) = (stated.next().expect("there are n"), self.terms(node, &names)?);
            if further.iter().any(|term| term.0 < i64::from(precision))
                || first.iter().chain(&further).any(|term| term.0 < shift)
            {
                return Err(
                    node.error("a further term lies before the precision, or a term before the shift")
                );
            }
            let term = |(exponent, c): (i64, Poly)| {
                c * field.monomial(Monomial::power(T, (exponent - shift) as u32))
            };
            Ok(Laurent { shift, series: field.sum(first.into_iter().chain(further).map(term)) })
        })?;
        let (node, entries) =
            (start.node("part")?, exactly(start.node("inverse")?, n * n, |entry| self.poly(entry, &names))?);
        let part = Some(node.number()?)
            .filter(|&part| part < parts)
            .ok_or_else(|| node.error("there is no such part"))?;
        Ok(Class {
            minimal,
            chart: Chart { ramification, gamma, reciprocal },
            values,
            precision,
            part,
            known: bounded(start.node("known")?)?,
            loss: bounded(start.node("loss")?)?,
            inverse: Matrix::from_fn(field, n, n, |i, j| entries[i * n + j].clone()),
            scale: self.poly(start.node("scale")?, &names[1..])?,
        })
    }
}
