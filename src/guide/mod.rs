//! The manual.

#[doc = include_str!("input.md")]
pub mod input {}

#[doc = include_str!("documents.md")]
pub mod documents {}

#[doc = include_str!("errors.md")]
pub mod errors {}

#[doc = include_str!("tutorial.md")]
pub mod tutorial {}

#[doc = include_str!("combinators.md")]
pub mod combinators {}

#[doc = include_str!("grammars.md")]
#[doc = concat!("# digits\n```no_run\n", include_str!("examples/digits.rs"), "```")]
#[doc = concat!("# query\n```no_run\n", include_str!("examples/query.rs"), "```")]
#[doc = concat!("# infix\n```no_run\n", include_str!("examples/infix.rs"), "```")]
#[doc = concat!("# calc\n```no_run\n", include_str!("examples/calc.rs"), "```")]
#[doc = concat!("# prefix\n```no_run\n", include_str!("examples/prefix.rs"), "```")]
pub mod grammars {}

#[doc = include_str!("lambda.md")]
pub mod lambda {}

#[doc = include_str!("command.md")]
pub mod command {}

#[doc = include_str!("data.md")]
pub mod data {}

#[cfg(feature = "serde")]
#[doc = include_str!("serde.md")]
pub mod serde {}

#[doc = include_str!("reading.md")]
pub mod reading {}

#[doc = include_str!("limits.md")]
pub mod limits {}
