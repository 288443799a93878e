//! Elements of A′, as the `[solution]` of a file gives them.

use super::node::{Node, Outcome, misplaced};
use super::units::AtCentre;
use crate::error::{Result, fail};
use crate::excerpt::brief;
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::problem::validate;
use crate::kernel::problem::validate::Role;
use crate::kernel::problem::{Inverse, Problem};
use crate::limits;
use crate::text::syntax::{
    At, Budget, Completion, Dialect, Fractions, Reader, Vocabulary, fault, suggestion,
};

impl Problem {
    /// Reads what was printed with [`with_fractions`](crate::kernel::problem::with_fractions): a polynomial whose
    /// denominators are those of the problem.
    pub(crate) fn parse_with_fractions(
        &self,
        text: &str,
        lookup: &dyn Fn(&str) -> Option<Var>,
        budget: &mut Budget,
    ) -> Result<Poly> {
        let fractions = &mut self.fractions(None);
        let completion = Some(Completion { x_count: self.x_count(), precision: None, fractions });
        let reader = Reader { field: self.field, dialect: Dialect::Printed(lookup), budget, completion };
        reader.read(text).map_err(|fault| fault.in_text(text))
    }

    /// Whether A, k′ and B are presented alike, with the same names.
    pub(crate) fn has_the_rings_of(&self, other: &Self) -> bool {
        (self.field, &self.x, &self.u, &self.y) == (other.field, &other.x, &other.u, &other.y)
            && self.prime == other.prime
            && self.declared() == other.declared()
            && (self.substitutions.is_empty() || self.substitutions == other.substitutions)
            && self.base_relations == other.base_relations
            && self.residue_relations == other.residue_relations
            && self.equations == other.equations
    }

    fn fractions(&self, next: Option<Var>) -> Fractions {
        Fractions::new(self.inverses.iter().map(|inverse| (inverse.var, inverse.of.clone())), next)
    }

    pub(crate) fn position_in_y(&self, vocabulary: &Vocabulary, name: &str) -> Result<usize> {
        let Some(at) = vocabulary.find(name).and_then(|var| self.y.iter().position(|&y| y == var)) else {
            let known: Vec<_> = self.y.iter().map(|&var| &self.names[var as usize]).collect();
            let advice = misplaced(name).unwrap_or_else(|| suggestion(name, &known));
            fail!(Malformed, "`{}` is not a variable of [algebra]; {advice}", brief(name));
        };
        Ok(at)
    }
}

/// Reads the values of one file, and gathers their denominators.
pub(crate) struct ValueReader<'a> {
    problem: &'a Problem,
    pub vocabulary: Vocabulary,
    /// The one that was given, or else the least that an O(…) of the solution states.
    pub precision: Option<u32>,
    fractions: Fractions,
    budget: Budget,
}

impl<'a> ValueReader<'a> {
    /// New denominators get the variables from `first_free` on.
    pub fn new(problem: &'a Problem, first_free: usize, precision: Option<u32>, budget: Budget) -> Self {
        let fractions = problem.fractions(Some(first_free as Var));
        Self { problem, vocabulary: problem.vocabulary(), precision, fractions, budget }
    }

    pub fn with<T>(&mut self, read: impl FnOnce(Reader<'_>) -> T) -> T {
        let Self { problem, vocabulary, precision, fractions, budget } = self;
        read(Reader {
            field: problem.field,
            dialect: Dialect::Typed { vocabulary, admit: &|var| problem.admit(Role::Solution, var) },
            budget,
            completion: Some(Completion { x_count: problem.x_count(), precision: *precision, fractions }),
        })
    }

    pub fn add_denominator(&mut self, denominator: &Poly) -> Result<()> {
        self.fractions.invert(denominator, &mut self.budget).map(drop)
    }

    /// Whether `denominator` is not 0 at the closed point of `solution`. Where only a Gröbner basis can tell,
    /// its value there becomes a denominator in U, and the residue field checks those.
    pub fn is_unit(&mut self, denominator: &Poly, solution: &[Poly]) -> Result<bool> {
        match self.problem.at_centre(denominator, solution, &self.fractions, &mut self.budget)? {
            AtCentre::NonZero => Ok(true),
            AtCentre::Undecided(value) => self.add_denominator(&value).map(|()| true),
            AtCentre::Zero => Ok(false),
        }
    }

    /// Whether the known terms show that `denominator` is no zero divisor at the `solution`, which has these
    /// `own_orders`. That is so if J = 0 and its value has a term whose coefficient is not plainly 0.
    pub fn is_regular(&mut self, denominator: &Poly, solution: &[Poly], own_orders: &[u32]) -> Result<bool> {
        let (precision, own_orders) = (self.precision, own_orders.to_vec());
        let problem = Problem { precision, own_orders, solution: solution.to_vec(), ..self.problem.clone() };
        let orders = problem.y.iter().zip(problem.known_orders());
        let known = orders.filter(|(y, _)| denominator.involves(|var| var == **y)).map(|pair| pair.1).min();
        let value_of = |var| problem.y.binary_search(&var).ok().map(|at| solution[at].clone());
        let value = self.budget.substitute(denominator, value_of)?;
        let value = known.map_or(value.clone(), |order| value.truncate(problem.cut(order)));
        if problem.prime.is_some() {
            return Ok(problem.base_relations.is_empty() && !value.is_zero());
        }
        for coefficient in value.coefficients(|var| var < problem.x_count()).values() {
            if matches!(
                problem.at_centre(coefficient, &[], &self.fractions, &mut self.budget)?,
                AtCentre::NonZero
            ) {
                return Ok(problem.base_relations.is_empty());
            }
        }
        Ok(false)
    }

    /// Whether a polynomial in U is not plainly 0 in k′. The residue field decides the rest.
    pub fn may_be_nonzero(&mut self, poly: &Poly) -> Result<bool> {
        Ok(!matches!(self.problem.at_centre(poly, &[], &self.fractions, &mut self.budget)?, AtCentre::Zero))
    }

    /// The members of a table whose keys are unknowns, in the order of Y.
    fn by_unknown<'n, 't>(&self, table: &'n Node<'t>) -> Outcome<Vec<Option<&'n Node<'t>>>> {
        let mut nodes = vec![None; self.problem.y.len()];
        for (key, value) in table.entries()? {
            let name = key.name()?;
            let at = self.problem.position_in_y(&self.vocabulary, name).at(&key.span)?;
            if nodes[at].replace(value).is_some() {
                fault!(key.span, IllPosed, "`{name}` is given a value twice");
            }
        }
        Ok(nodes)
    }

    /// The order that the key `precision` gives to each Y: it is a number, a list or a table.
    fn given_orders(&self, precision: &Node) -> Outcome<Vec<u32>> {
        let count = self.problem.y.len();
        let nodes = match precision.entries() {
            Ok(_) => self.by_unknown(precision)?,
            Err(_) if precision.is_list() => precision.items().iter().map(Some).collect(),
            Err(_) => return Ok(vec![precision.precision()?; count.max(1)]),
        };
        if nodes.len() != count || nodes.is_empty() || nodes.iter().any(Option::is_none) {
            fault!(precision.span, Malformed, "one order is needed, or one for each of the {count} unknowns");
        }
        nodes.into_iter().flatten().map(Node::precision).collect()
    }

    /// The order of the O(…) that ends each value, if one does.
    fn stated_orders(&mut self, nodes: &[&Node]) -> Outcome<Vec<Option<u32>>> {
        nodes.iter().map(|node| self.with(|reader| node.read(|text| reader.stated_order(text)))).collect()
    }

    fn value_nodes<'n, 't>(&self, table: Option<&'n Node<'t>>) -> Outcome<Vec<&'n Node<'t>>> {
        let problem = self.problem;
        let nodes = table.map_or(Ok(vec![None; problem.y.len()]), |table| self.by_unknown(table))?;
        let present = |(node, &var): (Option<&'n Node<'t>>, &Var)| {
            let name = &problem.names[var as usize];
            match (node, table) {
                (Some(node), _) => Ok(node),
                (None, Some(table)) => fault!(table.span, IllPosed, "`{name}` has no value in [solution]"),
                (None, None) => {
                    fault!(0..0, IllPosed, "`{name}` has no value: the section [solution] is missing")
                }
            }
        };
        nodes.into_iter().zip(&problem.y).map(present).collect()
    }

    /// The value of each Y from the table `[solution]`, and the order of each if some exceed [`Self::precision`],
    /// which this sets.
    ///
    /// A value is known as far as `precision` or its own O(…) says. Beside values with an O(…), one that has
    /// neither is known as far as the least of them, and as far as it is written.
    pub fn solution(
        &mut self,
        precision: Option<&Node>,
        table: Option<&Node>,
    ) -> Outcome<(Vec<Poly>, Vec<u32>)> {
        let given = precision.map(|node| self.given_orders(node)).transpose()?;
        let nodes = self.value_nodes(table)?;
        let stated = self.stated_orders(&nodes)?;
        let lowest = stated.iter().zip(&nodes).filter_map(|(order, node)| Some(((*order)?, node)));
        let least = match (&given, lowest.min_by_key(|pair| pair.0)) {
            (Some(given), _) => given.iter().copied().min(),
            (None, Some((order, node))) => Some(validate::precision(&order.to_string()).at(&node.span)?),
            (None, None) => None,
        };
        let greatest = stated.iter().copied().max().flatten();
        let (mut values, mut orders) = (Vec::new(), Vec::new());
        for (at, (node, stated)) in nodes.into_iter().zip(stated).enumerate() {
            let own = stated.max(given.as_ref().map(|given| given[at]));
            self.precision = own.or(greatest).map(|order| order.min(limits::PRECISION));
            self.problem.check_modulus(self.precision.unwrap_or(0)).at(&node.span)?;
            let (mut value, formula) = self.with(|reader| node.read(|text| reader.read_value(text)))?;
            let written = (self.problem.last_order(&value) + 1).min(limits::PRECISION);
            orders.extend(match own.is_some() || formula.is_some() {
                true => self.precision,
                false => least.map(|least| least.max(written)),
            });
            // The orders of the others must not cut off what this formula says, such as the sign in -x^3*sqrt(1+x).
            let shown =
                formula.filter(|_| own.is_none()).map(|degree| degree.min(limits::DEGREE - 1) as u32 + 1);
            if shown > self.precision {
                self.precision = shown;
                value = self.with(|reader| node.read(|text| reader.read(text)))?;
            }
            values.push(value);
        }
        self.precision = least;
        if orders.iter().all(|&order| Some(order) == least) {
            orders.clear();
        }
        Ok((values, orders))
    }

    /// The denominators that the problem did not have.
    pub fn new_inverses(&self) -> Vec<Inverse> {
        let new = &self.fractions.inverses()[self.problem.inverses.len()..];
        new.iter().map(|(var, of)| Inverse { var: *var, of: of.clone() }).collect()
    }
}
