//! The operations asked of Singular. A matrix stands for the module that its columns generate, and a matrix
//! with one row for an ideal. Every identity that comes back is multiplied out before it is returned.

use super::ring::{DEFAULT_BOUND, Ring, wrapped};
use super::sparse::{Column, Sparse};
use super::trust::Trusted;
use crate::error::{ErrorKind, Result, fail};
use crate::kernel::algebra::{Matrix, Poly};

/// How Singular words that the target of a lift is not in the module.
const OUTSIDE: [&str; 2] = ["not a proper submodule", "does not lie in the first"];

/// `unit`·target = generators·`coefficients`, modulo the relations of the ring.
#[derive(Clone, Debug)]
pub(crate) struct Lift {
    pub unit: Poly,
    pub coefficients: Vec<Poly>,
}

/// Fails unless the `defect` of an identity from Singular is 0. What a wrapped exponent leaves has a high degree.
fn require_identity(what: &str, defect: &[Poly]) -> Result<()> {
    match defect.iter().find(|entry| !entry.is_zero()) {
        None => Ok(()),
        Some(entry) if entry.degree() > DEFAULT_BOUND => Err(wrapped(what)),
        Some(_) => fail!(Singular, "Singular returned {what} that does not multiply out"),
    }
}

impl Ring<'_> {
    pub fn ideal(&self, generators: &[Poly]) -> Matrix {
        Matrix::row_of(self.field, generators)
    }

    /// `module`, then each relation times each basis vector.
    pub(super) fn with_relations(&self, module: &Matrix) -> Matrix {
        self.relations.iter().fold(module.clone(), |all, r| all.beside(&Matrix::scalar(r, module.height())))
    }

    /// Runs `body`, and returns the columns of `m3` that are not 0.
    pub(super) fn module(&self, inputs: &[&Matrix], body: &str, height: usize) -> Result<Matrix> {
        let inputs: Vec<Sparse> = inputs.iter().map(|&input| input.into()).collect();
        Ok(self.call(&inputs.iter().collect::<Vec<_>>(), body, height)?.top(self.field, height))
    }

    /// Writes each column of `targets`, which must lie in `module`, in terms of the columns of `module`.
    /// The unit involves no global variable and is not 0 at the origin.
    pub fn lift(&self, module: &Matrix, targets: &Matrix) -> Result<Vec<Lift>> {
        self.require_field()?;
        let lifts = match self.cofactors(&self.with_relations(module), targets) {
            Err(error) if error.kind() == ErrorKind::Internal => {
                let are_members = !self.members(module, targets)?.contains(&false);
                return Err(if are_members { wrapped("a lift") } else { error });
            }
            outcome => outcome?,
        };
        let dense = |(unit, mut cofactors): (Poly, Column)| {
            let coefficients = (0..module.width()).map(|j| cofactors.remove(&j).unwrap_or(self.field.zero()));
            Lift { unit, coefficients: coefficients.collect() }
        };
        Ok(lifts.into_iter().map(dense).collect())
    }

    /// The unit and the cofactors of each of `targets` through the columns of `all`, with no regard to the relations.
    /// The error is [`ErrorKind::Internal`] if Singular finds a target outside their module.
    pub(super) fn cofactors(&self, all: &Matrix, targets: &Matrix) -> Result<Vec<(Poly, Column)>> {
        if targets.is_zero() {
            return Ok(vec![(self.field.one(), Column::new()); targets.width()]);
        }
        let (count, height) = (targets.width(), all.width() + 1);
        let body = format!(
            "t1=lift(m1,m2,t2);t1=matrix(t1,{height},{count});t2=matrix(t2,{count},{count});\n\
             for(int k2=1;k2<={count};k2++){{t1[{height},k2]=t2[k2,k2];}} kill k2;m3=t1;"
        );
        let (all, targets) = (Sparse::from(all), Sparse::from(targets));
        let answer = match self.call(&[&all, &targets], &body, height) {
            Err(error) if OUTSIDE.iter().any(|words| error.to_string().contains(words)) => {
                fail!(Internal, "an element was to be lifted through a module that does not hold it")
            }
            outcome => outcome?,
        };
        if answer.columns.len() != count {
            fail!(Singular, "Singular returned {} lifts for {count} elements", answer.columns.len());
        }
        let lifts = answer.columns.into_iter().zip(&targets.columns);
        lifts.map(|(lift, target)| self.checked_lift(&all, lift, target)).collect()
    }

    /// The last row of `lift` is its unit.
    fn checked_lift(&self, all: &Sparse, mut lift: Column, target: &Column) -> Result<(Poly, Column)> {
        let mut unit = lift.remove(&all.columns.len()).unwrap_or(self.field.zero());
        if target.is_empty() {
            unit = self.field.one();
        }
        let at_origin = unit.at_zero(|var| self.blocks.local.contains(&var));
        let is_unit = !at_origin.is_zero()
            && !at_origin.involves(|var| !self.blocks.parameters.contains(&var))
            && !unit.involves(|var| self.blocks.global.contains(&var));
        let multiple = target.iter().map(|(&i, entry)| (i, entry * &unit)).collect();
        require_identity("a lift", &all.defect(self.field, &lift, multiple))?;
        if !is_unit {
            fail!(Singular, "Singular returned a lift whose unit is none");
        }
        let scale = self.field.inverse(&at_origin.terms()[0].1).expect("coefficients are not 0");
        Ok((unit.scale(&scale), lift.into_iter().map(|(j, c)| (j, c.scale(&scale))).collect()))
    }

    /// The ideal of the c with c·`by` ⊂ `module`.
    pub fn quotient(&self, module: &Matrix, by: &Matrix) -> Result<Vec<Poly>> {
        self.require_field()?;
        if by.is_zero() {
            return Ok(vec![self.field.one()]);
        }
        let body = match module.height() {
            1 => "m3=quotient(ideal(matrix(m1)),ideal(matrix(m2)));",
            _ => "i1=quotient(m1,m2);m3=i1;",
        };
        let (all, by) = (Sparse::from(&self.with_relations(module)), Sparse::from(by));
        // `quotient` and `syz` work in a ring of their own, whatever bound ours has.
        self.require_degrees(&[&all, &by], DEFAULT_BOUND)?;
        let quotient = self.call(&[&all, &by], body, 1)?.top(self.field, 1).entries().to_vec();
        self.certify_quotient(&all.stacked(&by), &quotient)?;
        Ok(quotient)
    }

    /// Fails unless the first row of the syzygies of [`Sparse::stacked`] generates `quotient`.
    pub(super) fn certify_quotient(&self, stacked: &Sparse, quotient: &[Poly]) -> Result<()> {
        let leads = "m3=lead(std(m1));";
        if self.may_skip_certificate(stacked) && self.low_basis(stacked, leads)?.is_some() {
            return Ok(());
        }
        let kernel = self.kernel(stacked, 0)?.top(self.field, 1);
        if !(self.contains(kernel.row(0), quotient)? && self.contains(quotient, kernel.row(0))?) {
            return Err(wrapped("a quotient"));
        }
        Ok(())
    }

    /// (`ideal` : `d`^∞), and the least e ≥ 1 with (`ideal` : dᵉ) = (`ideal` : dᵉ⁺¹).
    /// The quotients are iterated here, as `sat` differs between versions.
    pub fn saturation(&self, ideal: &[Poly], d: &Poly) -> Result<(Vec<Poly>, u32)> {
        self.require_field()?;
        let by = self.ideal(std::slice::from_ref(d));
        let mut current = self.quotient(&self.ideal(ideal), &by)?;
        for e in 1.. {
            let next = self.quotient(&self.ideal(&current), &by)?;
            if self.contains(&current, &next)? {
                return Ok((current, e));
            }
            current = next;
        }
        unreachable!("the ring is Noetherian")
    }

    /// Columns that generate the kernel of `matrix`.
    pub fn syzygies(&self, matrix: &Matrix) -> Result<Matrix> {
        self.syzygies_up_to(matrix, 0)
    }

    /// The syzygies that turn up within `degree`; all of them for 0.
    pub fn syzygies_up_to(&self, matrix: &Matrix, degree: u64) -> Result<Matrix> {
        self.require_field()?;
        if matrix.is_zero() {
            return Ok(Matrix::scalar(&self.field.one(), matrix.width()));
        }
        Ok(self.kernel(&Sparse::from(&self.with_relations(matrix)), degree)?.top(self.field, matrix.width()))
    }

    /// The syzygies of the columns of `all`, with no regard to the relations. They record each reduction that Singular
    /// made, so a wrapped exponent shows when they are multiplied out.
    fn kernel(&self, all: &Sparse, degree: u64) -> Result<Sparse> {
        self.require_degrees(&[all], DEFAULT_BOUND)?;
        let syzygies =
            self.call(&[all], &format!("degBound={degree};m3=syz(m1);degBound=0;"), all.columns.len())?;
        self.session.trust(Trusted::AllSyzygies);
        for syzygy in &syzygies.columns {
            self.session.checkpoint()?;
            require_identity("a syzygy", &all.defect(self.field, syzygy, Column::new()))?;
        }
        Ok(syzygies)
    }

    /// Generators of the radical, in a global ring.
    pub fn radical(&self, ideal: &[Poly]) -> Result<Vec<Poly>> {
        self.require_field()?;
        self.session.load("primdec.lib", "radical")?;
        let body = "m3=std(radical(ideal(matrix(m1))));short=0;";
        let all = self.with_relations(&self.ideal(ideal));
        self.require_degrees(&[&Sparse::from(&all)], DEFAULT_BOUND)?;
        let radical = self.module(&[&all], body, 1)?.entries().to_vec();
        self.session.trust(Trusted::Radical);
        if !self.contains(&radical, ideal)? {
            return Err(wrapped("a radical"));
        }
        Ok(radical)
    }

    /// The irreducible factors of `poly` that are not constant, each as often as it divides.
    /// The relations of the ring play no part.
    pub fn factors(&self, poly: &Poly) -> Result<Vec<Poly>> {
        let body = "list l1=factorize(matrix(m1)[1,1],2);i1=l1[1];m3=0;\n\
                    for(int k2=1;k2<=ncols(i1);k2++){m3[k2]=i1[k2]*gen(1)+var(1)^l1[2][k2]*gen(2);} kill k2,l1;";
        let answer = self.module(&[&self.ideal(std::slice::from_ref(poly))], body, 2)?;
        let repeated = answer
            .columns()
            .into_iter()
            .flat_map(|column| vec![column[0].clone(); column[1].degree() as usize]);
        let factors: Vec<Poly> = repeated.filter(|factor| factor.as_scalar().is_none()).collect();
        if !poly.is_zero() {
            let product = factors.iter().fold(self.field.one(), |product, factor| product * factor);
            // The two may differ by a fraction in the parameters.
            let lead = |poly: &Poly| {
                let mut coefficients = poly.coefficients(|var| !self.blocks.parameters.contains(&var));
                coefficients.pop_last().expect("it is not 0").1
            };
            require_identity("a factorisation", &[&product * lead(poly) - poly * lead(&product)])?;
        }
        if factors.iter().any(|factor| factor.degree() > 1) {
            self.session.trust(Trusted::IrreducibleFactors);
        }
        Ok(factors)
    }
}
