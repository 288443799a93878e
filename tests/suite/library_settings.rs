//! `neron.lib` from every kind of basering, and what it leaves of the caller's state.

use crate::library::{NODE, assert_refused, run};

/// Checks the problem in `I`, `Y` and `y`: the result is proved, and a lift solves it.
const SOLVE: &str = r#"
    def @C = neronDesing(I, Y, y, "precision", 4);
    check(neronVerify(@C), "proved");
    check(vanishes(I, Y, neronLift(I, Y, y, 9, "precision", 4), var(1)^9), "a lift");
    check(vanishes(I, Y, neronLift(@C, 9), var(1)^9), "a lift from the result");
"#;
const PROBLEM: &str = "ideal Y = var(2),var(3); ideal I = Y[1]*Y[2]-var(1)^2-var(1)^6;
    ideal y = var(1)+var(1)^2, var(1)-var(1)^2+var(1)^3;";

#[test]
fn orderings_and_options_do_not_change_the_result() {
    let result = |ordering: &str, options: &str| {
        let show = "neronShow(@C, \"format\", \"json\");";
        run(&format!("ring R = 0,(x,u,v),{ordering}; {options} {PROBLEM} {SOLVE} {show}"))
    };
    let expected = result("dp", "short = 0;");
    for ordering in ["lp", "ds", "(ds(1),dp(2))", "(c,wp(1,2),ls(1))"] {
        assert_eq!(result(ordering, "short = 1; option(redSB, intStrategy);"), expected, "{ordering}");
    }
}

#[test]
fn prime_fields_and_indexed_names() {
    for ring in ["2,(x,u,v)", "32003,(x,u,v)", "536870909,(x,u,v)", "0,(x(1),y(1..2))", "5,(x(1)(2),@u,v')"] {
        let problem = PROBLEM.replace("ideal y", "ideal values");
        run(&format!("ring R = {ring},dp; {problem} {}", SOLVE.replace("Y, y", "Y, values")));
    }
}

#[test]
fn parameters_and_a_minpoly_give_the_residue_field() {
    for (field, minpoly, relations) in
        [("0,a", "minpoly = a^2-2;", 1), ("5,a", "minpoly = a^2-2;", 1), ("0,a,b", "", 0)]
    {
        run(&format!(
            r#"ring R = ({field}),(x,u,v),dp; {minpoly} short = 1;
            ideal Y = u,v; ideal I = u*v-x^2-x^6; ideal y = (a+1)*x, x/(a+1); {SOLVE}
            check(short == 1, "short");
            setring @C;
            check(npars(@C) == 0 and rvar(a) > 0, "a is a variable of C");
            check((reduce(a^2-2, std(neronRelations)) == 0) == {relations}, "its relation");"#
        ));
    }
}

#[test]
fn a_qring_and_the_settings_state_the_same_problem() {
    let solve = |setting: &str, more: &str| {
        run(&format!(
            r#"{setting} def C = neronDesing(u^2+u*v+v^2, ideal(u,v), ideal(a*t, t) {more});
            neronShow(C, "format", "json");
            setring C; check(size(neronBase) == 1 and reduce(t^3-s^2, std(neronBase)) == 0, "J");"#
        ))
    };
    let field = "ring S = (0,a),(s,t,u,v),dp; minpoly = a^2+a+1;";
    let expected = solve("ring R = 0,(a,s,t,u,v),dp;", r#", "base", t^3-s^2, "residue", a, a^2+a+1"#);
    assert_eq!(solve(&format!("{field} qring R = std(t^3-s^2);"), ""), expected);
    assert_eq!(solve(&format!("{field} qring R = std(t^3-s^2); option(qringNF);"), ""), expected);
}

#[test]
fn other_rings_are_refused() {
    let call = "neronDesing(u*v-x^2, ideal(u,v), ideal(x,x))";
    for coefficients in ["integer", "(integer,7)", "real", "(complex,9,j)", "(8,a)"] {
        assert_refused(&format!("ring R = {coefficients},(x,u,v),dp;"), &[(call, "Q or a prime field")]);
    }
    assert_refused("ring R = 2147483647,(x,u,v),dp;", &[(call, "characteristic")]);
    assert_refused(
        "ring S = 0,(x,u,v),dp; def R = nc_algebra(-1, 0); setring R;",
        &[(call, "not commutative")],
    );
}

#[test]
fn it_works_inside_procedures_and_without_a_basering() {
    run(&format!(
        r#"proc inner() {{
          ring R = 0,(x,u,v),ds; {PROBLEM} {SOLVE}
          def Q = neronQring(@C); setring Q;
          check(size(reduce(neronPi(I), std(0))) == 0, "a map from a local ring");
          return(@C);
        }}
        proc outer() {{ int T1_1, x; return(inner()); }}
        def C = outer();
        check(!defined(basering), "no basering");
        check(neronVerify(C) and typeof(neronQring(C)) != "none" and size(neronShow(C)) > 0, "a result");
        check(!defined(basering), "still none");"#
    ));
}

#[test]
fn the_users_names_and_state_are_left_alone() {
    // These are names of variables of C, of locals of the library, and of its static procedures.
    let names = "int T1_1, T2_1, W1_1, S1, @answer, @pipe, @ring, @i = 1,2,3,4,5,6,7,8;
        string neronSend = \"mine\"; proc neronAsk() { ERROR(\"not the library's\"); }";
    run(&format!(
        r#"{names}
        ring R = 0,(i,size_,C),ds; {PROBLEM}
        option(redSB); option(notWarnSB); short = 1; degBound = 30;
        proc state() {{
          return(string(names(Top), names(R), option(get), short, degBound, nameof(basering),
            T1_1, T2_1, W1_1, S1, @answer, @pipe, @ring, @i, neronSend, I, y));
        }}
        proc work() {{
          {SOLVE}
          def @Q = neronQring(@C);
          list @L = neronLocus(I, Y, y, "precision", 4), neronFactor(@C, neronLift(@C, 12), 3, "precision", 12);
          // Neither has a level, so their lists of steps would be empty.
          def @D = neronDesing(size_-i, size_, i);
          def @E = neronDesing(I, Y, y, "base", i^4);
          check(neronVerify(@D) and neronVerify(@E), "no levels");
          check(nameof(basering) == "R", "the basering");
        }}
        proc desing() {{ def @C = neronDesing(I, Y, y); }}
        string before;
        before = state(); work();
        check(state() == before, "the state");
        desing();
        check(state() == before, "the state after a ring was returned");"#
    ));
}

#[test]
fn large_exponents_and_long_answers_arrive_whole() {
    run(r#"
        ring R = 0,(x,u,v,w),(dp,L(1000000));
        def C = neronDesing(u-x^70000*v-w, ideal(u,v,w), ideal(0,0,0));
        check(neronVerify(C), "an exponent past 65535");
        ring S = 0,(x(1..6),Y(1..6)),dp;
        ideal I = Y(1)^2+Y(2)^2+Y(3)^2+Y(4)^2+Y(5)^2+Y(6)^2-x(1)^2-x(2)^2-x(3)^2-x(4)^2-x(5)^2-x(6)^2;
        def D = neronDesing(I, ideal(Y(1..6)), ideal(x(1..6)));
        check(size(neronShow(D, "format", "json")) > 10000 and neronVerify(D), "many lines of the link");"#);
}

#[test]
fn the_users_links_stay_open() {
    run(&format!(
        r#"link worker = "ssi:fork"; open(worker);
        {NODE} for (int i = 0; i < 5; i++) {{ check(neronVerify(neronDesing(I, Y, y)), "proved"); }}
        write(worker, quote(6*7)); check(read(worker) == 42, "the worker lives"); close(worker);"#
    ));
}
