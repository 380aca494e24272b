//! Wrong data get a line, a column and a path.

use caten::Dialect::{Kicad, Scheme, Sexplib};
use caten::{Datum, ErrorKind, sexpr};

use super::*;

#[test]
fn a_wrong_type_is_placed() {
    let text = "((x\n  ((name \"é\") (ports . (80 \"443\")))))";
    let error = caten::serde::from_str::<One<Server>>(text).unwrap_err();
    assert_eq!((error.kind(), error.line(), error.column()), (ErrorKind::WrongType, 2, 28));
    assert_eq!(error.message(), r#"in `x.ports[1]`: expected u16, found the string `"443"`"#);
    let error = caten::serde::from_datum::<One<u8>>(&sexpr!((x - 1))).unwrap_err();
    assert_eq!(error.to_string(), "in `x`: expected u8, found the integer `-1`");
}

#[test]
fn fields_and_variants() {
    #[derive(Debug, Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Strict {
        #[serde(rename = "colour")]
        _colour: u8,
    }
    let shapes = |text| refusal::<One<Vec<Shape>>>(Scheme, text);
    assert_eq!(
        refusal::<One<Server>>(Scheme, "(x ((name a)))"),
        "in `x`: missing field `ports` at 1:4"
    );
    assert_eq!(refusal::<One<u8>>(Scheme, "(x 1) (x 2)"), "the field `x` is given twice at 1:8");
    assert_eq!(
        refusal::<One<u8>>(Scheme, "((0 1))"),
        "expected a name, found the integer `0` at 1:3"
    );
    assert_eq!(
        refusal::<Strict>(Scheme, "((color 1))"),
        "unknown field `color`; did you mean `colour`? at 1:3"
    );
    assert_eq!(
        shapes("(x (piont))"),
        "in `x[0]`: unknown variant `piont`; did you mean `point`? at 1:5"
    );
    assert_eq!(
        shapes("(x (circle a))"),
        "in `x[0].circle`: expected f64, found the symbol `a` at 1:12"
    );
    assert_eq!(
        shapes("(x point line)"),
        "in `x[1]`: expected `(line ...)`, found just its name at 1:10"
    );
}

#[test]
fn nothing_is_dropped_or_rounded() {
    assert_eq!(refusal::<u8>(Scheme, "1 2"), "expected u8, found 2 values at 1:1");
    assert_eq!(refusal::<(u8, u8)>(Scheme, "(1 2 3)"), "expected a list of 2, found more at 1:6");
    assert!(refusal::<Datum>(Scheme, "a b").starts_with("expected one datum"));
    assert!(refusal::<Vec<u8>>(Scheme, "(1 2 . 3)").contains("a dotted list"));
    assert!(refusal::<One<u8>>(Scheme, "((x 1) . 2)").starts_with("expected `(key value)`"));
    assert!(refusal::<Shape>(Scheme, "(point 1)").contains("expected no value"));
    assert!(refusal::<bool>(Sexplib, "").ends_with("found no value at 1:1"));
    assert!(refusal::<u8>(Scheme, "1.5").starts_with("expected u8"));
    assert!(refusal::<f32>(Scheme, "1e300").starts_with("expected f32"));
    assert!(refusal::<f64>(Kicad, "61E40312").starts_with("expected f64"));
}

#[derive(Debug, Serialize, Deserialize)]
struct Nest(Vec<Nest>);

#[derive(Debug, Deserialize)]
#[serde(untagged)]
enum Loose {
    Nest(#[expect(dead_code)] Vec<Loose>),
}

#[derive(Debug, Deserialize)]
struct Endless(#[expect(dead_code)] Option<Box<Endless>>);

fn nested(depth: usize, bottom: &str) -> String {
    "(".repeat(depth) + bottom + &")".repeat(depth)
}

#[test]
fn depth_is_an_error_even_on_a_small_stack() {
    let check = || {
        let deep = nested(9000, "");
        let kinds = [
            caten::serde::from_str::<Nest>(&deep).unwrap_err().kind(),
            caten::serde::from_str::<Loose>(&deep).unwrap_err().kind(),
            caten::serde::from_str::<serde_json::Value>(&deep).unwrap_err().kind(),
            caten::serde::from_str::<Endless>("1").unwrap_err().kind(),
            caten::serde::to_string(&(0..130).fold(Nest(vec![]), |it, _| Nest(vec![it])))
                .unwrap_err()
                .kind(),
        ];
        assert_eq!(kinds, [ErrorKind::TooDeep; 5]);
        assert!(caten::serde::from_str::<Loose>(&nested(250, "")).is_ok());
        let raw: Datum = caten::serde::from_str(&deep).unwrap();
        assert_eq!(caten::serde::to_string(&raw).unwrap(), deep);
    };
    std::thread::Builder::new().stack_size(64 * 1024).spawn(check).unwrap().join().unwrap();
}

#[test]
fn the_depth_limit_is_an_option() {
    assert!(Options::default().max_depth(1000).from_str::<Nest>(&nested(400, "")).is_ok());
}

#[test]
fn second_readings_do_not_multiply() {
    #[derive(Debug, Deserialize)]
    enum Chain {
        Link(#[expect(dead_code)] Vec<Chain>),
    }
    let text = "(Link ((Link (Link ".repeat(30) + "0" + &"))))".repeat(30);
    assert!(refusal::<Chain>(Scheme, &text).contains("expected"));
    assert!(refusal::<Loose>(Scheme, &nested(100, "0")).contains("did not match"));
}
