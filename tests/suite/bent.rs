//! Ideals that are no complete intersections, after changes of the unknowns that are not linear.

use neron::{ErrorKind, Method};

use crate::judge::{Judge, MINORS, Solved, desing, problem, refusal, session};

/// Each step adds a polynomial to the unknown with this number, in the equations.
type Bend = &'static [(usize, &'static str)];

const TRIANGULAR: Bend = &[(1, "Y2*Y6+x1*Y2"), (3, "Y4*Y6+x1*Y4")];
/// The second step moves an unknown that the first one used.
const BACK_AND_FORTH: Bend = &[(1, "Y5^2+x2*Y6"), (5, "x1*Y1")];

fn head(precision: u32, variables: usize, relations: &[&str]) -> String {
    let names: Vec<String> = (1..=variables).map(|i| format!("x{i}")).collect();
    format!("precision = {precision}\n[base]\nvariables = {names:?}\nrelations = {relations:?}")
}

fn equations(bend: Bend) -> Vec<String> {
    let moved =
        |text: String, (i, shift): &(usize, &str)| text.replace(&format!("Y{i}"), &format!("(Y{i}+{shift})"));
    MINORS.iter().map(|minor| bend.iter().fold(minor.to_string(), moved)).collect()
}

/// The 2×3 matrix `column`·`row`, in the bent coordinates.
fn point(bend: Bend, column: [&str; 2], row: [&str; 3]) -> Vec<String> {
    let mut values: Vec<String> = column.iter().flat_map(|a| row.map(|b| format!("({a})*({b})"))).collect();
    for (i, shift) in bend {
        let at = |text: String, (value, j): (&String, usize)| {
            text.replace(&format!("Y{j}"), &format!("({value})"))
        };
        let shift = values.iter().zip(1..).fold(shift.to_string(), at);
        values[i - 1] = format!("{}-({shift})", values[i - 1]);
    }
    values
}

fn text(head: &str, bend: Bend, point: &[String]) -> String {
    problem(head, &Vec::from_iter(equations(bend).iter().map(String::as_str)), point)
}

/// Solves the problem at the matrix `column`·`row`. Singular then judges the point of C over another solution, which
/// parts from that one in the order of the precision.
fn covers(head: &str, bend: Bend, method: Method, column: [&str; 2], row: [&str; 3]) -> Solved {
    let session = session();
    let solved = Solved::new(&text(head, bend, &point(bend, column, row)), method, &session);
    let least = solved.result.least_precision();
    let other = point(bend, column, [&format!("{}+x2^{least}", row[0]), row[1], row[2]]);
    let factored = solved.factor(&other, 3 * least + 6, least + 2, &session).unwrap();
    Judge::new(&solved, "", least + 2).require_point(&solved, &factored.point, &other);
    solved
}

const ROW: [&str; 3] = ["x1+x2^2+x1^5", "x2-x1*x2+x2^4", "x1+2*x2+x1^3"];

/// δ = 𝔪² whatever the coordinates, so d = (x1², x2²), and 𝔠 holds 𝔪⁸ and not 𝔪⁷.
#[test]
fn a_bend_does_not_change_the_precision() {
    let column = ["x1-x2+x2^3", "x1+3*x2+x1^4"];
    for bend in [&[], TRIANGULAR, BACK_AND_FORTH] {
        let short = text(&head(7, 2, &[]), bend, &point(bend, column, ROW));
        let request =
            refusal(desing(&short, Method::Recursive, &session()), ErrorKind::PrecisionTooLow, "expansion");
        assert_eq!(request.precision(), Some(8));
    }
    let solved = covers(&head(8, 2, &[]), TRIANGULAR, Method::Recursive, column, ROW);
    assert_eq!((solved.kind(), solved.result.least_precision()), ("expansion", 8));
}

#[test]
fn over_a_quadric_cone() {
    let row = ["x1+x3^2+x2^4", "x2+x1*x3", "x3+x1^3"];
    let solved =
        covers(&head(5, 3, &["x1*x2-x3^2"]), BACK_AND_FORTH, Method::Recursive, ["1", "x1+x3^3"], row);
    assert_eq!(solved.kind(), "expansion");
}

/// Two planes that meet in a point have no frame, and two levels leave no defect.
#[test]
fn over_a_base_that_is_not_cohen_macaulay() {
    let head = head(5, 4, &["x1*x3", "x1*x4", "x2*x3", "x2*x4"]);
    let solved =
        covers(&head, TRIANGULAR, Method::Recursive, ["1", "x1+x4^3"], ["x1+x3+x2^3", "x2+x4", "x1+x4^2"]);
    assert_eq!(solved.kind(), "homotopy");
}

#[test]
fn over_a_cusp() {
    let solved = covers(&head(6, 2, &["x1^2-x2^3"]), TRIANGULAR, Method::Direct, ["x2+x1^3", "x1+x2^2"], ROW);
    assert_eq!(solved.kind(), "direct");
}
