//! Making a datum from Rust values.

use super::{Datum, Integer, List, Text, Vector};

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
    &String => String,
    String => String,
    Integer => Integer,
    List => List,
    Vector => Vector,
}

/// The real with the same shortest digits, so that `0.1_f32` is `0.1`.
impl From<f32> for Datum {
    fn from(value: f32) -> Datum {
        Datum::Real(zmij::Buffer::new().format(value).parse().unwrap_or(value.into()))
    }
}

impl From<&Datum> for Datum {
    fn from(datum: &Datum) -> Datum {
        datum.clone()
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
