//! `sexpr!`

/// Builds a [`Datum`](crate::Datum) from an S-expression in Rust source.
///
/// | write | for |
/// |---|---|
/// | `(a b)`, `(a . b)`, `#(a b)` | a list, a dotted list, a vector |
/// | `name`, `+`, `<=` | a symbol that is a Rust identifier or operator |
/// | `with-hyphens`, `null?`, `set!`, `a->b` | a symbol of identifiers and such marks |
/// | <code>&#124;"any name"&#124;</code> | any other symbol |
/// | `#:name` | a keyword |
/// | `"text"`, `-12`, `1.5`, `'c'`, `#t`, `#f` | a string, a number, a character, a boolean |
/// | `,variable`, `,(expression)` | a Rust value, through `Datum::from` |
/// | `,@variable`, `,@(expression)` | each item of a collection or an iterator |
///
/// ```
/// use caten::sexpr;
///
/// let (name, ports) = ("web", vec![80, 443]);
/// let server = sexpr!((server ,name (ports ,@ports) (max-load ,(3.0 / 4.0)) (tls . #t)));
/// assert_eq!(server.to_string(), r#"(server "web" (ports 80 443) (max-load 0.75) (tls . #t))"#);
/// ```
///
/// A macro cannot see spaces: `a - b` is the symbol `a-b`, `- 1` is the number `-1`, and `utf-8` and
/// `let*` are two data each. Write `|"-"|`, `|"utf-8"|` and `|"let*"|` there. A list of more than
/// about fifty items needs a splice, or a higher `#![recursion_limit]`.
#[macro_export]
macro_rules! sexpr {
    ($($tokens:tt)+) => {
        $crate::__sexpr!(one [] $($tokens)+)
    };
}

/// Takes data off the front of the tokens, and keeps an iterable for each in the brackets.
#[doc(hidden)]
#[macro_export]
macro_rules! __sexpr {
    (one [{[$datum:expr]}]) => { $datum };
    (one [$($parts:tt)*]) => { ::core::compile_error!("`sexpr!` takes exactly one datum") };
    (items [$({$part:expr})*]) => {{
        #[allow(unused_mut)]
        let mut items = ::std::vec::Vec::<$crate::Datum>::new();
        $(items.extend($part);)*
        items
    }};
    (list [$($parts:tt)*]) => { $crate::Datum::list($crate::__sexpr!(items [$($parts)*])) };
    (list [$($parts:tt)+] . $($tail:tt)+) => {
        $crate::Datum::dotted($crate::__sexpr!(items [$($parts)+]), $crate::sexpr!($($tail)+))
    };
    ($end:ident [$($parts:tt)*] , @ ($values:expr) $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)*] , @ $values $($rest)*)
    };
    ($end:ident [$($parts:tt)*] , @ $values:tt $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)* {
            ::core::iter::IntoIterator::into_iter($values).map($crate::Datum::from)
        }] $($rest)*)
    };
    ($end:ident [$($parts:tt)*] , ($value:expr) $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)* {[$crate::Datum::from($value)]}] $($rest)*)
    };
    ($end:ident [$($parts:tt)*] , $value:tt $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)* {[$crate::Datum::from($value)]}] $($rest)*)
    };
    ($end:ident [$($parts:tt)*] ($($items:tt)*) $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)* {[$crate::__sexpr!(list [] $($items)*)]}] $($rest)*)
    };
    ($end:ident [$($parts:tt)*] [$($items:tt)*] $($rest:tt)*) => {
        ::core::compile_error!("in `sexpr!`, a list is `(a b)` and a vector is `#(a b)`")
    };
    ($end:ident [$($parts:tt)*] {$($items:tt)*} $($rest:tt)*) => {
        ::core::compile_error!("in `sexpr!`, a Rust value is `,variable` or `,(expression)`")
    };
    ($end:ident [$($parts:tt)*] # ($($items:tt)*) $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)* {
            [$crate::Datum::vector($crate::__sexpr!(items [] $($items)*))]
        }] $($rest)*)
    };
    ($end:ident [$($parts:tt)*] # t $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)* {[$crate::Datum::Boolean(true)]}] $($rest)*)
    };
    ($end:ident [$($parts:tt)*] # f $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)* {[$crate::Datum::Boolean(false)]}] $($rest)*)
    };
    ($end:ident [$($parts:tt)*] # : $first:ident $($rest:tt)*) => {
        $crate::__sexpr_name!(keyword [$first] $end [$($parts)*] $($rest)*)
    };
    ($end:ident [$($parts:tt)*] | $name:literal | $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)* {[$crate::Datum::symbol($name)]}] $($rest)*)
    };
    ($end:ident [$($parts:tt)*] $first:ident $($rest:tt)*) => {
        $crate::__sexpr_name!(symbol [$first] $end [$($parts)*] $($rest)*)
    };
    // A `literal` that starts with a minus must go on to a number, so each minus is taken here.
    ($end:ident [$($parts:tt)*] - - $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)* {[$crate::Datum::symbol("-")]}] - $($rest)*)
    };
    ($end:ident [$($parts:tt)*] - $number:literal $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)* {[$crate::Datum::from(-$number)]}] $($rest)*)
    };
    ($end:ident [$($parts:tt)*] - $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)* {[$crate::Datum::symbol("-")]}] $($rest)*)
    };
    ($end:ident [$($parts:tt)*] $value:literal $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)* {[$crate::Datum::from($value)]}] $($rest)*)
    };
    ($end:ident [$($parts:tt)*] . $($rest:tt)*) => {
        ::core::compile_error!("in `sexpr!`, a dot stands before the last item of a list")
    };
    ($end:ident [$($parts:tt)*] $quoted:lifetime $($rest:tt)*) => {
        ::core::compile_error!("in `sexpr!`, write `(quote x)` for `'x`")
    };
    ($end:ident [$($parts:tt)*] $operator:tt $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)* {
            [$crate::Datum::symbol(::core::stringify!($operator))]
        }] $($rest)*)
    };
}

/// Joins the tokens of one name, and goes back to `__sexpr!`.
#[doc(hidden)]
#[macro_export]
macro_rules! __sexpr_name {
    ($kind:ident [$($name:tt)+] $end:ident $parts:tt - $more:ident $($rest:tt)*) => {
        $crate::__sexpr_name!($kind [$($name)+ - $more] $end $parts $($rest)*)
    };
    ($kind:ident [$($name:tt)+] $end:ident $parts:tt -> $more:ident $($rest:tt)*) => {
        $crate::__sexpr_name!($kind [$($name)+ -> $more] $end $parts $($rest)*)
    };
    ($kind:ident [$($name:tt)+] $end:ident $parts:tt ? $($rest:tt)*) => {
        $crate::__sexpr_name!($kind [$($name)+ ?] $end $parts $($rest)*)
    };
    ($kind:ident [$($name:tt)+] $end:ident $parts:tt ! $($rest:tt)*) => {
        $crate::__sexpr_name!($kind [$($name)+ !] $end $parts $($rest)*)
    };
    ($kind:ident [$($name:tt)+] $end:ident [$($parts:tt)*] $($rest:tt)*) => {
        $crate::__sexpr!($end [$($parts)* {
            [$crate::Datum::$kind(::core::concat!($(::core::stringify!($name)),+))]
        }] $($rest)*)
    };
}
