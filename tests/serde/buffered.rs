//! `flatten` and untagged enums, where serde copies data before it knows their types.

use std::collections::BTreeMap;

use caten::Dialect::{Dune, Scheme, Sexplib};
use caten::{Datum, sexpr};
use serde_json::json;

use super::*;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Flat<T> {
    #[serde(flatten)]
    inner: T,
}

fn flat<T>(x: T) -> Flat<One<T>> {
    Flat { inner: One { x } }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Setting {
    Switch(bool),
    Count(i64),
    Ratio(f64),
    Text(String),
    Server(Server),
    Many(Vec<Setting>),
}

#[test]
fn lookalikes_survive_flattening() {
    survives(flat((Vec::<u8>::new(), BTreeMap::<String, u8>::new(), false, (), None::<u8>)));
    survives(flat((Shape::Circle(1.0), Shape::Point, Shape::Box { width: 1, height: 2 })));
    survives(flat(vec![Shape::Circle(1.0), Shape::Line(1, 2)]));
    survives(flat(vec![Shape::Point, Shape::Circle(1.0)]));
    survives(flat(BTreeMap::from([(1, "1".to_owned()), (2, "true".to_owned())])));
    survives(flat(BTreeMap::from(["inf", "1e5", "t"].map(|key| (key.to_owned(), ())))));
    survives(flat((Some(None::<u8>), 'c', f64::INFINITY, web())));
}

#[test]
fn a_bare_word_takes_the_type_of_its_field() {
    type Fields = Flat<One<(String, u8, String, bool, u8)>>;
    let expected = flat(("3.10".into(), 3, "true".into(), true, 4));
    assert_eq!(read::<Fields>(Sexplib, r#"(x 3.10 3 true true "4")"#), expected);
    let others: Flat<BTreeMap<String, String>> = read(Dune, "(lang 3.0) (name null)");
    assert_eq!(others.inner.into_values().collect::<Vec<_>>(), ["3.0", "null"]);
    assert_eq!(read::<Flat<Server>>(Dune, "(name 1) (ports 80)").inner.ports, [80]);
}

#[test]
fn untagged_enums_tell_atoms_apart() {
    use Setting::*;
    let texts = ["1", "true", "t", "yes"].map(|text| Text(text.into()));
    survives(Many(
        [Switch(true), Count(-1), Ratio(1.0), Server(web())].into_iter().chain(texts).collect(),
    ));
    let expected =
        Many(vec![Count(1), Ratio(0.5), Switch(false), Text("1.2.3".into()), Text("007".into())]);
    assert_eq!(read::<Setting>(Dune, "(1 .5 false 1.2.3 007)"), expected);
}

#[test]
fn tagged_enums() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "type")]
    enum Inside {
        Job { id: u8, env: BTreeMap<String, u8> },
    }
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "type", content = "with")]
    enum Beside {
        Idle,
        Draw(Shape),
    }
    survives(Inside::Job { id: 1, env: BTreeMap::new() });
    survives(flat(Inside::Job { id: 1, env: BTreeMap::new() }));
    survives([Beside::Idle, Beside::Draw(Shape::Point)]);
    assert_eq!(read::<Beside>(Dune, "(with point) (type Draw)"), Beside::Draw(Shape::Point));
}

#[test]
fn a_raw_datum_loses_nothing() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(untagged)]
    enum Entry {
        Known(Server),
        Other(Datum),
    }
    let datum: Datum = r#"(a "a" 1/2 #(1) (b . c) #0=(#0#))"#.parse().unwrap();
    let rest: Flat<BTreeMap<String, Datum>> = read(Scheme, &format!("(a a) (b \"a\") (c {datum})"));
    assert_eq!(rest.inner.into_values().collect::<Vec<_>>(), [sexpr!(a), sexpr!("a"), datum]);
    survives(flat(vec![
        Entry::Other(sexpr!(((name a)))),
        Entry::Known(web()),
        Entry::Other(sexpr!(b)),
    ]));
}

#[test]
fn many_values_are_read_in_few_attempts() {
    let item = (BTreeMap::<String, u8>::new(), sexpr!((a "b")));
    survives(flat(vec![item.clone(); 200]));
    survives(vec![flat(item); 20]);
}

#[test]
fn a_large_recursive_value_is_too() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "kind")]
    enum Tree {
        Leaf { empties: (Vec<u8>, BTreeMap<u8, u8>) },
        Fork { left: Box<Tree>, right: Box<Tree> },
    }
    let fork = |tree: Tree, _| Tree::Fork { left: tree.clone().into(), right: tree.into() };
    let tree = (0..9).fold(Tree::Leaf { empties: Default::default() }, fork);
    assert!(read::<Tree>(Scheme, &caten::serde::to_string(&tree).unwrap()) == tree);
}

#[test]
fn json_values() {
    survives(json!({"a": [1, -2.5, "x", null, true], "b": {"c": [["d", 1]]}}));
}

#[test]
fn an_error_still_has_its_place() {
    assert_eq!(
        refusal::<Flat<Server>>(Dune, "(name 1)\n(ports 80 http)"),
        "in `ports[1]`: expected u16, found the text `http` at 2:11"
    );
    assert_eq!(
        refusal::<Flat<One<One<Vec<String>>>>>(Scheme, "((x ((y z))))"),
        "missing field `x` at 1:1"
    );
}
