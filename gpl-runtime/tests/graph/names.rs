//! The names of points.

use gpl_runtime::{Graph, Point};

#[test]
fn only_canonical_integers_of_up_to_18_digits_are_numbers() {
    for number in ["0", "7", "-7", "999999999999999999", "-999999999999999999"] {
        assert_eq!(Point::from(number).number(), number.parse().ok());
    }
    for text in ["", "-", "-0", "007", "+7", " 7", "7.0", "1e3", "1000000000000000000"] {
        assert_eq!(Point::from(text).text(), Some(text));
    }
    assert_eq!(Point::from(u64::MAX), Point::from("18446744073709551615"));
    assert_eq!(Point::from(i64::MIN).to_string(), i64::MIN.to_string());
}

#[test]
fn numbers_sort_before_text_whenever_the_text_was_first_seen() {
    let mut names = ["pear", "10", "apple", "-3", "9", "Zoo"].map(Point::from);
    names.sort();
    assert_eq!(names, ["-3", "9", "10", "Zoo", "apple", "pear"]);
    assert!(names[2] > 9 && names[3] > i32::MAX && "Zoo" == names[3]);
}

#[test]
fn names_may_be_dense_or_sparse_in_any_order() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut names: Vec<i64> = (0..3000).chain((1..3000).map(|n| n * n * 4001)).collect();
    random.shuffle(&mut names);
    let mut graph = Graph::default();
    assert!(names.iter().all(|&name| graph.add_point(name)));
    assert!(names.iter().all(|&name| graph.has_point(name) && !graph.has_point(-name - 1)));
    assert!(graph.points().eq(names));
}
