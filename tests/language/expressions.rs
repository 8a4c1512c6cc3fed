//! Arithmetic and comparison of elements.

use crate::helpers::{panic_of, simple};
use gpl::{Point, graph};

#[test]
fn integers_stay_integers_until_a_division_or_a_float() {
    let (n, size, x) = (7, 2_usize, 0.5_f32);
    let integers: [i64; 5] =
        [graph!(n + size * 3), graph!(size - n), graph!(-n), graph!(2 * *3 * *2), graph!(-2 * *2)];
    assert_eq!(integers, [13, -5, -7, 512, -4]);
    let floats: [f64; 5] = [
        graph!(n / size),
        graph!(n * x),
        graph!(4 * *x),
        graph!(2 * *-1),
        graph!((n + 1) / 4 - 1e0),
    ];
    assert_eq!(floats, [3.5, 3.5, 2.0, 0.5, 1.0]);
    assert_eq!(graph!(n + 1).pow(2), 64);
    assert_eq!(graph!({ [1, 2, 3].len() } * { n % 4 } + 3000000000), 3000000009);
}

#[test]
fn integers_floats_points_and_text_compare() {
    let (one, ash, big) = (Point::from(1), Point::from("Ash"), (1_i64 << 53) + 1);
    let (name, nan) = (String::from("Ash"), f64::NAN);
    assert!(graph!(one == 1 & one < 1.5 & 2 >= one & 1 == 1.0 & one == "1"));
    assert!(graph!(ash == name & ash > 99 & ash != 1 & name < "Elm" & one ^= ash));
    assert!(graph!(big > 9007199254740992.0));
    assert!(graph!(!(nan == nan | nan < 1 | nan >= 1)));
    assert_eq!(graph!(one + 1), 2);
}

#[test]
fn and_binds_tighter_than_or_and_both_stop_early() {
    let (g, yes, no) = (simple(&[(1, 2)]), true, false);
    assert!(graph!(yes | yes & no));
    assert!(graph!(!((yes | yes) & no)));
    assert!(graph!(!g(9) | I@DEG(g, 9) > 0));
    assert!(graph!(!(g(9) && I@DEG(g, 9) > 0) || no));
    assert!(graph!(!!yes) && graph!(!no) && graph!(yes XOR no));
}

#[test]
fn a_statement_assigns_to_rusts_variables() {
    let g = simple(&[(1, 2), (2, 3)]);
    let (mut n, mut x, mut last, mut found) = (0_usize, 0.0, Point::from(0), false);
    graph! {
        DO i IN POINTS(g);
            n = n + i;
            x = x + i / 2;
            last = i;
        END;
        found = g(2, 3);
    }
    assert_eq!((n, x, last, found), (6, 3.0, 3.into(), true));
}

#[test]
fn what_is_no_number_is_an_error_and_never_a_wrong_one() {
    let (ash, most, huge, minus_one) = (Point::from("Ash"), i64::MAX, u64::MAX, -1);
    let mut byte = 0_u8;
    assert!(
        panic_of(|| _ = graph!(ash + 1))
            .ends_with("in ash + 1: the point \"Ash\" is text, not a number")
    );
    assert!(panic_of(|| _ = graph!(most + 1)).ends_with("too large for an integer"));
    assert!(panic_of(|| _ = graph!(huge - 1)).ends_with("18446744073709551615 is too large"));
    assert!(panic_of(|| _ = graph!(2 * *minus_one)).ends_with("make the base a float"));
    assert!(panic_of(|| graph! { byte = byte - 1; }).ends_with("in byte: -1 does not fit in u8"));
}
