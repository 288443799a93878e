//! Algebras of finite dimension, in a global ring. Singular only proposes these answers: nothing here is checked.

use super::Ring;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Monomial, Poly, Var};

/// `g` is a Gröbner basis and `b` the monomials outside it. `w` holds the element, the variable of the answer, the
/// product of the variables of `b`, and the targets. Newton's identities divide by all numbers up to the dimension.
const ELIMINANT: &str = r#"proc p1(ideal g, ideal b, ideal w)
{
  attrib(g,"isSB",1);
  int d=ncols(b); int i; int j;
  matrix traces[1][d];
  for(j=1;j<=d;j++){traces[1,j]=trace(coeffs(reduce(ideal(matrix(b)*b[j]),g),b,w[3]));}
  ideal powers=1;
  for(j=1;j<=d;j++){powers[j+1]=reduce(powers[j]*w[1],g);}
  ideal sums; poly whole; ideal c=1;
  if(char(basering)==0||char(basering)>d){
    sums=reduce(ideal(traces*coeffs(powers,b,w[3])),g);
    whole=1;
    for(j=1;j<=d;j++){
      c[j+1]=0;
      for(i=1;i<=j;i++){c[j+1]=c[j+1]-c[j+1-i]*sums[i+1];}
      c[j+1]=reduce(c[j+1],g)/number(j);
      whole=whole*w[2]+c[j+1];
    }
  } else {
    whole=reduce(det(w[2]*matrix(freemodule(d))-coeffs(reduce(ideal(matrix(b)*w[1]),g),b,w[3])),g);
  }
  vector answer=whole*gen(1); poly rest;
  for(i=4;i<=ncols(w);i++){
    sums=ideal(traces*coeffs(reduce(ideal(matrix(powers)*w[i]),g),b,w[3]));
    rest=whole;
    for(j=1;j<=d;j++){rest=rest/w[2];answer=answer+reduce(sums[j]*rest,g)*gen(i-2);}
  }
  return(answer);
}
m3=p1(ideal(matrix(m1)),ideal(matrix(m2)),ideal(matrix(m3)));kill p1;"#;

impl Ring<'_> {
    /// The reduced Gröbner basis of `ideal` and the relations.
    pub fn plain_basis(&self, ideal: &[Poly]) -> Result<Vec<Poly>> {
        let body = "option(redSB);m3=std(ideal(matrix(m1)));option(noredSB);";
        Ok(self.module(&[&self.with_relations(&self.ideal(ideal))], body, 1)?.entries().to_vec())
    }

    /// A multiple of the normal form of `poly` for the Gröbner `basis`, by a factor in the parameters.
    pub fn normal_form(&self, basis: &[Poly], poly: &Poly) -> Result<Poly> {
        let body = "i1=ideal(matrix(m1));attrib(i1,\"isSB\",1);m3=reduce(ideal(matrix(m2)),i1);";
        let form = self.module(&[&self.ideal(basis), &self.ideal(std::slice::from_ref(poly))], body, 1)?;
        Ok(form.entries().first().cloned().unwrap_or(self.field.zero()))
    }

    /// The characteristic polynomial P(`z`) of `element` modulo the Gröbner `basis`, and then for each of `targets`
    /// an N(`z`) such that N/P′ is its value at each simple root of P. All have one factor in the parameters.
    ///
    /// The algebra is free on `monomials` over the variables that are not among `vars`. `z` is not in the basis.
    pub fn eliminant(
        &self,
        basis: &[Poly],
        (vars, monomials): (&[Var], &[Monomial]),
        (element, z): (&Poly, Var),
        targets: &[Poly],
    ) -> Result<Vec<Poly>> {
        let field = self.field;
        let monomials: Vec<Poly> =
            monomials.iter().map(|monomial| field.monomial(monomial.clone())).collect();
        let product = vars.iter().fold(field.one(), |product, &var| product * field.var(var));
        let rest = [&[element.clone(), field.var(z), product], targets].concat();
        let inputs = [basis, &monomials, &rest].map(|polys| self.ideal(polys));
        match self.module(&inputs.each_ref(), ELIMINANT, 1 + targets.len())?.columns().pop() {
            Some(column) => Ok(column),
            None => fail!(Singular, "Singular returned 0 for a characteristic polynomial"),
        }
    }
}
