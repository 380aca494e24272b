//! The seal on the arguments of `caten` and `disj`.

/// A tuple, an array or a `Vec`. Other crates cannot name it, so its subtraits are free to change.
pub trait Group {}

impl<P> Group for Vec<P> {}

impl<P, const N: usize> Group for [P; N] {}

macro_rules! tuples {
    () => {
        impl Group for () {}
    };
    ($First:ident $($Type:ident)*) => {
        impl<$First, $($Type),*> Group for ($First, $($Type),*) {}
        tuples!($($Type)*);
    };
}

tuples!(A B C D E F G H I J K L M N O P);
