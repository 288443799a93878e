//! An order for each unknown, and a prime, as settings of `neron.lib`.

use super::{NODE, assert_refused, run};

#[test]
fn each_unknown_may_have_its_own_order() {
    run(r#"
        ring R = 0,(x,Y1,Y2),dp; ideal I = Y2^2-Y1^3-Y1^4, Y1-x^2; ideal Y = Y1,Y2; ideal y = x^2, -x^3;
        ideal z = neronLift(I, Y, y, 9, "precision", intvec(3, 4));
        check(vanishes(I, Y, z, x^12) and jet(z[2], 5) == -x^3-1/2*x^5, "the branch that was typed");
        check(matrix(neronLift(I, Y, y, 9, "precision", list(3, 4))) == matrix(z), "a list");"#);
    assert_refused(
        NODE,
        &[
            (r#"neronDesing(I, Y, y, "precision", intvec(4, 4, 4))"#, "one for each of the 2 unknowns"),
            (r#"neronDesing(I, Y, y, "precision", intvec(4, 0))"#, "must be from 1"),
            (r#"neronDesing(I, Y, y, "precision", list(4, x))"#, "must be of type int"),
        ],
    );
}

#[test]
fn a_prime_gives_p_adic_solutions() {
    run(r#"
        ring R = 0,Y,dp;
        bigint root = bigint(leadcoef(neronLift(Y^2+7, Y, 5, 40, "prime", 2, "precision", 4)[1]));
        check((root^2 + 7) mod bigint(2)^40 == 0 and root mod 16 == 5, "a 2-adic root");
        bigint p = bigint(2)^61 - 1;
        root = bigint(leadcoef(neronLift(Y^2-1-p, Y, 1, 3, "prime", p, "precision", 1)[1]));
        check((root^2 - 1 - p) mod p^3 == 0, "a long prime");

        ring S = 0,(x,Y1,Y2),dp; ideal I = Y1*Y2-3*x; ideal Y = Y1,Y2;
        def C = neronDesing(I, Y, ideal(3, x), "prime", 3);
        check(neronVerify(C), "a proved result");
        ideal y = neronLift(C, 6); poly rest = subst(I[1], Y1, y[1], Y2, y[2]);
        for (; rest != 0; rest = rest - lead(rest)) {
          if (deg(lead(rest)) < 6) { check(bigint(leadcoef(rest)) mod 3^(6 - deg(lead(rest))) == 0, "a solution"); }
        }
        setring C; check(neronCentre[1] == 3 and neronCentre[2] == x, "the centre lies over (3, x)");"#);
    assert_refused(
        "ring R = 0,(x,Y1,Y2),dp; ideal I = Y1*Y2-3*x; ideal Y = Y1,Y2; ideal y = 3,x;
        def C = neronDesing(I, Y, y, \"prime\", 3);",
        &[
            (r#"neronDesing(I, Y, y, "prime", 6)"#, "6 is not a prime"),
            ("neronQring(C)", "local at the prime 3"),
            (r#"neronQring(C, "local", 1)"#, "local at the prime 3"),
        ],
    );
}
