//! Sparse rows in echelon form, over k or over a residue field k′ = Frac(k\[U\]/J̄).
//!
//! An element of k′ is a polynomial in U, so a row stands for its multiples: one whose pivot cannot be inverted
//! among polynomials is used by cross-multiplication, and common divisors are cancelled.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::{Field, Monomial, Poly, ResidueField, Scalar, steps};

/// A column. Lower ones lead.
pub(crate) type Column = u64;

/// Columns from here on are never pivots: they record which combination a row is.
const TAGS: Column = 1 << 63;

/// A non-zero entry. Numbers are kept apart, as they need no allocation.
#[derive(Clone, Debug, PartialEq)]
enum Entry {
    Number(Scalar),
    General(Box<Poly>),
}

impl Entry {
    fn of(poly: Poly) -> Option<Self> {
        match poly.as_scalar() {
            Some(c) => (!c.is_zero()).then_some(Self::Number(c)),
            None => Some(Self::General(Box::new(poly))),
        }
    }

    fn poly(&self, field: Field) -> Poly {
        match self {
            Self::Number(c) => field.constant(c.clone()),
            Self::General(poly) => (**poly).clone(),
        }
    }
}

/// Entries by increasing column.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row(Vec<(Column, Entry)>);

impl Row {
    /// The columns must differ, and the entries be in normal form.
    pub fn new(entries: impl IntoIterator<Item = (Column, Poly)>) -> Self {
        let mut row: Vec<_> = entries.into_iter().filter_map(|(at, c)| Some((at, Entry::of(c)?))).collect();
        row.sort_unstable_by_key(|entry| entry.0);
        Self(row)
    }

    /// The row, marked so that combinations remember their coefficient for it. It must have no tag yet.
    pub fn tagged(mut self, tag: usize) -> Self {
        self.0.push((TAGS + tag as Column, Entry::Number(Scalar::ONE)));
        self
    }

    /// The first column that is not 0.
    pub fn lead(&self) -> Option<Column> {
        self.0.first().map(|entry| entry.0).filter(|&at| at < TAGS)
    }

    pub fn entries(&self, field: Field) -> impl Iterator<Item = (Column, Poly)> {
        self.0.iter().take_while(|entry| entry.0 < TAGS).map(move |(at, c)| (*at, c.poly(field)))
    }

    /// The coefficient of each tagged row in this combination.
    pub fn tags(&self, field: Field) -> impl Iterator<Item = (usize, Poly)> {
        let tags = self.0.iter().skip_while(|entry| entry.0 < TAGS);
        tags.map(move |(at, c)| ((at - TAGS) as usize, c.poly(field)))
    }
}

/// Rows with distinct leads.
#[derive(Clone, Debug)]
pub(crate) struct Echelon {
    field: Field,
    over: ResidueField,
    rows: FxHashMap<Column, Row>,
}

impl Echelon {
    pub fn new(field: Field, relations: &[Poly]) -> Self {
        Self::over(ResidueField::new(field, relations))
    }

    pub fn over(over: ResidueField) -> Self {
        Self { field: over.field, over, rows: FxHashMap::default() }
    }

    pub fn has_lead(&self, column: Column) -> bool {
        self.rows.contains_key(&column)
    }

    /// The rows, by increasing lead.
    pub fn rows(&self) -> Vec<&Row> {
        let mut rows: Vec<&Row> = self.rows.values().collect();
        rows.sort_by_key(|row| row.lead());
        rows
    }

    /// Adds `row` and returns its new lead; or, if it depends on the others, what is left of its tags.
    pub fn insert(&mut self, row: Row) -> Result<Column, Row> {
        let row = self.reduce_lead(row);
        let Some(lead) = row.lead() else { return Err(row) };
        let row = self.normalised(row);
        self.rows.insert(lead, row);
        Ok(lead)
    }

    /// Takes back the latest insertions.
    pub fn remove(&mut self, leads: &[Column]) {
        leads.iter().for_each(|lead| drop(self.rows.remove(lead)));
    }

    /// A non-zero multiple of `row`, less a combination of the rows, whose lead is none of theirs.
    pub fn reduce_lead(&self, mut row: Row) -> Row {
        while let Some(pivot) = row.lead().and_then(|lead| self.rows.get(&lead)) {
            row = self.cancel(&row, 0, pivot);
            if matches!(pivot.0[0].1, Entry::General(_)) {
                row = self.primitive(row);
            }
        }
        row
    }

    /// The same with no entry in a leading column. The entries of `row` may involve further variables.
    pub fn reduce(&self, mut row: Row) -> Row {
        let mut at = 0;
        while let Some((column, _)) = row.0.get(at) {
            match self.rows.get(column) {
                Some(pivot) => row = self.cancel(&row, at, pivot),
                None => at += 1,
            }
        }
        row
    }

    fn times(&self, a: &Entry, b: &Entry) -> Option<Entry> {
        match (a, b) {
            (Entry::Number(a), Entry::Number(b)) => {
                Some(Entry::Number(self.over.number(self.field.mul(a, b))))
            }
            _ => Entry::of(self.over.reduce(a.poly(self.field) * b.poly(self.field))),
        }
    }

    fn plus(&self, a: &Entry, b: &Entry) -> Option<Entry> {
        match (a, b) {
            (Entry::Number(a), Entry::Number(b)) => {
                Some(self.over.number(self.field.add(a, b))).filter(|sum| !sum.is_zero()).map(Entry::Number)
            }
            _ => Entry::of(self.over.numbers(a.poly(self.field) + b.poly(self.field))),
        }
    }

    fn scaled(&self, row: &Row, c: &Entry) -> Row {
        Row(row.0.iter().filter_map(|(at, entry)| Some((*at, self.times(entry, c)?))).collect())
    }

    /// Clears the entry of `row` at the position `at` with `pivot`, which leads in that column.
    fn cancel(&self, row: &Row, at: usize, pivot: &Row) -> Row {
        let (field, entry) = (self.field, &row.0[at].1);
        let negated = |poly: Poly| Entry::of(-poly).expect("an entry is not 0");
        match (&pivot.0[0].1, entry) {
            (Entry::Number(_), Entry::Number(c)) => self.add(row, &Entry::Number(field.neg(c)), pivot),
            (Entry::Number(_), _) => self.add(row, &negated(entry.poly(field)), pivot),
            (Entry::General(lead), _) => match self.over.quotient(&entry.poly(field), lead) {
                (take, keep) if keep.is_one() => self.add(row, &negated(take), pivot),
                (take, keep) => {
                    let keep = Entry::of(keep).expect("a pivot is not 0");
                    self.add(&self.scaled(row, &keep), &negated(take), pivot)
                }
            },
        }
    }

    /// `row` + `factor`·`other`.
    fn add(&self, row: &Row, factor: &Entry, other: &Row) -> Row {
        let (a, b) = (&row.0, &other.0);
        steps::spend(a.len() as u64);
        let mut sum = Vec::with_capacity(a.len() + b.len());
        let (mut i, mut j) = (0, 0);
        while j < b.len() {
            let order = a.get(i).map_or(Ordering::Greater, |entry| entry.0.cmp(&b[j].0));
            let entry = match order {
                Ordering::Less => Some(a[i].clone()),
                Ordering::Greater => self.times(factor, &b[j].1).map(|entry| (b[j].0, entry)),
                Ordering::Equal => {
                    let change = self.times(factor, &b[j].1).expect("a field has no zero divisors");
                    self.plus(&a[i].1, &change).map(|entry| (b[j].0, entry))
                }
            };
            sum.extend(entry);
            i += usize::from(order.is_le());
            j += usize::from(order.is_ge());
        }
        sum.extend_from_slice(&a[i..]);
        Row(sum)
    }

    /// `row` without the common divisor of its entries.
    fn primitive(&self, row: Row) -> Row {
        if row.0.iter().any(|entry| matches!(entry.1, Entry::Number(_))) {
            return row;
        }
        let mut entries: Vec<Poly> = row.0.iter().map(|entry| entry.1.poly(self.field)).collect();
        self.over.make_primitive(&mut entries);
        Row::new(row.0.iter().map(|entry| entry.0).zip(entries))
    }

    /// The multiple of `row` that leads with 1, where there is one among polynomials.
    fn normalised(&self, row: Row) -> Row {
        let row = self.primitive(row);
        let lead = row.0[0].1.poly(self.field);
        match self.over.inverse(&lead).and_then(Entry::of) {
            Some(inverse) if !lead.is_one() => self.scaled(&row, &inverse),
            _ => row,
        }
    }
}

/// Columns for monomials, in the order in which they are met.
#[derive(Clone, Debug, Default)]
pub(crate) struct Numbering {
    columns: FxHashMap<Monomial, Column>,
    monomials: Vec<Monomial>,
}

impl Numbering {
    pub fn column(&mut self, monomial: &Monomial) -> Column {
        if let Some(&column) = self.columns.get(monomial) {
            return column;
        }
        self.columns.insert(monomial.clone(), self.monomials.len() as Column);
        self.monomials.push(monomial.clone());
        self.monomials.len() as Column - 1
    }

    pub fn monomial(&self, column: Column) -> &Monomial {
        &self.monomials[column as usize]
    }

    /// The coefficients of `poly` over k. The monomial that was met last leads: few other rows have it.
    pub fn row(&mut self, poly: &Poly) -> Row {
        let mut row: Vec<_> = poly
            .terms()
            .iter()
            .map(|(m, c)| (Column::from(u32::MAX) - self.column(m), Entry::Number(c.clone())))
            .collect();
        row.sort_unstable_by_key(|entry| entry.0);
        Row(row)
    }
}
