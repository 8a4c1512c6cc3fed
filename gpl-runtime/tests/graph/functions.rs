//! Point and line functions: types, defaults, and what an assignment keeps.

use gpl_runtime::Domain::{Lines, Points};
use gpl_runtime::ValueType::{Bit, Char, Fixed, Float};
use gpl_runtime::{ErrorKind, Graph, Result, Value, ValueType};

fn with_point_function(name: &str, value_type: ValueType, value: impl Into<Value>) -> Graph {
    let mut graph = Graph::from_iter([(1, 2)]);
    graph.declare_function(Points, name, value_type, None).unwrap();
    graph.set_point_value(name, 1, value).unwrap();
    graph
}

#[test]
fn an_unassigned_value_reads_as_init_or_blank() -> Result<()> {
    let mut graph = Graph::from_iter([(1, 2)]);
    graph.declare_function(Lines, "cost", Float, Some(3.into()))?;
    graph.declare_function(Points, "label", Char, None)?;
    graph.declare_function(Points, "seen", Bit, None)?;
    assert_eq!(graph.line_value::<f64>("cost", (2, 1))?, 3.0);
    assert!(!graph.has_line_value("cost", (2, 1))?);
    assert_eq!(graph.point_value::<String>("label", 1)?, "");
    assert!(!graph.point_value::<bool>("seen", 1)?);
    Ok(())
}

#[test]
fn names_match_in_any_letter_case() -> Result<()> {
    let graph = with_point_function("Höhe", Float, 2);
    assert_eq!(graph.point_value::<f64>("HÖHE", 1)?, 2.0);
    Ok(())
}

#[test]
fn a_value_is_never_changed_to_fit() {
    let mut graph = with_point_function("n", Fixed, 2.0);
    for value in [Value::from(1.5), f64::NAN.into(), 1e19.into(), "7".into()] {
        assert_eq!(graph.set_point_value("n", 1, value).unwrap_err().kind(), ErrorKind::WrongType);
    }
    assert_eq!(graph.point_value::<i64>("n", 1).unwrap(), 2);
    let text = with_point_function("n", Char, "two");
    let error = text.point_value::<f64>("n", 1).unwrap_err();
    assert_eq!(error.to_string(), "n holds the text \"two\" at point 1, not a FLOAT");
}

#[test]
fn an_assignment_keeps_the_declared_functions_and_gains_the_rest() -> Result<()> {
    let mut target = with_point_function("own", Fixed, 9);
    target.assign(with_point_function("gained", Char, "x"))?;
    let functions: Vec<_> = target.functions(Points).collect();
    assert_eq!(functions, [("own", Fixed), ("gained", Char)]);
    assert!(!target.has_point_value("own", 1)?);
    assert_eq!(target.point_value::<String>("gained", 1)?, "x");
    Ok(())
}

#[test]
fn a_clash_of_types_changes_nothing() {
    let mut numbers = with_point_function("f", Float, 1.5);
    let mut text = with_point_function("F", Char, "x");
    text.add_line(2, 3);
    assert!(numbers.add_graph(&text).is_err());
    assert!(numbers.assign(text).is_err());
    assert_eq!(numbers, Graph::from_iter([(1, 2)]));
    assert_eq!(numbers.point_value::<f64>("f", 1).unwrap(), 1.5);
}

#[test]
fn erasing_a_function_leaves_it_declared() -> Result<()> {
    let mut graph = with_point_function("f", Float, 1.5);
    graph.erase_function(Points, "f")?;
    assert!(!graph.has_point_value("f", 1)?);
    let error = graph.erase_function(Points, "g").unwrap_err();
    assert_eq!(error.to_string(), "there is no point function g (there is f)");
    Ok(())
}
