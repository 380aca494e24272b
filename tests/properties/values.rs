//! Rust values survive serde in every dialect.

use std::collections::BTreeMap;
use std::fmt::Debug;

use caten::serde::Options;
use caten::{Datum, Dialect, ErrorKind, Printer};
use proptest::collection::{btree_map, vec};
use proptest::option::of;
use proptest::prelude::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::data::{character, datum, dialect, text, writable_part};

/// Its names are the words that the mapping and the dialects use themselves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Tree {
    Null,
    Nil,
    True,
    Atoms(bool, i64, f64, f32, char, String),
    Bytes(ByteBuf),
    Units((), Option<()>),
    Some(Option<Box<Tree>>),
    Twice(Option<Option<bool>>),
    Quote(Option<Vec<Tree>>),
    Rows(Vec<Vec<u8>>),
    Names(BTreeMap<String, Tree>),
    Numbers(BTreeMap<i8, Tree>),
    Fields { t: Box<Tree>, no: Vec<(String, u8)> },
    Empty {},
}

fn tree() -> impl Strategy<Value = Tree> {
    let leaf = prop_oneof![
        prop::sample::select(vec![Tree::Null, Tree::Nil, Tree::True, Tree::Empty {}]),
        (any::<(bool, i64, f64, f32)>(), character(), text())
            .prop_map(|((a, b, c, d), e, f)| Tree::Atoms(a, b, c, d, e, f)),
        vec(any::<u8>(), 1..3).prop_map(|bytes| Tree::Bytes(bytes.into())),
        of(Just(())).prop_map(|unit| Tree::Units((), unit)),
        of(of(any::<bool>())).prop_map(Tree::Twice),
        vec(vec(any::<u8>(), 0..3), 0..3).prop_map(Tree::Rows),
    ];
    leaf.prop_recursive(4, 12, 3, |inner| {
        prop_oneof![
            of(inner.clone().prop_map(Box::new)).prop_map(Tree::Some),
            of(vec(inner.clone(), 0..3)).prop_map(Tree::Quote),
            btree_map(text(), inner.clone(), 0..3).prop_map(Tree::Names),
            btree_map(any::<i8>(), inner.clone(), 0..3).prop_map(Tree::Numbers),
            (inner, vec((text(), any::<u8>()), 0..3))
                .prop_map(|(t, no)| Tree::Fields { t: Box::new(t), no }),
        ]
    })
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Flat<T> {
    #[serde(flatten)]
    fields: BTreeMap<String, T>,
}

fn flat<T>(value: T) -> Flat<T> {
    Flat { fields: BTreeMap::from([("x".to_owned(), value)]) }
}

fn survives<T: Serialize + DeserializeOwned + PartialEq + Debug>(
    value: &T,
    dialect: Dialect,
) -> Result<(), TestCaseError> {
    let options = Options::new(dialect).width(20);
    for text in [options.to_string(value)?, options.to_string_pretty(value)?] {
        let read = options.from_str::<T>(&text);
        prop_assert_eq!(read.as_ref(), Ok(value), "{}", text);
    }
    prop_assert_eq!(&options.from_datum::<T>(&options.to_datum(value)?)?, value);
    Ok(())
}

proptest! {
    #![proptest_config(crate::seeded::config())]

    #[test]
    fn values_survive(tree in tree(), dialect in dialect()) {
        survives(&tree, dialect)?;
    }

    #[test]
    fn values_survive_flattening(tree in tree(), dialect in dialect()) {
        survives(&flat(tree), dialect)?;
    }

    #[test]
    fn maps_take_any_keys(
        map in btree_map((of(text()), any::<bool>()), any::<(i128, u128)>(), 0..3),
        names in btree_map(of(text()), vec(any::<u8>(), 0..2).prop_map(ByteBuf::from), 0..3),
        dialect in dialect(),
    ) {
        survives(&map, dialect)?;
        survives(&names, dialect)?;
    }

    #[test]
    fn raw_data_survive(datum in datum(), dialect in dialect()) {
        let part = writable_part(&datum, dialect);
        survives(&Some(part.clone()), dialect)?;
        survives(&flat(part), dialect)?;
        prop_assert_eq!(caten::serde::from_datum::<Datum>(&caten::serde::to_datum(&datum)?)?, datum);
    }

    #[test]
    fn other_data_are_refused_with_a_place(datum in datum(), dialect in dialect()) {
        let text = Printer::new(dialect).print(&writable_part(&datum, dialect))?;
        let options = Options::new(dialect);
        let errors = [options.from_str::<Vec<Tree>>(&text).err(), options.from_str::<Flat<Tree>>(&text).err()];
        for error in errors.into_iter().flatten() {
            prop_assert_eq!(error.kind(), ErrorKind::WrongType);
            prop_assert!(!error.span().is_empty() && !error.message().contains("probe"), "{}", error);
        }
    }
}
