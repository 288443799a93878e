//! Computing with a result in Singular: its levels, its centre and its maps.

use super::{NODE, PRELUDE, assert_refused, installed, run};

#[test]
fn the_levels_of_the_tower_are_polynomials_that_obey_the_construction() {
    run(r#"
        proc judge(def C, int levels)
        {
          def T = neronTower(C); setring T;
          check(size(neronLevels) == levels, "the number of levels");
          ideal all = std(lead(neronDefinitions));
          check(size(reduce(neronEliminated, all)) == 0 and size(all) == size(neronEliminated), "the leads");
          ideal centre = std(imap(C, neronCentre) + neronDefinitions);
          list level; ideal steps; int i, j; int found;
          for (j = 1; j <= levels; j++) {
            level = neronLevels[j];
            check(typeof(level[3]) + typeof(level[4]) + typeof(level[5]) + typeof(level[6]) + typeof(level[7])
              == "idealidealpolymatrixmatrix" and size(level[3]) > 0 and size(level[4]) > 0, "types");
            check(reduce(level[5] * det(level[6]) * det(level[7]), centre) != 0, "s, s' and s'' are units");
            steps = steps + reduce(level[3] + level[4], neronDefinitions);
          }
          // Once the definitions are put in, each h and g is 0 or a relation of C.
          for (i = 1; i <= ncols(steps); i++) {
            found = steps[i] == 0;
            for (j = 1; j <= ncols(neronRelations); j++) { found = found or steps[i] == neronRelations[j]; }
            check(found, "a relation");
          }
          check(matrix(imap(C, neronRelations)) == matrix(neronRelations), "the same C");
        }
        ring R = 0,(x,Y1,Y2),dp; ideal I = Y1*Y2-x^2; ideal Y = Y1,Y2;
        def C = neronDesing(I, Y, ideal(x+x^2, x-x^2+x^3), "precision", 4, "method", "recursive");
        judge(C, 1);
        judge(neronDesing(I, Y, ideal(x, x), "method", "direct"), 1);
        def T = neronTower(C); setring T; list level = neronLevels[1];
        check(reduce(imap(R, I)[1] - level[1]^(level[2]+1) * level[4][1], std(level[3] + neronDefinitions + neronRelations)) == 0,
          "f(Y) = d^(e+1) g");
        ring S = 0,(x1,x2,Y1,Y2),dp;
        judge(neronDesing(Y1*Y2-x1*x2, ideal(Y1,Y2), ideal(x1,x2), "method", "recursive"), 2);
        def Smooth = neronTower(neronDesing(Y1-x1, Y1, x1, "base", ideal(x2, Y2))); setring Smooth;
        check(neronLevels[1][1] == 1 and size(neronLevels[1][4]) == 0, "no level");"#);
}

#[test]
fn the_centre_is_the_point_of_c_under_y() {
    run(r#"
        ring R = (0,a),(x,Y1,Y2),dp; minpoly = a^2-2;
        def C = neronDesing(Y1^2-2*Y2^2-x, ideal(Y1,Y2), ideal(3*a, 3), "precision", 1);
        setring C; ideal centre = std(neronCentre);
        check(vdim(centre) == 2 and size(reduce(neronRelations + x + (a^2-2), centre)) == 0, "a point over k'");
        check(reduce(neronMap[1] - 3*a, centre) == 0 and reduce(neronMap[2] - 3, centre) == 0, "under y");

        ring S = 0,(x,Y1,Y2),dp;
        def D = neronDesing(Y1*Y2-6-x, ideal(Y1,Y2), ideal(2,3), "precision", 1);
        def L = neronQring(D, "local", 1); setring L;
        map shift = D, neronShift;
        check(size(reduce(shift(neronRelations), std(0))) == 0, "a map from C");
        ideal centre = shift(neronCentre);
        check(size(jet(centre, 0)) == 0 and vdim(std(centre)) == 1, "the centre goes to the origin");
        ideal image = shift(neronMap);
        check(matrix(image) == matrix(neronMap) and jet(image[2], 0) == 3, "under B");"#);
}

#[test]
fn a_saved_result_is_read_from_its_text_or_its_file() {
    let sandbox = installed();
    sandbox.neron("desing node.toml -o it's.json").ok();
    sandbox.write(
        "names.toml",
        "base.variables = ['deg']\nalgebra = {variables = ['α'], relations = ['α^2-deg^2']}\nsolution.'α' = 'deg'",
    );
    sandbox.neron("desing names.toml -o names.json").ok();
    sandbox.singular(&format!(
        r#"{PRELUDE} def C = neronRead("it's.json");
        check(!defined(basering) and neronVerify(C), "from a file");
        check(neronVerify(neronRead("names.json")), "names that Singular cannot spell");
        def D = neronRead(read("it's.json"));
        check(neronShow(D, "format", "json") == read("it's.json"), "from its text");
        {NODE}
        check(vanishes(I, Y, neronLift(D, 12), x^12), "a lift");
        def Q = neronQring(D); setring Q;
        check(size(reduce(neronPi(I), std(0))) == 0 and neronPi[1] == x, "a map from the basering");"#
    ));
    assert_refused(
        NODE,
        &[
            (r#"neronRead("absent.json")"#, "cannot read absent.json"),
            (r#"neronRead("node.toml")"#, "not a result"),
            (r#"neronRead("{")"#, "cut short"),
            ("neronRead(1)", "must be of type string"),
        ],
    );
}

#[test]
fn y_may_be_a_list_or_a_map() {
    run(r#"
        ring B = 0,(u,v),dp;
        ring R = 0,(Y2,x,Y1),dp; ideal I = Y1*Y2-2*x^2; ideal Y = Y1,Y2;
        def C = neronDesing(I, Y, ideal(x, 2*x));
        map whole = R, 2*x, x, x;
        map part = B, x, 2*x;
        check(neronShow(neronDesing(I, Y, list(x, 2*x))) == neronShow(C), "a list");
        check(neronShow(neronDesing(I, Y, whole)) == neronShow(C), "a map of the basering");
        check(neronShow(neronDesing(I, Y, part)) == neronShow(C), "a map from the unknowns");
        check(matrix(neronFactor(C, whole, 5)) == matrix(neronFactor(C, list(x, 2*x), 5)), "a true solution");"#);
    assert_refused(
        &format!("{NODE} map moving = R, x^2, x, x;"),
        &[("neronDesing(I, Y, moving)", "sends `x` to x^2"), ("neronDesing(I, Y, list(x, R))", "each entry")],
    );
}

#[test]
fn the_map_from_b_works_in_and_out_of_procedures() {
    run(&format!(
        r#"{NODE}
        proc judge(ideal J)
        {{
          def Q = neronQring(neronDesing(J, ideal(Y1,Y2), ideal(x,x))); setring Q;
          check(size(reduce(neronPi(J), std(0))) == 0 and size(neronPi(J)) == 1, "J maps to 0");
        }}
        proc aliased() {{ def r = basering; setring r; return(neronDesing(I, Y, y)); }}
        judge(I);
        def C = aliased(); def Q = neronQring(C); setring Q;
        check(size(reduce(neronPi(I), std(0))) == 0, "a name that has ended with its procedure");
        check(!defined(neronSource1), "no name is made for a global ring");
        proc outer() {{ ring S = 0,(Y2,x,Y1),dp; judge(Y1*Y2-x^2); judge(Y1^2-Y2^2); }}
        outer();
        check(!defined(neronSource2), "one name for one ring");
        outer();"#
    ));
}

#[test]
fn the_cone_at_a_dense_point_is_a_qring() {
    run(r#"
        ring R = 0,(x,X,Y,Z),dp; poly u = x+x^2+3*x^3; poly v = x^2-2*x^3; ideal I = X*Y-Z^2;
        def Q = neronQring(neronDesing(I, ideal(X,Y,Z), ideal(u^2, v^2, u*v))); setring Q;
        check(size(reduce(neronPi(I), std(0))) == 0, "I maps to 0");
        check(reduce(neronMap[1] - x^2, std(0)) != 0, "X is not fixed");"#);
}

#[test]
fn the_equations_may_have_parameters() {
    run(r#"
        ring R = (0,a),(x,Y1,Y2),dp; ideal I = Y1*Y2-a*x^2-x^5/(a+1); ideal Y = Y1,Y2;
        def C = neronDesing(I, Y, ideal(a*x, x), "precision", 4);
        check(neronVerify(C) and vanishes(I, Y, neronLift(C, 9), x^9), "a lift from a proved result");"#);
}

#[test]
fn errors_speak_of_the_arguments() {
    assert_refused(
        "ring R = (0,a),(x,u,Y1,Y2),dp; ideal I = Y1*Y2-x^2; ideal Y = Y1,Y2; ideal y = x,x;
        def C = neronDesing(I, Y, y, \"base\", u);",
        &[
            ("neronDesing(I, Y, ideal(x, Y1))", "y involves the unknown `Y1`"),
            (r#"neronDesing(I, Y, y, "base", x*Y2)"#, "put that relation into I"),
            (r#"neronDesing(I, Y, y, "base", u-1)"#, "constant term"),
            (r#"neronDesing(I, Y, y, "residue", u, u^2-x)"#, "relations of k' involve `x`"),
            (r#"neronDesing(I, Y, y, "residue", Y1, 0)"#, "as an unknown, and as a generator"),
            (r#"neronDesing(I, Y, y, "base", u, "witness", list(I, Y, 1))"#, "f has 1"),
            (r#"neronDesing(I, Y, y, "base", u, "precision", 1, "method", "recursive")"#, "precision"),
            ("neronFactor(C, ideal(x, Y1), 3)", "`Y1`"),
        ],
    );
}

#[test]
fn expanded_levels_have_the_relations_of_their_coefficients() {
    run(r#"
        ring R = 0,(x1,x2,Y1,Y2,Y3,Y4,Y5,Y6),dp;
        ideal Y = Y1,Y2,Y3,Y4,Y5,Y6;
        ideal row = x1+x2^2, x2, x1+x2;
        ideal start = row, (1+x1+x1^2) * row;
        def C = neronDesing(minor(matrix(Y, 2, 3), 2), Y, start, "precision", 4, "method", "recursive");
        def T = neronTower(C); setring T;
        check(size(neronLevels) == 2 and neronLevels[1][1] * neronLevels[2][1] == x1*x2, "the parameters");
        // The first level has the coefficients of 1 and x2 for each of the six T.
        ideal g = neronLevels[1][4], neronLevels[2][4];
        check(size(neronLevels[1][4]) >= 12 and size(g + neronRelations) == size(neronRelations), "relations of C");"#);
}
