//! The manual.

#[doc = include_str!("input.md")]
pub mod input {}
