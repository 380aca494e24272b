//! The combinators, through their public API.

mod built_on;
mod core;
mod errors;
mod guarantees;
mod laws;
mod model;
mod plain;
mod seeded;
mod shortcuts;
#[path = "../support/stack.rs"]
mod stack;
