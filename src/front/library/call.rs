//! The arguments of a procedure of `neron.lib`, and the problem that they state.

use serde_json::{Map, Value as Json, json};

use super::wording::first_among;
use super::{Place, Saved, Value};
use crate::error::{ErrorKind, Result, fail};
use crate::excerpt::brief;
use crate::front::branches::System;
use crate::kernel::problem::Problem;
use crate::text::files::system::system_from_json;
use crate::text::syntax::suggestion;

/// Arguments in fixed positions, and then settings: each a name followed by its values.
#[derive(Debug)]
pub(crate) struct Call<'a> {
    pub arguments: &'a [Value],
    settings: Vec<(&'a str, &'a [Value])>,
}

/// The number of values that follow the name of a setting.
fn arity(setting: &str) -> usize {
    match setting {
        "injective" | "debug" => 0,
        "residue" | "set" => 2,
        _ => 1,
    }
}

impl<'a> Call<'a> {
    /// Reads `values` as one argument for each name in `usage`, followed by settings among `known`.
    pub fn read(values: &'a [Value], usage: &[&str], known: &[&str]) -> Result<Self> {
        let Some((arguments, mut rest)) = values.split_at_checked(usage.len()) else {
            fail!(
                Malformed,
                "the arguments are {}, and `{}` is missing",
                usage.join(", "),
                usage[values.len()]
            );
        };
        let mut call = Self { arguments, settings: Vec::new() };
        while let [name, following @ ..] = rest {
            let name = name.string(&format!("after {}, the name of a setting", usage.join(", ")))?;
            if !known.contains(&name) {
                fail!(Malformed, "there is no setting `{}` here; {}", brief(name), suggestion(name, known));
            }
            if !matches!(name, "witness" | "set") && call.has(name) {
                fail!(Malformed, "the setting `{name}` is given twice");
            }
            let Some((values, following)) = following.split_at_checked(arity(name)) else {
                fail!(Malformed, "the setting `{name}` needs {}", ["a value", "two values"][arity(name) - 1]);
            };
            call.settings.push((name, values));
            rest = following;
        }
        Ok(call)
    }

    fn all(&self, name: &str) -> impl Iterator<Item = &'a [Value]> {
        self.settings.iter().filter(move |setting| setting.0 == name).map(|setting| setting.1)
    }

    pub fn has(&self, name: &str) -> bool {
        self.all(name).next().is_some()
    }

    pub fn string(&self, name: &str) -> Result<Option<&'a str>> {
        self.all(name).next().map(|values| values[0].string(&format!("`{name}`"))).transpose()
    }

    /// The value of a setting that is a whole number, `least` or more.
    pub fn number(&self, name: &str, least: u32) -> Result<Option<u32>> {
        self.all(name).next().map(|values| values[0].number(&format!("`{name}`"), least)).transpose()
    }

    pub fn flag(&self, name: &str) -> Result<bool> {
        Ok(self.number(name, 0)?.is_some_and(|number| number != 0))
    }

    /// Takes the argument at `position` as if it had followed the name of a setting.
    pub fn treat_as(&mut self, position: usize, name: &'a str) {
        self.settings.push((name, &self.arguments[position..position + arity(name)]));
    }

    /// The problem of a call that begins with I, Y and y.
    pub fn problem(&self, place: &Place<'a>) -> Result<Problem> {
        self.state(place, &self.statement(place)?)
    }

    /// The system of a call that begins with I and Y.
    pub fn system(&self, place: &Place<'a>) -> Result<System> {
        let mut file = json!({});
        self.statement(place)?.add_rings(place, &mut file);
        if let Some(values) = self.all("prime").next() {
            file["base"]["prime"] = values[0].poly("`prime`")?.into();
        }
        let system = System::new(system_from_json(&file)?)?;
        match self.all("at").next() {
            Some([point]) if point.is("string") => system.at(point.string("`at`")?),
            Some([point]) => system.at(point.poly("`at`")?),
            _ => Ok(system),
        }
    }

    fn statement(&self, place: &Place<'a>) -> Result<Statement<'a>> {
        let (u, residue_relations) = match self.all("residue").next() {
            Some([u, relations]) => (
                place.variables_in(u, "the first ideal of `residue`")?,
                relations.generators("the second ideal of `residue`")?,
            ),
            _ => (Vec::new(), Vec::new()),
        };
        let base = self.all("base").next().map(|values| values[0].generators("`base`")).transpose()?;
        Ok(Statement {
            y: place.variables_in(&self.arguments[1], "Y")?,
            u,
            base_relations: base.unwrap_or_default(),
            residue_relations,
            equations: self.arguments[0].generators("I")?,
            solution: &self.arguments[2],
        })
    }

    /// The problem of a call that begins with the arguments of GND.lib's `desingularization`.
    pub fn gnd_problem(&self, place: &Place<'a>) -> Result<Problem> {
        self.arguments[0].ring("all")?;
        let count = |at: usize, what| self.arguments[at].number(what, 0).map(|count| count as usize);
        let (u, x, y) = (count(1, "nra")?, count(2, "nrx")?, count(3, "nry")?);
        if u + x + y != place.variables.len() {
            let count = place.variables.len();
            fail!(Malformed, "nra + nrx + nry is {}, but the basering has {count} variables", u + x + y);
        }
        let statement = Statement {
            y: place.variables[u + x..].to_vec(),
            u: place.variables[..u].to_vec(),
            base_relations: self.arguments[4].generators("xid")?,
            equations: self.arguments[5].generators("yid")?,
            residue_relations: self.arguments[6].generators("aid")?,
            solution: &self.arguments[7],
        };
        self.state(place, &statement)
    }

    fn state(&self, place: &Place<'a>, statement: &Statement<'a>) -> Result<Problem> {
        let values = values_of(statement.solution, &statement.y, place)?;
        let mut file = self.solution_file(&statement.y, &values)?;
        statement.add_rings(place, &mut file);
        if let Some(values) = self.all("prime").next() {
            file["base"]["prime"] = values[0].digits("`prime`")?.into();
        }
        let witnesses = self.witnesses(place)?;
        if !witnesses.is_empty() {
            file["witness"] = witnesses.into();
        }
        let problem = Problem::from_json(&file);
        if problem.as_ref().is_err_and(|error| error.kind() == ErrorKind::IllPosed) {
            statement.name_misplaced_variable(place, &values)?;
        }
        problem
    }

    fn witnesses(&self, place: &Place<'a>) -> Result<Vec<Json>> {
        const SHAPE: &str = "list(ideal f, ideal columns, poly N)";
        let mut witnesses = Vec::new();
        for values in self.all("witness") {
            let items = values[0].list("`witness`")?;
            if items.is_empty() {
                fail!(Malformed, "the list of witnesses is empty; each is {SHAPE}");
            }
            for witness in if items[0].is("list") { items } else { values } {
                let [system, columns, multiplier] = witness.list("a witness")? else {
                    fail!(Malformed, "a witness must be {SHAPE}");
                };
                witnesses.push(json!({
                    "system": system.generators("f in a witness")?,
                    "minor": place.variables_in(columns, "the second ideal of a witness")?,
                    "multiplier": multiplier.poly("N in a witness")?,
                }));
            }
        }
        Ok(witnesses)
    }

    /// The solution file of a call that begins with a result and the values of its Y.
    pub fn true_solution(&self, saved: &Saved, place: &Place) -> Result<Vec<u8>> {
        let problem = &saved.result.problem;
        let y: Vec<_> = problem.y.iter().map(|&var| problem.names[var as usize].as_str()).collect();
        Ok(self.solution_file(&y, &values_of(&self.arguments[1], &y, place)?)?.to_string().into_bytes())
    }

    fn solution_file(&self, y: &[&str], values: &[&str]) -> Result<Json> {
        let table: Map<_, _> =
            y.iter().zip(values).map(|(&name, &value)| (name.into(), value.into())).collect();
        let mut file = json!({"solution": table});
        if let Some([precision]) = self.all("precision").next() {
            file["precision"] = match precision.is("intvec") || precision.is("list") {
                true => precision.numbers("each order in `precision`", 1)?.into(),
                false => precision.number("`precision`", 1)?.into(),
            };
        }
        Ok(file)
    }

    /// The free variables that the call sets, with their values.
    pub fn free_values(&self) -> Result<Vec<(String, String)>> {
        let pair = |values: &[Value]| {
            Ok((
                values[0].string("the name after `set`")?.into(),
                values[1].poly("the value in `set`")?.into(),
            ))
        };
        self.all("set").map(pair).collect()
    }
}

/// The value that the argument `solution` gives to each of `y`.
fn values_of<'v>(solution: &'v Value, y: &[&str], place: &Place) -> Result<Vec<&'v str>> {
    let mut values = solution.images("y")?;
    if solution.is("map")
        && values.len() == place.variables.len()
        && y.iter().all(|name| place.variables.contains(name))
    {
        let images = || place.variables.iter().zip(&values);
        if let Some((name, image)) = images().find(|(name, image)| !y.contains(name) && name != image) {
            fail!(
                Malformed,
                "the map y must fix all variables but Y, and it sends `{name}` to {}",
                brief(image)
            );
        }
        return Ok(y.iter().filter_map(|name| Some(*images().find(|pair| pair.0 == name)?.1)).collect());
    }
    if y.is_empty() {
        // Singular has no ideal without entries.
        values.retain(|&value| value != "0");
    }
    if values.len() != y.len() {
        fail!(Malformed, "y must have one entry for each Y, so {}, but has {}", y.len(), values.len());
    }
    Ok(values)
}

/// What the arguments say of a problem. The basering says the rest.
struct Statement<'a> {
    y: Vec<&'a str>,
    u: Vec<&'a str>,
    base_relations: Vec<&'a str>,
    residue_relations: Vec<&'a str>,
    equations: Vec<&'a str>,
    solution: &'a Value,
}

impl Statement<'_> {
    /// Gives `file` the keys that state A, k′ and B.
    fn add_rings(&self, place: &Place, file: &mut Json) {
        let Statement { y, u, base_relations, residue_relations, equations, .. } = self;
        let x: Vec<_> =
            place.variables.iter().filter(|name| !y.contains(name) && !u.contains(name)).collect();
        let ring = |variables: Json, relations: &[&[&str]]| json!({"variables": variables, "relations": relations.concat()});
        let u = [place.parameters.as_slice(), u].concat();
        file["characteristic"] = place.field.characteristic().into();
        file["base"] = ring(json!(x), &[&place.base_relations, base_relations]);
        file["residue"] = ring(json!(u), &[&place.residue_relations, residue_relations]);
        file["algebra"] = ring(json!(y), &[equations]);
    }

    /// Fails, with a remedy, if an argument has a variable that does not belong in it. `values` are those of y.
    fn name_misplaced_variable(&self, place: &Place, values: &[&str]) -> Result<()> {
        let (y, u) = (&self.y, [place.parameters.as_slice(), &self.u].concat());
        let j = [place.base_relations.as_slice(), &self.base_relations].concat();
        let others: Vec<_> = place.variables.iter().copied().filter(|name| !u.contains(name)).collect();
        if let Some(name) = y.iter().find(|name| u.contains(name)) {
            fail!(IllPosed, "`{name}` is used twice: as an unknown, and as a generator of k'");
        }
        if let Some(name) = first_among(&j, y) {
            fail!(
                IllPosed,
                "J involves the unknown `{name}`, which A does not have; put that relation into I"
            );
        }
        if let Some(name) = first_among(&self.residue_relations, &others) {
            fail!(IllPosed, "the relations of k' involve `{name}`, which is not among its generators");
        }
        if let Some(name) = first_among(values, y) {
            fail!(IllPosed, "y involves the unknown `{name}`, but its entries are series in x");
        }
        Ok(())
    }
}
