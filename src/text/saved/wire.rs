//! Polynomials, matrices and records as JSON values, with variables written by name.

use std::cell::{Cell, RefCell};
use std::fmt::{self, Display};

use rustc_hash::FxHashMap;
use serde_json::{Map, Value};

use super::references::Stated;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::excerpt::brief;
use crate::kernel::algebra::{Field, Matrix, Poly, Prime, Var};
use crate::kernel::problem::Problem;
use crate::kernel::problem::prime::require_integral;
use crate::limits;
use crate::text::syntax::{Budget, is_name, parse_poly_within};

/// Something that is written to a result file and read back unchanged.
pub(crate) trait Wire: Sized {
    fn write(&self, names: &[String]) -> Value;
    fn read(node: Node<'_>, scope: &Scope) -> Result<Self>;
}

/// The field and the names that a result's polynomials may use, and what they may still cost to expand.
pub(crate) struct Scope {
    pub field: Field,
    /// It may divide no denominator.
    prime: Option<Prime>,
    /// The version of the file.
    pub format: u64,
    /// What references stand for. It is empty until the algebra has been read.
    pub stated: Stated,
    /// The entries of the sparse matrices so far, zeros included, and the terms that references stand for.
    entries: Cell<usize>,
    vars: FxHashMap<String, Var>,
    budget: RefCell<Budget>,
    /// The number of variables x and U, which are never substituted for.
    constants: Var,
    /// The greatest degree so far in all variables, and in those past `constants`.
    degrees: Cell<(u64, u64)>,
}

impl Scope {
    pub fn new(problem: &Problem, format: u64) -> Self {
        let vars = problem.names.iter().cloned().zip(0..).collect();
        let constants = (problem.x.len() + problem.u.len()) as Var;
        let in_y = problem.equations.iter().map(|equation| equation.part_degree(&problem.y)).max();
        let degrees = Cell::new((0, in_y.unwrap_or(0)));
        Self {
            field: problem.field,
            prime: problem.prime,
            format,
            stated: Stated::default(),
            entries: Cell::new(0),
            vars,
            budget: RefCell::default(),
            constants,
            degrees,
        }
    }

    /// Refuses a `power` of `poly` that is too high by itself, or for substitution among the polynomials so far.
    pub fn check_degree(&self, poly: &Poly, power: u64) -> Result<()> {
        let moving = poly.terms().iter().map(|term| term.0.degree() - term.0.degree_in_first(self.constants));
        let (total, outer) = self.degrees.get();
        let (total, outer) = (total.max(poly.degree() * power), outer.max(moving.max().unwrap_or(0) * power));
        self.degrees.set((total, outer));
        if total > limits::RESULT_DEGREE {
            fail!(Limit, "the degree reaches {total}, and the limit is {}", limits::RESULT_DEGREE);
        }
        if total * outer > limits::SUBSTITUTED_DEGREE {
            let limit = limits::SUBSTITUTED_DEGREE;
            fail!(Limit, "a substitution could reach the degree {total}·{outer}, and the limit is {limit}");
        }
        Ok(())
    }

    /// Refuses sparse matrices that would be too large once their zeros are written out.
    pub fn charge_entries(&self, count: usize) -> Result<()> {
        self.entries.set(self.entries.get().saturating_add(count));
        if self.entries.get() > limits::RESULT_ITEMS {
            fail!(
                Limit,
                "the matrices and references have more entries than the limit of {}",
                limits::RESULT_ITEMS
            );
        }
        Ok(())
    }

    /// What `node` refers to, if it is a reference.
    fn referred<'s, T: Clone + 's>(
        &'s self,
        node: Node<'_>,
        find: impl Fn(&'s Stated, &str) -> Option<(&'s T, usize)>,
    ) -> Result<Option<T>> {
        let Some(text) = node.value.as_str().filter(|text| self.format >= 3 && text.starts_with('@')) else {
            return Ok(None);
        };
        let (found, size) = find(&self.stated, text)
            .ok_or_else(|| node.error(format!("{} refers to nothing", quoted(text))))?;
        self.charge_entries(size).map_err(|error| node.blame(&error))?;
        Ok(Some(found.clone()))
    }

    /// Numbers one more variable.
    pub fn declare(&mut self, node: Node<'_>) -> Result<String> {
        let (name, count) = (node.text()?, self.vars.len());
        if count >= limits::RESULT_VARIABLES {
            let message = format!("there are more variables than the limit of {}", limits::RESULT_VARIABLES);
            return Err(node.blame(&Error::new(ErrorKind::Limit, message)));
        }
        // A copy of a Y has that name and a little more.
        if !is_name(name) || name.chars().count() > 2 * limits::NAME_LENGTH {
            return Err(node.error(format!("{} is not a name", quoted(name))));
        }
        match self.vars.insert(name.to_owned(), count as Var) {
            Some(_) => Err(node.error(format!("the name {} is used twice", quoted(name)))),
            None => Ok(name.to_owned()),
        }
    }

    /// The number of variables.
    pub fn count(&self) -> Var {
        self.vars.len() as Var
    }

    fn find(&self, name: &str) -> Option<Var> {
        self.vars.get(name).copied()
    }

    /// Reads an element of k′, in which the inverses of `problem` are written as fractions.
    pub fn fraction(&self, node: Node<'_>, problem: &Problem) -> Result<Poly> {
        let budget = &mut self.budget.borrow_mut();
        problem
            .parse_with_fractions(node.text()?, &|name| self.find(name), budget)
            .and_then(|poly| require_integral(self.prime, &poly).map(|()| poly))
            .map_err(|e| node.blame(&e))
    }
}

/// A value in the file, with the way to it.
#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    pub value: &'a Value,
    place: KeyPath<'a>,
}

#[derive(Clone, Copy)]
enum KeyPath<'a> {
    Root,
    Key(&'a KeyPath<'a>, &'a str),
    Item(&'a KeyPath<'a>, usize),
}

impl Display for KeyPath<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Root => Ok(()),
            Self::Key(Self::Root, key) => write!(f, "{key}"),
            Self::Key(parent, key) => write!(f, "{parent}.{key}"),
            Self::Item(parent, at) => write!(f, "{parent}[{at}]"),
        }
    }
}

impl<'a> Node<'a> {
    pub fn root(value: &'a Value) -> Self {
        Self { value, place: KeyPath::Root }
    }

    pub fn error(&self, message: impl Display) -> Error {
        self.blame(&Error::new(ErrorKind::Malformed, message.to_string()))
    }

    /// `error`, with this place before its message.
    pub fn blame(&self, error: &Error) -> Error {
        let message = match self.place {
            KeyPath::Root => format!("in the result: {error}"),
            place => format!("in the result, at {place}: {error}"),
        };
        Error::new(error.kind(), message)
    }

    fn expected(&self, what: &str) -> Error {
        let found = match self.value {
            Value::String(text) => format!("the string {}", quoted(text)),
            Value::Array(_) => "a list".into(),
            Value::Object(_) => "an object".into(),
            other => other.to_string(),
        };
        self.error(format!("expected {what}, found {found}"))
    }

    pub fn text(&self) -> Result<&'a str> {
        self.value.as_str().ok_or_else(|| self.expected("a string"))
    }

    pub fn number<N: TryFrom<u64>>(&self) -> Result<N> {
        let n = self.value.as_u64().ok_or_else(|| self.expected("a whole number, 0 or more"))?;
        n.try_into().map_err(|_| self.error(format!("{n} is too large")))
    }

    /// Reads each item of a list.
    pub fn items<T>(&self, mut read: impl FnMut(Node<'_>) -> Result<T>) -> Result<Vec<T>> {
        let items = self.value.as_array().ok_or_else(|| self.expected("a list"))?.iter().enumerate();
        items.map(|(at, value)| read(Node { value, place: KeyPath::Item(&self.place, at) })).collect()
    }

    /// Reads an object. A key that `read` does not ask for is an error.
    pub fn object<T>(&self, read: impl FnOnce(&mut Object<'_>) -> Result<T>) -> Result<T> {
        let entries = self.value.as_object().ok_or_else(|| self.expected("an object"))?;
        let unread = entries.iter().map(|(key, value)| (key.as_str(), value)).collect();
        let mut object = Object { node: self, unread };
        let answer = read(&mut object)?;
        match entries.keys().find(|key| object.unread.contains_key(key.as_str())) {
            Some(key) => Err(self.error(format!("the key {} does not belong here", quoted(key)))),
            None => Ok(answer),
        }
    }
}

/// An object that is being read.
pub(crate) struct Object<'a> {
    node: &'a Node<'a>,
    unread: FxHashMap<&'a str, &'a Value>,
}

impl<'a> Object<'a> {
    pub fn node(&mut self, key: &str) -> Result<Node<'a>> {
        match self.unread.remove_entry(key) {
            Some((key, value)) => Ok(Node { value, place: KeyPath::Key(&self.node.place, key) }),
            None => Err(self.node.error(format!("the key {} is missing", quoted(key)))),
        }
    }

    pub fn optional(&mut self, key: &str) -> Option<Node<'a>> {
        self.unread.contains_key(key).then(|| self.node(key).ok()).flatten()
    }

    pub fn take<T: Wire>(&mut self, key: &str, scope: &Scope) -> Result<T> {
        T::read(self.node(key)?, scope)
    }
}

/// An object that is being written.
pub(crate) struct Writer<'a> {
    names: &'a [String],
    pub object: Map<String, Value>,
}

impl<'a> Writer<'a> {
    pub fn new(names: &'a [String]) -> Self {
        Self { names, object: Map::new() }
    }

    pub fn raw(&mut self, key: &str, value: impl Into<Value>) {
        self.object.insert(key.into(), value.into());
    }

    pub fn put(&mut self, key: &str, value: &impl Wire) {
        self.raw(key, value.write(self.names));
    }
}

/// Text from the file, cut short and with control characters escaped.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", brief(text))
}

impl Wire for Var {
    fn write(&self, names: &[String]) -> Value {
        names[*self as usize].as_str().into()
    }

    fn read(node: Node<'_>, scope: &Scope) -> Result<Self> {
        let name = node.text()?;
        scope.find(name).ok_or_else(|| node.error(format!("unknown name {}", quoted(name))))
    }
}

/// A position, counted from 0.
impl Wire for usize {
    fn write(&self, _: &[String]) -> Value {
        (*self).into()
    }

    fn read(node: Node<'_>, _: &Scope) -> Result<Self> {
        node.number()
    }
}

impl Wire for Poly {
    fn write(&self, names: &[String]) -> Value {
        self.show(names).into()
    }

    fn read(node: Node<'_>, scope: &Scope) -> Result<Self> {
        if let Some(poly) = scope.referred(node, Stated::poly)? {
            return Ok(poly);
        }
        let budget = &mut scope.budget.borrow_mut();
        parse_poly_within(node.text()?, scope.field, &|name| scope.find(name), budget)
            .and_then(|poly| require_integral(scope.prime, &poly).map(|()| poly))
            .and_then(|poly| scope.check_degree(&poly, 1).map(|()| poly))
            .map_err(|e| node.blame(&e))
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn write(&self, names: &[String]) -> Value {
        self.iter().map(|item| item.write(names)).collect()
    }

    fn read(node: Node<'_>, scope: &Scope) -> Result<Self> {
        node.items(|item| T::read(item, scope))
    }
}

impl<T: Wire> Wire for Option<T> {
    fn write(&self, names: &[String]) -> Value {
        self.as_ref().map_or(Value::Null, |value| value.write(names))
    }

    fn read(node: Node<'_>, scope: &Scope) -> Result<Self> {
        if node.value.is_null() { Ok(None) } else { T::read(node, scope).map(Some) }
    }
}

/// A list of rows. A matrix with columns but no rows is the number of its columns.
impl Wire for Matrix {
    fn write(&self, names: &[String]) -> Value {
        if self.height() == 0 && self.width() > 0 {
            return self.width().into();
        }
        self.rows().map(|row| row.iter().map(|entry| entry.write(names)).collect::<Value>()).collect()
    }

    fn read(node: Node<'_>, scope: &Scope) -> Result<Self> {
        if let Some(matrix) = scope.referred(node, Stated::matrix)? {
            return Ok(matrix);
        }
        if node.value.is_number() {
            return Ok(Self::zero(scope.field, 0, node.number::<u16>()?.into()));
        }
        Self::from_rows(scope.field, Wire::read(node, scope)?)
            .ok_or_else(|| node.error("the rows of the matrix differ in length"))
    }
}
