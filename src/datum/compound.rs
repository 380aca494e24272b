//! Data that hold other data.

use std::ops::{Deref, DerefMut};

use super::deep::Deep;
use super::{Datum, Text};

/// The items of a list. It dereferences to a `Vec<Datum>`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct List(Deep<Vec<Datum>>);

/// The items of a vector. It dereferences to a slice.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Vector(Deep<Box<[Datum]>>);

macro_rules! sequence {
    ($Sequence:ident, $Target:ty) => {
        impl $Sequence {
            /// The items, owned.
            pub fn into_vec(self) -> Vec<Datum> {
                self.0.into_inner().into()
            }
        }

        impl Deref for $Sequence {
            type Target = $Target;

            #[inline]
            fn deref(&self) -> &$Target {
                &self.0.0
            }
        }

        impl DerefMut for $Sequence {
            fn deref_mut(&mut self) -> &mut $Target {
                &mut self.0.0
            }
        }

        impl From<Vec<Datum>> for $Sequence {
            #[inline]
            fn from(items: Vec<Datum>) -> Self {
                $Sequence(Deep(items.into()))
            }
        }

        impl<T: Into<Datum>> FromIterator<T> for $Sequence {
            fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
                $Sequence(Deep(items.into_iter().map(T::into).collect()))
            }
        }

        impl IntoIterator for $Sequence {
            type Item = Datum;
            type IntoIter = std::vec::IntoIter<Datum>;

            fn into_iter(self) -> Self::IntoIter {
                self.into_vec().into_iter()
            }
        }

        impl<'a> IntoIterator for &'a $Sequence {
            type Item = &'a Datum;
            type IntoIter = std::slice::Iter<'a, Datum>;

            fn into_iter(self) -> Self::IntoIter {
                self.iter()
            }
        }
    };
}

sequence!(List, Vec<Datum>);
sequence!(Vector, [Datum]);

/// One or more items and a tail that is not a list. [`Datum::dotted`] makes one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dotted(Box<(List, Datum)>);

impl Dotted {
    /// The items before the dot.
    pub fn items(&self) -> &[Datum] {
        &self.0.0
    }

    /// The datum after the dot.
    pub fn tail(&self) -> &Datum {
        &self.0.1
    }

    /// The items before the dot, to change.
    pub fn items_mut(&mut self) -> &mut [Datum] {
        &mut self.0.0
    }

    /// The items and the tail, owned.
    pub fn into_parts(self) -> (Vec<Datum>, Datum) {
        let (items, tail) = *self.0;
        (items.into_vec(), tail)
    }
}

/// A datum with a number that references use. [`Datum::label`] makes one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label(Box<(u64, Deep<Datum>)>);

impl Label {
    /// The number between `#` and `=`.
    pub fn number(&self) -> u64 {
        self.0.0
    }

    /// The datum that is labelled.
    pub fn datum(&self) -> &Datum {
        &self.0.1.0
    }

    /// The datum that is labelled, owned.
    pub fn into_datum(self) -> Datum {
        self.0.1.into_inner()
    }
}

/// A datum under the name of a dialect's own kind. [`Datum::tagged`] makes one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tagged(Box<(Text, Deep<Datum>)>);

impl Tagged {
    /// The name of the kind, such as `bytes`.
    pub fn tag(&self) -> &str {
        &self.0.0
    }

    /// What was written.
    pub fn datum(&self) -> &Datum {
        &self.0.1.0
    }

    /// What was written, owned.
    pub fn into_datum(self) -> Datum {
        self.0.1.into_inner()
    }
}

impl Datum {
    /// A list of these items.
    pub fn list(items: impl IntoIterator<Item = impl Into<Datum>>) -> Datum {
        Datum::List(items.into_iter().collect())
    }

    /// A vector of these items.
    pub fn vector(items: impl IntoIterator<Item = impl Into<Datum>>) -> Datum {
        Datum::Vector(items.into_iter().collect())
    }

    /// `(items… . tail)`. A tail that is a list joins the items, as it does in the reader.
    ///
    /// ```
    /// use caten::Datum;
    ///
    /// assert_eq!(Datum::dotted([1, 2], 3).to_string(), "(1 2 . 3)");
    /// assert_eq!(Datum::dotted([1], Datum::list([2, 3])).to_string(), "(1 2 3)");
    /// ```
    pub fn dotted(
        items: impl IntoIterator<Item = impl Into<Datum>>,
        tail: impl Into<Datum>,
    ) -> Datum {
        let mut items: List = items.into_iter().collect();
        match tail.into() {
            tail if items.is_empty() => tail,
            Datum::List(more) => {
                items.extend(more);
                Datum::List(items)
            }
            Datum::Dotted(more) => {
                let (more, tail) = more.into_parts();
                items.extend(more);
                Datum::Dotted(Dotted(Box::new((items, tail))))
            }
            tail => Datum::Dotted(Dotted(Box::new((items, tail)))),
        }
    }

    /// `#number=datum`
    pub fn label(number: u64, datum: impl Into<Datum>) -> Datum {
        Datum::Label(Label(Box::new((number, Deep(datum.into())))))
    }

    /// A datum of a dialect's own kind, or of a reader macro's.
    pub fn tagged(tag: impl Into<Text>, datum: impl Into<Datum>) -> Datum {
        Datum::Tagged(Tagged(Box::new((tag.into(), Deep(datum.into())))))
    }
}
