//! Forgeries in which C agrees with its steps, so that only the identities and the hypotheses can expose them.

use super::{LINE, NODE, Original, PARABOLA, QUADRIC, direct, last_level, levels, rank_one};
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::methods::common::result::Proof;
use crate::methods::recursion::data::{Level, Step};
use crate::{Desingularization, ErrorKind, Method, verify};

fn set_to_zero(polys: &mut [Poly], var: Var) {
    polys.iter_mut().for_each(|poly| *poly = poly.at_zero(|other| other == var));
}

#[test]
fn a_proposition_without_one_of_its_free_t() {
    for original in [Original::proposition(), Original::with_multiplier()] {
        original.rejects_consistent("Σ GᵢHᵢ is not P·Id", |result| {
            let Level { t, step: Step::Proposition { direction, coordinates, .. }, .. } = last_level(result)
            else {
                unreachable!()
            };
            set_to_zero(direction, t.pop().unwrap());
            coordinates.pop();
        });
    }
}

#[test]
fn a_homotopy_step_without_one_of_its_lambda() {
    let original = Original::homotopy();
    for (is_listed, words) in [(true, "g is not G/dᵉ⁺¹"), (false, "do not fit together")] {
        original.rejects_consistent(words, |result| {
            let Level { g, step: Step::Homotopy { lambda, .. }, .. } = last_level(result) else {
                unreachable!()
            };
            set_to_zero(g, lambda[0]);
            lambda.drain(..usize::from(!is_listed));
        });
    }
}

/// The gradient (x², y², 0) has a syzygy that the moves by 𝔪 do not give.
const WITH_LAMBDA: &str = "
    algebra = { variables = ['Y1', 'Y2', 'Y3'], relations = ['x^2*Y1+y^2*Y2+x*y*Y3^2'] }
    solution = { Y1 = '0', Y2 = '0', Y3 = '0' }";

#[test]
fn a_direct_step_that_misses_solutions() {
    let original = Original::new(super::PLANE, WITH_LAMBDA, Method::Direct, "direct");
    original.rejects_consistent("do not generate the syzygies", |result| {
        let step = direct(result);
        set_to_zero(&mut step.g, step.lambda.pop().unwrap());
    });
    original.rejects_consistent("h is not Y − ȳ − W·T", |result| {
        let step = direct(result);
        let free = *step.t.iter().find(|t| !step.pivots.contains(t)).unwrap();
        set_to_zero(&mut step.g, free);
        set_to_zero(&mut step.h, free);
    });
    for (value, words) in
        [("x*L1", "do not generate"), ("L1^2", "with S over A"), ("L1*T3_1", "with S over A")]
    {
        original.rejects_consistent(words, |result| {
            let step = direct(result);
            step.g = step.g.iter().map(|g| g.at(&step.lambda[..1], &[original.poly(value)])).collect();
        });
    }
    original.rejects_consistent("is not reached by", |result| result.congruence = direct(result).ideal());
    original.rejects_consistent("up to a unit", |result| {
        let step = direct(result);
        (step.unit, step.gamma) = (&step.unit * original.poly("x"), step.gamma.scale(&original.poly("x")));
    });
}

/// In characteristic 2 the derivative of Λ² hides it.
#[test]
fn a_direct_step_that_is_not_linear_in_lambda() {
    let original = Original::new(
        &format!("characteristic = 2\n{}", super::PLANE),
        WITH_LAMBDA,
        Method::Direct,
        "direct",
    );
    original.rejects_consistent("with S over A", |result| {
        let step = direct(result);
        step.g = step.g.iter().map(|g| g.at(&step.lambda[..1], &[original.poly("L1+L1^2")])).collect();
    });
}

/// Over A\[z\]/(z²) each e is 1. The identities survive in the quotient by x²z and y²z, where e = 1 is too small.
#[test]
fn a_smaller_e_with_its_congruence() {
    let thick = "base = { variables = ['x', 'y', 'z'], relations = ['z^2'] }";
    for (algebra, kind) in [(QUADRIC.into(), "proposition"), (rank_one(["x", "y", "x+y"]), "homotopy")] {
        let original = Original::new(thick, &algebra, Method::Recursive, kind);
        original.rejects_consistent("(0 : dᵉ) is not (0 : dᵉ⁺¹)", |result| {
            result.problem.base_relations.extend(["x^2*z", "y^2*z"].map(|text| original.poly(text)));
        });
    }
}

/// dᵉ⁺¹g does not see y, but at a true solution g would be y and not 0.
#[test]
fn a_term_that_d_kills_added_to_g() {
    let base = "base = { variables = ['x', 'y'], relations = ['y^2', 'x^2*y'] }";
    let original = Original::new(base, NODE, Method::Recursive, "proposition");
    original.rejects_consistent("g is not dᵉb at T = 0", |result| {
        last_level(result).g[0] = &last_level(result).g[0] + original.poly("y");
    });
    let base = "base = { variables = ['x', 'y', 'z'], relations = ['z^2', 'x*z', 'y*z'] }";
    let algebra = rank_one(["x", "y", "x+y"]);
    let original = Original::new(base, &algebra, Method::Recursive, "homotopy");
    original.rejects_consistent("g is not dᵉσb at T = Λ = 0", |result| {
        last_level(result).g[0] = &last_level(result).g[0] + original.poly("z");
    });
}

#[test]
fn the_result_of_another_ideal() {
    for original in Original::all() {
        // With a further equation, π(I) is not 0. With a weaker one, some solutions do not factor.
        let is_direct = original.result.method() == "direct";
        let words = if is_direct { "neither deduced" } else { "a multiplier N does not lie in ((f):I)" };
        original.rejects(words, |result| {
            result.problem.equations.push(original.poly("Y1") - &result.ground.start[0]);
        });
        original.rejects("the system f does not lie in I", |result| {
            result.problem.equations.iter_mut().for_each(|f| *f = &*f * original.poly("x"));
        });
    }
}

#[test]
fn a_wrong_multiplier() {
    let original = Original::with_multiplier();
    // x is N at the start, so P(y′) stays what it was.
    original.rejects_consistent("a multiplier N does not lie in ((f):I)", |result| {
        let (unknowns, start) = (result.ground.unknowns.clone(), result.ground.start.clone());
        let Step::Proposition { witness, .. } = &mut last_level(result).step else { unreachable!() };
        witness.iter_mut().for_each(|term| term.multiplier = term.multiplier.at(&unknowns, &start));
    });
    let original = Original::direct();
    original.rejects_consistent("an inverted element vanishes at the centre", |result| {
        direct(result).multiplier = original.poly("Y1");
    });
    let original = Original::homotopy();
    original.rejects_consistent("𝒥σF is not P·F + c(F, F)", |result| {
        let Step::Homotopy { witness, .. } = &mut last_level(result).step else { unreachable!() };
        witness.p = &witness.p + original.poly("x^20");
    });
}

#[test]
fn a_weaker_s_double_prime() {
    let original = Original::with_multiplier();
    let one = original.poly("1");
    original.rejects_consistent("P(Y) is not d·s″", |result| {
        last_level(result).s_double_prime = Matrix::scalar(&last_level(result).s, 1);
    });
    original.rejects_consistent("a multiplier N does not lie in ((f):I)", |result| {
        last_level(result).s_double_prime = Matrix::scalar(&one, 0);
    });
    let original = Original::homotopy();
    for j in 0..2 {
        original.rejects_consistent("a matrix Ξ that kills F(Y)", |result| {
            levels(result)[j].s_double_prime = Matrix::scalar(&one, 3);
        });
    }
}

#[test]
fn a_tower_that_does_not_start_from_the_solution() {
    for original in [Original::proposition(), Original::homotopy()] {
        original.rejects_consistent("f(ȳ) is not Σ d^(2e+1)·b", |result| {
            levels(result)[0].b[0] = &levels(result)[0].b[0] + original.poly("x^20");
        });
        original.rejects_consistent("P(y′) is not d·s", |result| {
            last_level(result).s = &last_level(result).s + original.poly("x^20");
        });
        original.rejects_consistent("h is not Y − y′ − dᵉW", |result| {
            last_level(result).h[0] = &last_level(result).h[0] + original.poly("x^20");
        });
    }
    let original = Original::new(
        "base = { variables = ['x'], relations = ['x^9'] }",
        NODE.replace("-x^7", "").as_str(),
        Method::Recursive,
        "recursive",
    );
    original.rejects("the start does not solve I", |result| {
        result.problem.equations[0] = &result.problem.equations[0] + original.poly("x^8");
    });
}

#[test]
fn a_localisation_that_is_not_smooth_or_not_all_of_b() {
    let original = Original::new(LINE, PARABOLA, Method::Auto, "smooth");
    let [y1, y2] = ["Y1", "Y2"].map(|name| original.poly(name).as_var().unwrap());
    let with = |system: &[&str], pivots: &[Var], multiplier: &str, words: &str| {
        original.rejects_consistent(words, |result| {
            let Proof::Localisation(local) = &mut result.proof else { unreachable!() };
            local.system = system.iter().map(|f| original.poly(f)).collect();
            (local.pivots, local.multiplier) = (pivots.into(), original.poly(multiplier));
        });
    };
    with(&["Y1^2-Y2"], &[y1], "1", "the Jacobian minor in the pivots vanishes");
    with(&["Y1^2-Y2", "Y1-x"], &[y2, y1], "1", "the system f does not lie in I");
    with(&[], &[], "1", "a multiplier N does not lie in ((f):I)");
    with(&[], &[], "Y1^2-Y2", "an inverted element vanishes");
    with(&["Y1^2-Y2"], &[], "1", "one pivot for each relation");
    original.rejects_consistent("the unknowns are not the Y of the equations", |result| {
        result.ground.unknowns.remove(0);
        result.ground.start.remove(0);
    });
}

#[test]
fn another_residue_field() {
    let base = format!("{LINE}\nresidue = {{ variables = ['i', 't'], relations = ['i^2+1'] }}");
    let original = Original::new(&base, NODE, Method::Recursive, "proposition");
    original.rejects_consistent("do not generate the residue ideal", |result| {
        result.ground.system.clear();
        result.ground.pivots.clear();
    });
    original.rejects_consistent("a relation does not vanish at the centre", |result| {
        result.ground.system.push(original.poly("t-1"));
        result.ground.pivots.extend(original.poly("t").as_var());
    });
    original.rejects_consistent("an inverted element vanishes at the centre", |result| {
        result.ground.multiplier = original.poly("i^2+1");
    });
}

/// Each definition is within the limits, but one inside another their exponents would overflow.
#[test]
fn definitions_that_multiply_their_degrees() {
    let base = format!("{}\nresidue.variables = ['t']", super::PLANE);
    let original = Original::new(&base, QUADRIC, Method::Recursive, "proposition");
    for (first, eliminates) in [("T1_1", true), ("t", false)] {
        let mut forged = original.result.clone();
        original.reassemble(&mut forged);
        let mut inner = original.poly(first);
        for level in levels(&mut forged) {
            let Step::Proposition { direction, .. } = &mut level.step else { unreachable!() };
            let [w, y] = [level.increment[0], level.point[0]].map(|var| inner.field().var(var));
            (direction[0], level.h[0]) = (inner.pow(1000), &y - w.pow(1000));
            inner = y;
        }
        let blocks = forged.proof.blocks(&forged.problem, &forged.ground);
        let residue = forged.ground.residue_block(&forged.problem);
        let whole = crate::kernel::certificate::presentation::Presentation::new(
            &forged.problem,
            [&residue].into_iter().chain(&blocks),
        );
        (forged.relations, forged.inverted) = (whole.relations, whole.inverted);
        forged.variables.truncate(if eliminates { 1 } else { usize::MAX });
        let saved = Desingularization::from_json(forged.to_json().as_bytes()).unwrap();
        assert_eq!(verify(&saved, &original.session).unwrap_err().kind(), ErrorKind::Limit);
    }
}
