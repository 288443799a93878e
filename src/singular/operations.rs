//! The operations asked of Singular. A matrix stands for the module that its columns generate, and a matrix
//! with one row for an ideal. Every identity that comes back is multiplied out before it is returned.

use super::ring::{DEFAULT_BOUND, Ring, send, wrapped};
use crate::algebra::{Matrix, Poly};
use crate::error::{ErrorKind, Result, fail};

/// How Singular words that the target of a lift is not in the module.
const OUTSIDE: [&str; 2] = ["not a proper submodule", "does not lie in the first"];

/// `unit`·target = generators·`coefficients`, modulo the relations of the ring.
#[derive(Clone, Debug)]
pub(crate) struct Lift {
    pub unit: Poly,
    pub coefficients: Vec<Poly>,
}

pub(super) fn without_zero_columns(matrix: &Matrix) -> Matrix {
    let used = |&j: &usize| matrix.rows().any(|row| !row[j].is_zero());
    matrix.select_columns(&(0..matrix.width()).filter(used).collect::<Vec<_>>())
}

/// Fails unless both sides of an identity from Singular agree. What a wrapped exponent leaves has a high degree.
fn require_identity(what: &str, left: &[Poly], right: &[Poly]) -> Result<()> {
    match left.iter().zip(right).find(|(left, right)| left != right) {
        None => Ok(()),
        Some((left, right)) if (left - right).degree() > DEFAULT_BOUND => Err(wrapped(what)),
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

    /// Runs `body`, which leaves its answer in `m3`.
    pub(super) fn module(&self, inputs: &[&Matrix], body: &str, height: usize) -> Result<Matrix> {
        let [answer] = self.call(inputs, &format!("{body}\n{}", send(height)), [height])?;
        Ok(answer)
    }

    /// Writes each column of `targets`, which must lie in `module`, in terms of the columns of `module`.
    /// The unit involves no global variable and is not 0 at the origin.
    pub fn lift(&self, module: &Matrix, targets: &Matrix) -> Result<Vec<Lift>> {
        let mut lifts = match self.cofactors(&self.with_relations(module), targets) {
            Err(error) if error.kind() == ErrorKind::Internal => {
                let are_members = !self.members(module, targets)?.contains(&false);
                return Err(if are_members { wrapped("a lift") } else { error });
            }
            outcome => outcome?,
        };
        lifts.iter_mut().for_each(|lift| lift.coefficients.truncate(module.width()));
        Ok(lifts)
    }

    /// The lifts of `targets` through the columns of `all`, with no regard to the relations.
    /// The error is [`ErrorKind::Internal`] if Singular finds a target outside their module.
    pub(super) fn cofactors(&self, all: &Matrix, targets: &Matrix) -> Result<Vec<Lift>> {
        if targets.is_zero() {
            let zero = Lift { unit: self.field.one(), coefficients: vec![self.field.zero(); all.width()] };
            return Ok(vec![zero; targets.width()]);
        }
        let (count, height) = (targets.width(), all.width() + 1);
        let body = format!(
            "t1=lift(m1,m2,t2);t1=matrix(t1,{height},{count});t2=matrix(t2,{count},{count});\n\
             for(int k2=1;k2<={count};k2++){{t1[{height},k2]=t2[k2,k2];}} kill k2;m3=t1;"
        );
        let answer = match self.module(&[all, targets], &body, height) {
            Err(error) if OUTSIDE.iter().any(|words| error.to_string().contains(words)) => {
                fail!(Internal, "an element was to be lifted through a module that does not hold it")
            }
            outcome => outcome?,
        };
        if answer.width() != count {
            fail!(Singular, "Singular returned {} lifts for {count} elements", answer.width());
        }
        let lifts = answer.columns().into_iter().zip(targets.columns());
        lifts.map(|(lift, target)| self.checked_lift(all, lift, &target)).collect()
    }

    fn checked_lift(&self, all: &Matrix, mut lift: Vec<Poly>, target: &[Poly]) -> Result<Lift> {
        let mut unit = lift.pop().expect("the unit is the last row");
        if target.iter().all(Poly::is_zero) {
            unit = self.field.one();
        }
        let at_origin = unit.at_zero(|var| self.blocks.local.contains(&var));
        let is_unit = !at_origin.is_zero()
            && !at_origin.involves(|var| !self.blocks.parameters.contains(&var))
            && !unit.involves(|var| self.blocks.global.contains(&var));
        let multiple: Vec<Poly> = target.iter().map(|entry| entry * &unit).collect();
        require_identity("a lift", &all.apply(&lift), &multiple)?;
        if !is_unit {
            fail!(Singular, "Singular returned a lift whose unit is none");
        }
        let scale = self.field.inverse(&at_origin.terms()[0].1).expect("coefficients are not 0");
        Ok(Lift { unit: unit.scale(&scale), coefficients: lift.iter().map(|c| c.scale(&scale)).collect() })
    }

    /// The ideal of the c with c·`by` ⊂ `module`.
    pub fn quotient(&self, module: &Matrix, by: &Matrix) -> Result<Vec<Poly>> {
        if by.is_zero() {
            return Ok(vec![self.field.one()]);
        }
        let body = match module.height() {
            1 => "m3=quotient(ideal(matrix(m1)),ideal(matrix(m2)));",
            _ => "i1=quotient(m1,m2);m3=i1;",
        };
        let inputs = [&self.with_relations(module), by];
        // `quotient` and `syz` work in a ring of their own, whatever bound ours has.
        self.require_degrees(&inputs, DEFAULT_BOUND)?;
        let quotient = without_zero_columns(&self.module(&inputs, body, 1)?).entries().to_vec();
        self.certify_quotient(inputs[0], by, &quotient)?;
        Ok(quotient)
    }

    /// Fails unless `quotient` is (`all` : `by`). That is the first row of the syzygies of one matrix: the columns of
    /// `by` on top of each other, beside a copy of `all` for each.
    pub(super) fn certify_quotient(&self, all: &Matrix, by: &Matrix, quotient: &[Poly]) -> Result<()> {
        let (all, by) = (without_zero_columns(all), without_zero_columns(by));
        let (height, width) = (all.height(), all.width());
        let stacked =
            Matrix::from_fn(self.field, height * by.width(), 1 + width * by.width(), |i, j| match j {
                0 => by[(i % height, i / height)].clone(),
                _ if (j - 1) / width == i / height => all[(i % height, (j - 1) % width)].clone(),
                _ => self.field.zero(),
            });
        let leads = "m3=lead(std(m1));";
        if self.may_skip_certificate(&stacked) && self.low_basis(&stacked, leads)?.is_some() {
            return Ok(());
        }
        let kernel = self.kernel(&stacked, 0)?;
        if !(self.contains(kernel.row(0), quotient)? && self.contains(quotient, kernel.row(0))?) {
            return Err(wrapped("a quotient"));
        }
        Ok(())
    }

    /// (`ideal` : `d`^∞), and the least e ≥ 1 with (`ideal` : dᵉ) = (`ideal` : dᵉ⁺¹).
    /// The quotients are iterated here, as `sat` differs between versions.
    pub fn saturation(&self, ideal: &[Poly], d: &Poly) -> Result<(Vec<Poly>, u32)> {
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
        if matrix.is_zero() {
            return Ok(Matrix::scalar(&self.field.one(), matrix.width()));
        }
        let syzygies = self.kernel(&self.with_relations(matrix), degree)?;
        Ok(without_zero_columns(&syzygies.select_rows(&(0..matrix.width()).collect::<Vec<_>>())))
    }

    /// The syzygies of the columns of `all`, with no regard to the relations. They record each reduction that Singular
    /// made, so a wrapped exponent shows when they are multiplied out.
    fn kernel(&self, all: &Matrix, degree: u64) -> Result<Matrix> {
        self.require_degrees(&[all], DEFAULT_BOUND)?;
        let syzygies =
            self.module(&[all], &format!("degBound={degree};m3=syz(m1);degBound=0;"), all.width())?;
        let zero = vec![self.field.zero(); all.height()];
        for j in 0..syzygies.width() {
            self.session.checkpoint()?;
            require_identity("a syzygy", &all.apply(&syzygies.column(j)), &zero)?;
        }
        Ok(syzygies)
    }

    /// Generators of the radical, in a global ring.
    pub fn radical(&self, ideal: &[Poly]) -> Result<Vec<Poly>> {
        let body = "LIB \"primdec.lib\";m3=std(radical(ideal(matrix(m1))));short=0;";
        let all = self.with_relations(&self.ideal(ideal));
        self.require_degrees(&[&all], DEFAULT_BOUND)?;
        let radical = without_zero_columns(&self.module(&[&all], body, 1)?).entries().to_vec();
        if !self.contains(&radical, ideal)? {
            return Err(wrapped("a radical"));
        }
        Ok(radical)
    }

    /// The irreducible factors of `poly` that are not constant, each as often as it divides.
    /// The relations of the ring play no part.
    pub fn factors(&self, poly: &Poly) -> Result<Vec<Poly>> {
        let body = "l1=factorize(matrix(m1)[1,1],2);i1=l1[1];m3=0;\n\
                    for(int k2=1;k2<=ncols(i1);k2++){m3[k2]=i1[k2]*gen(1)+var(1)^l1[2][k2]*gen(2);} kill k2;";
        let answer = self.module(&[&self.ideal(std::slice::from_ref(poly))], body, 2)?;
        let repeated = answer
            .columns()
            .into_iter()
            .flat_map(|column| vec![column[0].clone(); column[1].degree() as usize]);
        let factors: Vec<Poly> = repeated.filter(|factor| factor.as_scalar().is_none()).collect();
        if !poly.is_zero() && self.blocks.parameters.is_empty() {
            let product = factors.iter().fold(self.field.one(), |product, factor| product * factor);
            require_identity("a factorisation", &[product.monic()], &[poly.monic()])?;
        }
        Ok(factors)
    }
}
