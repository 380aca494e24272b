//! Making a datum from Rust values.

use std::borrow::Cow;

use super::{Complex, Datum, Dotted, Integer, Label, List, Rational, Tagged, Text, Vector};

impl Datum {
    /// The symbol of this name.
    #[inline]
    pub fn symbol(name: impl Into<Text>) -> Datum {
        Datum::Symbol(name.into())
    }

    /// The keyword of this name, given without its marker.
    pub fn keyword(name: impl Into<Text>) -> Datum {
        Datum::Keyword(name.into())
    }

    /// The bytevector of these bytes. `Datum::from` would make a list of integers.
    pub fn bytevector(bytes: impl AsRef<[u8]>) -> Datum {
        Datum::Bytevector(bytes.as_ref().into())
    }

    /// The string of this text. `Datum::from` does the same.
    #[inline]
    pub fn string(text: impl Into<Text>) -> Datum {
        Datum::String(text.into())
    }
}

macro_rules! from {
    ($($Type:ty => $Variant:ident,)*) => {$(
        impl From<$Type> for Datum {
            #[inline]
            fn from(value: $Type) -> Datum {
                Datum::$Variant(value.into())
            }
        }
    )*};
}

from! {
    bool => Boolean,
    char => Char,
    f64 => Real,
    &str => String,
    Cow<'_, str> => String,
    &String => String,
    String => String,
    Integer => Integer,
    List => List,
    Vector => Vector,
    Rational => Rational,
    Complex => Complex,
    Dotted => Dotted,
    Label => Label,
    Tagged => Tagged,
}

/// The real with the same shortest digits, so that `0.1_f32` is `0.1`.
impl From<f32> for Datum {
    fn from(value: f32) -> Datum {
        Datum::Real(zmij::Buffer::new().format(value).parse().unwrap_or(value.into()))
    }
}

/// So that iterating over a borrowed collection gives what a list can be made of.
macro_rules! from_reference {
    ($($Type:ty),*) => {$(
        impl From<&$Type> for Datum {
            fn from(value: &$Type) -> Datum {
                Clone::clone(value).into()
            }
        }
    )*};
}

from_reference!(Datum, Integer, bool, char, &str, f32, f64);
from_reference!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

/// A list.
impl<T: Clone + Into<Datum>> From<&[T]> for Datum {
    fn from(items: &[T]) -> Datum {
        items.iter().cloned().collect()
    }
}

/// A list.
impl<T: Clone + Into<Datum>> From<&Vec<T>> for Datum {
    fn from(items: &Vec<T>) -> Datum {
        items.as_slice().into()
    }
}

/// A list of two, so that a map collects into a list of `(key value)`.
impl<K: Into<Datum>, V: Into<Datum>> From<(K, V)> for Datum {
    fn from((key, value): (K, V)) -> Datum {
        Datum::list([key.into(), value.into()])
    }
}

/// A list.
impl<T: Into<Datum>> From<Vec<T>> for Datum {
    fn from(items: Vec<T>) -> Datum {
        Datum::list(items)
    }
}

/// A list.
impl<T: Into<Datum>, const N: usize> From<[T; N]> for Datum {
    fn from(items: [T; N]) -> Datum {
        Datum::list(items)
    }
}

/// A list.
impl<T: Into<Datum>> FromIterator<T> for Datum {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Datum {
        Datum::list(items)
    }
}
