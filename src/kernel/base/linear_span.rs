//! Submodules of a free module over A/𝔪^ν, as vector spaces over k′.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::Base;
use super::sparse::Sparse;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Column, Echelon, Field, Monomial, Numbering, Poly, Row, Scalar, Substitution};

/// The vector with each coefficient times the monomial, and in the component, that its tag stands for.
fn combination(
    field: Field,
    tags: impl Iterator<Item = (usize, Poly)>,
    meanings: &[(usize, Monomial)],
) -> Sparse {
    let mut sums = BTreeMap::<usize, Vec<Poly>>::new();
    for (tag, c) in tags {
        let (component, monomial) = &meanings[tag];
        sums.entry(*component).or_default().push(c.times_term(monomial, &Scalar::ONE));
    }
    sums.into_iter().map(|(component, terms)| (component, field.sum(terms))).collect()
}

/// A column holds the order, the number of the monomial and the component, from its high bits down.
pub(super) const ORDER_BITS: u32 = 44;
const COMPONENT_BITS: u32 = 20;

/// A submodule modulo 𝔪^`order`. It remembers how each of its elements comes from the generators.
pub(super) struct LinearSpan<'a> {
    base: &'a Base<'a>,
    order: u32,
    echelon: Echelon,
    numbering: Numbering,
    /// For each tag, a generator and the monomial by which it was multiplied. `None` where nothing is remembered.
    origins: Option<Vec<(usize, Monomial)>>,
    /// The field of an [image](Self::in_image), and the values that it gives to the U.
    image: Option<(Field, Substitution)>,
}

impl<'a> LinearSpan<'a> {
    /// The zero submodule.
    pub fn new(base: &'a Base<'a>, order: u32) -> Self {
        let echelon = base.echelon();
        Self { base, order, echelon, numbering: Numbering::default(), origins: None, image: None }
    }

    /// A zero submodule that can [`express`](Self::express) its elements.
    pub fn remembering(base: &'a Base<'a>, order: u32) -> Self {
        Self { origins: Some(Vec::new()), ..Self::new(base, order) }
    }

    /// The zero submodule in an image of the coefficients: over `field`, with `values` for the U.
    pub fn in_image(base: &'a Base<'a>, order: u32, field: Field, values: Substitution) -> Self {
        Self { echelon: Echelon::new(field, &[]), image: Some((field, values)), ..Self::new(base, order) }
    }

    fn column(&mut self, monomial: &Monomial, component: usize) -> Column {
        monomial.degree() << ORDER_BITS
            | self.numbering.column(monomial) << COMPONENT_BITS
            | component as Column
    }

    /// `vector` must be in normal form.
    fn row(&mut self, vector: &Sparse) -> Row {
        let (x_count, mut entries) = (self.base.problem.x_count(), Vec::new());
        for (component, entry) in vector {
            for (monomial, mut c) in entry.coefficients(|var| var < x_count) {
                if let Some((field, values)) = &mut self.image {
                    let number = values.apply(&c).as_scalar().and_then(|c| field.rational(c.to_rational()));
                    c = field.constant(number.unwrap_or(Scalar::ZERO));
                }
                entries.push((self.column(&monomial, *component), c));
            }
        }
        Row::new(entries)
    }

    fn jets(&self, vector: &Sparse, by: &Monomial) -> Sparse {
        let jet = |entry: &Poly| self.base.jet(&entry.times_term(by, &Scalar::ONE), self.order);
        vector.iter().map(|(i, entry)| (*i, jet(entry))).filter(|entry| !entry.1.is_zero()).collect()
    }

    /// Adds the generator with this `index`, and returns the new leading columns: one for each dimension gained.
    pub fn add(&mut self, index: usize, vector: &Sparse) -> Result<Vec<Column>> {
        if u64::from(self.order) > 1 << (Column::BITS - ORDER_BITS) {
            fail!(Limit, "linear algebra modulo the order {} is past the limit of 2^20", self.order);
        }
        let (mut leads, mut seen) = (Vec::new(), BTreeSet::new());
        let mut open = VecDeque::from([(Monomial::one(), self.jets(vector, &Monomial::one()))]);
        while let Some((monomial, multiple)) = open.pop_front() {
            self.base.session.checkpoint()?;
            let row = self.row(&multiple);
            let row = match &self.origins {
                Some(origins) => row.tagged(origins.len() + 1),
                None => row,
            };
            let Ok(lead) = self.echelon.insert(row) else { continue };
            leads.push(lead);
            for x in self.base.problem.x.iter().map(|&x| Monomial::power(x, 1)) {
                if seen.insert(monomial.times(&x)) {
                    open.push_back((monomial.times(&x), self.jets(&multiple, &x)));
                }
            }
            self.origins.iter_mut().for_each(|origins| origins.push((index, monomial.clone())));
        }
        Ok(leads)
    }

    /// Adds a generator but none of its multiples, and tells whether it is new.
    pub fn add_alone(&mut self, index: usize, vector: &Sparse) -> bool {
        let mut row = self.row(&self.jets(vector, &Monomial::one()));
        if let Some(origins) = &mut self.origins {
            origins.push((index, Monomial::one()));
            row = row.tagged(origins.len());
        }
        self.echelon.insert(row).is_ok()
    }

    /// Undoes the latest [`Self::add`], which returned `leads`.
    pub fn take_back(&mut self, leads: &[Column]) {
        self.echelon.remove(leads);
    }

    /// Polynomials in the further variables of `vector`, which vanish exactly where it lies in the span.
    pub fn conditions(&mut self, vector: &Sparse) -> Vec<Poly> {
        let row = self.row(&self.jets(vector, &Monomial::one()));
        self.echelon.reduce(row).entries(self.base.field).map(|entry| entry.1).collect()
    }

    pub fn contains(&mut self, vector: &Sparse) -> bool {
        let row = self.row(&self.jets(vector, &Monomial::one()));
        self.echelon.reduce_lead(row).lead().is_none()
    }

    /// Coefficients in A with which the generators give a unit of k′ times `vector`, if it lies in the span.
    pub fn express(&mut self, vector: &Sparse) -> Option<Sparse> {
        let (field, row) = (self.base.field, self.row(&self.jets(vector, &Monomial::one())));
        let relation = Some(self.echelon.reduce_lead(row.tagged(0))).filter(|row| row.lead().is_none())?;
        let tags = relation.tags(field).skip(1).map(|(tag, c)| (tag - 1, -c));
        Some(combination(field, tags, self.origins.as_ref()?))
    }

    /// The reduced Gröbner basis of the polynomial vectors in the span, for the ordering by degree, monomial and then
    /// component. Each element is the first dependence of a monomial on smaller ones, as in the algorithm FGLM.
    pub fn into_basis(mut self, height: usize) -> Result<Vec<Sparse>> {
        let field = self.base.field;
        let mut open: BTreeSet<_> = (0..height).map(|i| (Monomial::one(), Reverse(i))).collect();
        let (mut standard, mut leads, mut basis) =
            (Vec::new(), vec![Vec::<Monomial>::new(); height], Vec::new());
        while let Some((monomial, Reverse(i))) = open.pop_first() {
            if leads[i].iter().any(|lead| lead.divides(&monomial)) {
                continue;
            }
            self.base.session.checkpoint()?;
            let row = self.row(&self.jets(&vec![(i, field.one())], &monomial)).tagged(standard.len());
            standard.push((i, monomial.clone()));
            let Err(relation) = self.echelon.insert(row) else {
                open.extend(
                    self.base.problem.x.iter().map(|&x| (monomial.times(&Monomial::power(x, 1)), Reverse(i))),
                );
                continue;
            };
            basis.push(combination(field, relation.tags(field), &standard));
            standard.pop();
            leads[i].push(monomial);
        }
        Ok(basis)
    }

    /// Whether an element leads in this place.
    pub fn has_lead(&mut self, monomial: &Monomial, component: usize) -> bool {
        let column = self.column(monomial, component);
        self.echelon.has_lead(column)
    }
}
