//! The operations asked of Singular. A matrix stands for the module that its columns generate, and a matrix
//! with one row for an ideal. Every identity that comes back is multiplied out before it is returned.

use super::ring::{DEFAULT_BOUND, Ring, send};
use crate::algebra::{Matrix, Poly};
use crate::error::{Result, fail};

/// A standard basis of a module together with the relations of the ring.
#[derive(Clone, Debug)]
pub(crate) struct StandardBasis(Matrix);

impl StandardBasis {
    pub fn matrix(&self) -> &Matrix {
        &self.0
    }

    /// The elements, for an ideal.
    pub fn elements(&self) -> &[Poly] {
        self.0.entries()
    }
}

/// `unit`·target = generators·`coefficients`, modulo the relations of the ring.
#[derive(Clone, Debug)]
pub(crate) struct Lift {
    pub unit: Poly,
    pub coefficients: Vec<Poly>,
}

fn without_zero_columns(matrix: &Matrix) -> Matrix {
    let used = |&j: &usize| matrix.rows().any(|row| !row[j].is_zero());
    matrix.select_columns(&(0..matrix.width()).filter(used).collect::<Vec<_>>())
}

impl Ring<'_> {
    pub fn ideal(&self, generators: &[Poly]) -> Matrix {
        Matrix::row_of(self.field, generators)
    }

    /// `module`, then each relation times each basis vector.
    fn with_relations(&self, module: &Matrix) -> Matrix {
        self.relations.iter().fold(module.clone(), |all, r| all.beside(&Matrix::scalar(r, module.height())))
    }

    /// Runs `body`, which leaves its answer in `m3`.
    fn module(&self, inputs: &[&Matrix], body: &str, height: usize) -> Result<Matrix> {
        let [answer] = self.call(inputs, &format!("{body}\n{}", send(height)), [height])?;
        Ok(answer)
    }

    pub fn standard_basis(&self, module: &Matrix) -> Result<StandardBasis> {
        let module = without_zero_columns(&self.with_relations(module));
        if module.width() <= 1 && self.blocks.algebraic.is_empty() {
            return Ok(StandardBasis(module));
        }
        let body = "option(redSB);m3=std(m1);option(noredSB);";
        Ok(StandardBasis(without_zero_columns(&self.module(&[&module], body, module.height())?)))
    }

    /// A standard basis of `ideal` modulo the monomials of degree above `order` in the local variables.
    /// The ring must have an algebraic variable too: Singular then looks for no highest corner of its own,
    /// which is sound only in dimension 0.
    pub fn truncated_basis(&self, ideal: &[Poly], order: u32) -> Result<StandardBasis> {
        let corner = self.blocks.local.last().map_or("0".into(), |var| format!("v{var}^{order}"));
        let body = format!("noether={corner};m3=std(m1);noether=0;");
        let ideal = self.with_relations(&self.ideal(ideal));
        Ok(StandardBasis(without_zero_columns(&self.module(&[&ideal], &body, 1)?)))
    }

    /// For each column of `targets`, whether its normal form with respect to `module` is 0.
    pub fn members(&self, module: &Matrix, targets: &Matrix) -> Result<Vec<bool>> {
        if targets.is_zero() {
            return Ok(vec![true; targets.width()]);
        }
        let body = "m1=std(m1);m3=lead(reduce(m2,m1,1));";
        let forms = self.module(&[&self.with_relations(module), targets], body, module.height())?;
        if forms.width() != targets.width() {
            fail!(
                Singular,
                "Singular returned {} normal forms for {} elements",
                forms.width(),
                targets.width()
            );
        }
        Ok(forms.columns().iter().map(|form| form.iter().all(Poly::is_zero)).collect())
    }

    /// Whether the ideal of `generators` holds all of `elements`.
    pub fn contains(&self, generators: &[Poly], elements: &[Poly]) -> Result<bool> {
        let open: Vec<Poly> = elements.iter().filter(|e| !generators.contains(e)).cloned().collect();
        Ok(self.members(&self.ideal(generators), &self.ideal(&open))?.into_iter().all(|member| member))
    }

    /// Writes each column of `targets`, which must lie in `module`, in terms of the columns of `module`.
    /// The unit involves no global variable and is not 0 at the origin.
    pub fn lift(&self, module: &Matrix, targets: &Matrix) -> Result<Vec<Lift>> {
        let all = self.with_relations(module);
        if targets.is_zero() {
            let zero = Lift { unit: self.field.one(), coefficients: vec![self.field.zero(); module.width()] };
            return Ok(vec![zero; targets.width()]);
        }
        let (count, height) = (targets.width(), all.width() + 1);
        let body = format!(
            "t1=lift(m1,m2,t2);t1=matrix(t1,{height},{count});t2=matrix(t2,{count},{count});\n\
             for(int k2=1;k2<={count};k2++){{t1[{height},k2]=t2[k2,k2];}} kill k2;m3=t1;"
        );
        let answer = self.module(&[&all, targets], &body, height)?;
        if answer.width() != count {
            fail!(Singular, "Singular returned {} lifts for {count} elements", answer.width());
        }
        let lifts = answer.columns().into_iter().zip(targets.columns());
        lifts.map(|(lift, target)| self.checked_lift(&all, lift, &target, module.width())).collect()
    }

    fn checked_lift(&self, all: &Matrix, mut lift: Vec<Poly>, target: &[Poly], width: usize) -> Result<Lift> {
        let mut unit = lift.pop().expect("the unit is the last row");
        if target.iter().all(Poly::is_zero) {
            unit = self.field.one();
        }
        let at_origin = unit.at_zero(|var| self.blocks.local.contains(&var));
        let is_unit = !at_origin.is_zero()
            && !at_origin.involves(|var| !self.blocks.parameters.contains(&var))
            && !unit.involves(|var| self.blocks.global.contains(&var));
        if !is_unit || !all.apply(&lift).into_iter().eq(target.iter().map(|entry| entry * &unit)) {
            fail!(Singular, "Singular returned a lift that does not multiply out");
        }
        let scale = self.field.inverse(&at_origin.terms()[0].1).expect("coefficients are not 0");
        Ok(Lift {
            unit: unit.scale(&scale),
            coefficients: lift[..width].iter().map(|c| c.scale(&scale)).collect(),
        })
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
        Ok(without_zero_columns(&self.module(&inputs, body, 1)?).entries().to_vec())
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
        let all = self.with_relations(matrix);
        self.require_degrees(&[&all], DEFAULT_BOUND)?;
        let syzygies =
            self.module(&[&all], &format!("degBound={degree};m3=syz(m1);degBound=0;"), all.width())?;
        if !all.times(&syzygies).is_zero() {
            fail!(Singular, "Singular returned a syzygy that does not multiply out");
        }
        Ok(without_zero_columns(&syzygies.select_rows(&(0..matrix.width()).collect::<Vec<_>>())))
    }

    /// Generators of the radical, in a global ring.
    pub fn radical(&self, ideal: &[Poly]) -> Result<Vec<Poly>> {
        let body = "LIB \"primdec.lib\";m3=std(radical(ideal(matrix(m1))));short=0;";
        Ok(without_zero_columns(&self.module(&[&self.with_relations(&self.ideal(ideal))], body, 1)?)
            .entries()
            .to_vec())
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
        Ok(repeated.filter(|factor| factor.as_scalar().is_none()).collect())
    }
}
