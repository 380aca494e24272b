//! The other ways in which people write the same values.

use std::collections::BTreeMap;

use caten::Dialect::{Dune, Elisp, Kicad, Scheme, Sexplib};

use super::*;

#[test]
fn a_struct_in_each_style() {
    for text in [
        r#"((name . "web") (ports . (80 443)))"#,
        r#"((ports 80 443) (name "web"))"#,
        "(name web) ; no list around them\n(ports #(80 443))",
        "(server (name web) (ports 80 443) (unknown 1+2i))",
    ] {
        assert_eq!(read::<Server>(Scheme, text), web());
        let nested = format!("((x {text}))");
        assert_eq!(read::<One<Server>>(Scheme, &nested).x, web());
    }
}

#[test]
fn lists_of_one_and_of_none() {
    let x = |text| read::<One<Vec<u8>>>(Scheme, text).x;
    assert_eq!([x("(x 1)"), x("(x (1))"), x("(x . (1))")], [[1]; 3]);
    assert_eq!([x("(x)"), x("(x ())")], [[0; 0]; 2]);
    assert_eq!(read::<One<Vec<(u8, u8)>>>(Scheme, "(x (1 2))").x, [(1, 2)]);
    assert_eq!(read::<One<Vec<(u8, u8)>>>(Scheme, "(x (1 . 2) (3 4))").x, [(1, 2), (3, 4)]);
    assert_eq!(read::<One<Vec<Shape>>>(Scheme, "(x (circle 1))").x, [Shape::Circle(1.0)]);
    assert_eq!(read::<One<Vec<Shape>>>(Scheme, "(x (point))").x, [Shape::Point]);
    assert_eq!(read::<One<Shape>>(Scheme, "(x line 1 2)").x, Shape::Line(1, 2));
}

#[test]
fn an_empty_value_is_none_only_if_the_type_has_no_empty() {
    assert_eq!(read::<One<Option<u8>>>(Elisp, "((x . nil))").x, None);
    assert_eq!(read::<One<Option<u8>>>(Elisp, "((x nil))").x, None);
    assert_eq!(read::<One<Option<u8>>>(Elisp, "").x, None);
    assert_eq!(read::<One<Option<bool>>>(Elisp, "((x . nil))").x, Some(false));
    assert_eq!(read::<One<Option<Vec<u8>>>>(Dune, "(x)").x, Some(vec![]));
}

#[test]
fn a_dune_file() {
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(rename_all = "snake_case")]
    enum Stanza {
        Library(Target),
        Test(Target),
    }
    #[derive(Debug, Default, PartialEq, Deserialize)]
    #[serde(default)]
    struct Target {
        name: String,
        #[serde(rename = "libraries")]
        needs: Vec<String>,
        optional: bool,
    }
    let library = "(library (name 2d) (libraries a b) (optional))";
    let target = Target { name: "2d".into(), needs: vec!["a".into(), "b".into()], optional: true };
    let stanzas: Vec<Stanza> = read(Dune, &format!("{library}\n(test (name t))"));
    let test = Target { name: "t".into(), ..Target::default() };
    assert_eq!(stanzas, [Stanza::Library(target), Stanza::Test(test)]);
    assert_eq!(read::<Vec<Stanza>>(Dune, library), stanzas[..1]);
}

#[test]
fn words_are_numbers_only_where_atoms_have_no_type() {
    assert_eq!(read::<(u8, f32, bool)>(Sexplib, r#"("80" 1. "true")"#), (80, 1.0, true));
    assert_eq!(read::<(u8, String, f64)>(Kicad, "(01 01 1e-3)"), (1, "01".into(), 0.001));
    assert_eq!(read::<char>(Elisp, "?a"), 'a');
    assert_eq!(refusal::<u8>(Scheme, r#""80""#), r#"expected u8, found the string `"80"` at 1:1"#);
}

#[test]
fn bytes_are_decoded() {
    let text = "\u{feff}(é 1)\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16, b"(\xe9 1)"] {
        let map: BTreeMap<String, u8> = caten::serde::from_reader(bytes).unwrap();
        assert_eq!(map, BTreeMap::from([("é".to_owned(), 1)]));
    }
}
