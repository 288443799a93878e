//! Each form of a polynomial or a series, against its clean form or the identity that defines it.

use super::*;
use crate::error::ErrorKind;
use crate::error::ErrorKind::{IllPosed, Limit, Malformed};
use crate::kernel::algebra::Truncation;
use crate::limits;

const Q: Field = Field::new(0);

/// Declared names. The first `x_count` are x, and the others U where `precision` is given.
struct Ring {
    field: Field,
    names: Vec<String>,
    x_count: Var,
    precision: Option<u32>,
}

fn ring(names: &str) -> Ring {
    Ring { field: Q, names: names.split(' ').map(String::from).collect(), x_count: 0, precision: None }
}

fn series(characteristic: u32, x: &str, precision: u32) -> Ring {
    let x_count = x.split(' ').count() as Var;
    Ring { field: Field::new(characteristic), x_count, precision: Some(precision), ..ring(&format!("{x} a")) }
}

impl Ring {
    fn typed(&self, text: &str) -> std::result::Result<Poly, Fault> {
        let fractions = &mut Fractions::new([], Some(self.names.len() as Var));
        let completion = Completion { x_count: self.x_count, precision: self.precision, fractions };
        let reader = Reader {
            field: self.field,
            dialect: Dialect::Typed {
                vocabulary: &Vocabulary::new(&self.names, self.x_count as usize, 0, []),
                admit: &|_| Ok(()),
            },
            budget: &mut Budget::default(),
            completion: (self.x_count > 0).then_some(completion),
        };
        reader.read(text)
    }

    fn printed(&self, text: &str) -> Result<Poly> {
        let names = Names::new(&self.names);
        parse_poly(text, self.field, &|name| names.exact(name))
    }

    #[track_caller]
    fn reads(&self, text: &str, clean: &str) {
        assert_eq!(self.typed(text).unwrap(), self.printed(clean).unwrap(), "{text}");
    }

    /// Asserts that `text` is refused, with a message that has `cause`, and carets that begin at `place`.
    #[track_caller]
    fn refuses(&self, text: &str, kind: ErrorKind, place: &str, cause: &str) {
        let Fault { span, error } = self.typed(text).expect_err(text);
        assert_eq!(error.kind(), kind, "{error}");
        assert!(error.to_string().contains(cause), "{error}");
        assert!(text[span.start..].starts_with(place), "{error}: at {span:?}");
    }
}

#[test]
fn printed_text_has_the_usual_precedence() {
    let r = ring("v0 v1 v5");
    let [a, b, c] = [0, 1, 2].map(|var| Q.var(var));
    let twice = r.printed("(-3*v5^2+1/2)*v0^2-v1").unwrap() * Q.int(2);
    assert_eq!(twice, (Q.one() - Q.int(6) * &c * &c) * &a * &a - Q.int(2) * &b);
    assert_eq!(r.printed("-v0^2").unwrap(), -(&a * &a));
    assert_eq!(r.printed("12/2/3*v0--v1*-v5").unwrap(), Q.int(2) * &a - &b * &c);
    assert_eq!(r.printed("v1*v0*v1^2*v5^0").unwrap(), &a * b.pow(3));
    assert_eq!(r.printed("2^62*4").unwrap(), r.printed("18446744073709551616").unwrap());
}

#[test]
fn printed_text_is_strict() {
    for text in ["2x", "x y", "xy", "x2", "x=y", "x;", "x_1", "3!", "sqrt(4)", "1/x", "", "? error"] {
        assert_eq!(ring("x y x1").printed(text).unwrap_err().kind(), Malformed, "{text}");
    }
}

#[test]
fn a_long_polynomial_is_read_whole() {
    let r = ring("x y");
    let terms = (0..200_000).map(|n| format!("{}*x^{}*y^{}", n + 1, n % 500, n / 500));
    let poly = r.printed(&terms.collect::<Vec<_>>().join("+")).unwrap();
    assert_eq!(poly.len(), 200_000);
    assert_eq!(poly.at(&[0, 1], &[Q.one(), Q.one()]), Q.int(100_000 * 200_001));
    assert_eq!(r.printed(&"+x".repeat(200_000)).unwrap(), Q.int(200_000) * Q.var(0));
}

#[test]
fn typed_forms_equal_their_clean_forms() {
    let r = ring("x y z");
    for (text, clean) in [
        ("x2y", "x^2*y"),
        ("3x2-1/2xy10z", "3*x^2-1/2*x*y^10*z"),
        ("2x^2 + xy^3", "2*x^2+x*y^3"),
        ("x^2y^3", "x^2*y^3"),
        ("x**3", "x^3"),
        ("1//2*x^2 - 3//4", "1/2*x^2-3/4"),
        ("x^{12} * y^(2)", "x^12*y^2"),
        ("x^2/3", "1/3*x^2"),
        ("x^3/3!", "1/6*x^3"),
        ("2^-2 x", "1/4*x"),
        ("2(x+y)(x-y) z", "2*x^2*z-2*y^2*z"),
        ("1/2(x+y)", "1/2*x+1/2*y"),
        ("x[y+{z}]", "x*y+x*z"),
        ("x^2 = y - z", "x^2-y+z"),
        ("x == y;", "x-y"),
        ("−x²·y¹⁰ – 3×z", "-x^2*y^10-3*z"),
        ("\n x +\n\ty\u{a0}\n - z ;\n", "x+y-z"),
        ("123456789012345678901234567890x/10", "12345678901234567890123456789*x"),
    ] {
        r.reads(text, clean);
    }
}

#[test]
fn an_index_may_be_written_in_any_style() {
    for declared in ["x1", "x_1", "x(1)", "x[1]", "x₁"] {
        for written in ["x1", "x_1", "x(1)", "x[1]", "x₁", "x_{1}"] {
            ring(&format!("{declared} y")).reads(&format!("2{written}^2y"), &format!("2*{declared}^2*y"));
        }
    }
    ring("x(1)(2) x12").reads("x(1,2) - x_12", "x(1)(2)-x12");
    ring("x(1) x(2) a").reads("ax(1)x(2)", "a*x(1)*x(2)");
    ring("Y1 Y2 x").reads("x2Y1Y_2", "x^2*Y1*Y2");
    ring("α β ȳ y'").reads("α2β - ȳy'", "α^2*β-ȳ*y'");
}

#[test]
fn a_declared_name_is_always_itself() {
    assert_eq!(ring("x y xy x2").typed("xy*x2").unwrap(), Q.var(2) * Q.var(3));
    assert_eq!(ring("x exp O").typed("exp(x)+O(x)").unwrap(), (Q.var(1) + Q.var(2)) * Q.var(0));
}

#[test]
fn what_has_two_readings_is_refused() {
    ring("x x2 y").refuses("1+x2y", Malformed, "x2y", "ambiguous");
    ring("a b ab c").refuses("abc", Malformed, "abc", "`ab*c` or `a*b*c`");
    ring("x_1 x(1)").refuses("x1", Malformed, "x1", "ambiguous");
    let r = ring("x y");
    for (text, place) in [
        ("x/2y", "2y"),
        ("1//2x", "2"),
        ("x/1//2", "1"),
        ("x^2^3", "^3"),
        ("x2^3", "x2"),
        ("(1+x)^1/2", "(1+x)"),
    ] {
        r.refuses(text, Malformed, place, "ambiguous");
    }
    let r = series(0, "x", 4);
    for (text, place) in [("1/ax", "ax"), ("1/2(1+x)", "2"), ("1/2exp(x)", "2"), ("xa^-1", "xa")] {
        r.refuses(text, Malformed, place, "ambiguous");
    }
}

#[test]
fn a_wrong_index_is_not_taken_for_an_exponent() {
    ring("x1 x2").refuses("x12", Malformed, "x12", "unknown variable");
    ring("x x1 x2").refuses("x3", Malformed, "x3", "unknown variable");
    ring("x").refuses("x1", Malformed, "x1", "did you mean `x`?");
    ring("x").refuses("x(2)", Malformed, "x(2)", "not a declared variable");
    ring("x Y1 Y2").refuses("x*y2", Malformed, "y2", "did you mean `Y2`?");
}

#[test]
fn a_slip_is_named_at_its_place() {
    let r = ring("x y");
    for (text, place, cause) in [
        (" ", "", "empty"),
        ("x+", "", "ends"),
        ("x+*y", "*y", "missing"),
        ("y*(x+1", "(", "never closed"),
        ("x+1)", ")", "closes nothing"),
        ("(x+1]", "]", "`)` is expected"),
        ("x 2", "2", "operator"),
        ("x\ny", "y", "operator"),
        ("x, y", ",", "string of its own"),
        ("x; quit;", ";", "string of its own"),
        ("x=y=1", "=1", "two sides"),
        ("0.5*x", ".", "fraction"),
        ("x^y", "y", "exponent"),
        ("x⁻", "⁻", "no digits"),
        ("x+\"y", "\"", "U+0022"),
        ("\\frac{x}{2}", "\\", "LaTeX"),
        ("1+x+...", "...", "polynomial is needed"),
        ("erf(x)", "erf", "the functions are exp, log"),
        ("x/(1+y)", "(1+y)", "polynomial is needed"),
        ("exp(x)", "exp", "polynomial is needed"),
        ("x^(1/2)", "x", "polynomial is needed"),
    ] {
        r.refuses(text, Malformed, place, cause);
    }
    r.refuses("x/(y-y)", IllPosed, "(y-y)", "vanishes");
    Ring { field: Field::new(3), ..r }.refuses("x/6", IllPosed, "6", "characteristic 3");
}

#[test]
fn series_have_their_known_coefficients() {
    let r = series(0, "x", 4);
    r.reads("x/(1+x)", "x-x^2+x^3");
    r.reads("(2-ax)^-1", "1/2+1/4*a*x+1/8*a^2*x^2+1/16*a^3*x^3");
    r.reads("exp(x)", "1+x+1/2*x^2+1/6*x^3");
    r.reads("log(1+x)", "x-1/2*x^2+1/3*x^3");
    r.reads("sqrt(4+4x)", "2+x-1/4*x^2+1/8*x^3");
    r.reads("(-8+8x^2)^(-2/3)", "1/4+1/6*x^2");
    r.reads("x^9+1/(1-x^3)", "1+x^3");
    r.reads("x+x^9", "x+x^9");
    r.reads("sqrt(x^2+x^3)", "x+1/2*x^2-1/8*x^3");
    series(7, "x", 2).reads("sqrt(2+x)", "3+1/6*x");
}

#[test]
fn series_satisfy_their_identities() {
    let u = "(x+a*y-3x*y+y^3)";
    for (p, precision) in [(0, 9), (32003, 9), (11, 11), (2, 9), (3, 10), (5, 1)] {
        let r = series(p, "x y", precision);
        let cut = Truncation::new(2, precision);
        let read = |text: String| r.typed(&text).unwrap();
        let unit = read(format!("1+{u}"));
        assert!(read(format!("1/(1+{u})")).times(&unit, Some(cut)).is_one());
        let root = read(format!("(1+{u})^(3/7)"));
        assert_eq!(root.pow_cut(7, Some(cut)), unit.pow_cut(3, Some(cut)), "{p}");
        if p == 0 || p >= precision {
            assert_eq!(read(format!("exp(log(1+{u}))")), unit.truncate(cut));
            assert_eq!(read(format!("exp(3ln(1+{u})/7)")), root);
        }
    }
}

#[test]
fn roots_in_a_prime_field_exist_exactly_for_the_powers() {
    for (p, index) in [(2, 3), (3, 2), (13, 2), (13, 3), (13, 5), (17, 2), (17, 4)] {
        let r = series(p, "x", 3);
        for c in 1..i64::from(p) {
            let least = (1..p.into()).map(|n| r.field.int(n)).find(|n| n.pow(index) == r.field.int(c));
            assert_eq!(r.typed(&format!("{c}^(1/{index})")).ok(), least, "{c} modulo {p}");
        }
    }
}

#[test]
fn a_series_that_does_not_exist_is_refused() {
    let r = series(0, "x", 5);
    r.refuses("x/x^2", IllPosed, "x", "not a unit");
    r.refuses("sqrt(x^3+x^4)", IllPosed, "sqrt", "`x = t^2`");
    r.refuses("sqrt(exp(x^2)-1)", IllPosed, "sqrt", "only of a unit");
    series(0, "x y", 5).refuses("sqrt(x^2+y^2)", IllPosed, "sqrt", "only of a unit");
    r.refuses("sqrt(2+x)", IllPosed, "sqrt", "no root");
    r.refuses("sqrt(x-1)", IllPosed, "sqrt", "no root");
    r.refuses("sqrt(a+x)", Malformed, "sqrt", "constant term");
    r.refuses("exp(1+x)", IllPosed, "exp", "is 0 at the origin");
    r.refuses("log(2+x)", IllPosed, "log", "is 1 at the origin");
    r.refuses("1/(a/a-1)", IllPosed, "(a/a", "vanishes");
    r.refuses("(1+x)^(1/0)", IllPosed, "^", "vanishes");
    series(3, "x", 4).refuses("exp(x)", IllPosed, "exp", "characteristic 3");
    series(2, "x", 4).refuses("sqrt(1+x)", IllPosed, "sqrt", "characteristic 2");
    for text in ["1/(1+x)", "exp(x)", "sqrt(1+x)", "O(x^3)"] {
        Ring { precision: None, ..series(0, "x", 1) }.refuses(text, Malformed, "", "`precision`");
    }
}

#[test]
fn an_order_term_must_cover_the_precision() {
    let r = series(0, "x1 x2", 4);
    for order in ["O(x^4)", "O(x1^5);", "O(x1^2x2²)", "O(x1, x2)^4", "O[x]^4", "O((x1+x2)^4)"] {
        r.reads(&format!("x1 + {order}"), "x1");
    }
    r.reads("x1 + O(x1**4, (x1, 0))", "x1");
    r.refuses("x1 + O(x1**4, (x1, 2))", IllPosed, "(x1, 2)", "`x1 = t+2`");
    r.refuses("x1+O(x^3)", IllPosed, "O(", "only to order 3");
    r.refuses("x1+O(x1^4, x2)", IllPosed, "O(", "only to order 1");
    for text in ["O(x^4)+x1", "x1*(1+O(x^4))", "x1*O(x^4)"] {
        r.refuses(text, Malformed, "O(", "very end");
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let r = ring("x Y1 Y2");
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    r.reads(&nested(limits::NESTING), "x");
    r.reads(&nested(limits::NESTING).replace('(', "√(").replace('x', "1"), "1");
    r.reads("x^100000", "x^50000*x^50000");
    r.reads(&format!("{}x", "-".repeat(100_000)), "x");
    for (text, cause) in [
        (nested(100_000).as_str(), "nested"),
        ("(x+Y1+Y2)^1000000", "exponents"),
        ("x^4294967297", "exponents"),
        ("x4294967297", "degree"),
        ("x^100000*x", "degree"),
        ("(x^65536)^65536", "degree"),
        ("(x+Y1+Y2)^5000", "expand"),
        ("(1+x)^100000", "expand"),
        ("(10^100000)^100000", "digits"),
        (&"9".repeat(limits::DIGITS + 1), "digits"),
    ] {
        r.refuses(text, Limit, "", cause);
    }
    series(0, "x y z", 100_000).refuses("1/(1-x-y-z)", Limit, "", "expand");
    series(0, "x", 100_000).refuses("1/(1-a^2x)", Limit, "", "degree");
    assert_eq!(r.printed("(x^1000000)^5000").unwrap_err().kind(), Limit);
}

#[test]
fn real_use_is_within_the_limits() {
    assert_eq!(ring("x y z").typed("(1+x+y+z)^40").unwrap().len(), 41 * 42 * 43 / 6);
    assert_eq!(series(0, "x", 100_000).typed("1/(1-x)").unwrap().len(), 100_000);
    assert_eq!(series(0, "x", 1000).typed("x*sqrt(1+x)+exp(x)/(1-x)").unwrap().len(), 1000);
    assert_eq!(series(0, "x y", 100).typed("exp(x+y)").unwrap().len(), 5050);
}
