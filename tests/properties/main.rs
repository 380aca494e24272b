//! Laws that hold for all data, checked on seeded random ones.

mod data;
mod printing;
#[path = "../combinators/seeded.rs"]
mod seeded;
mod texts;
#[cfg(feature = "serde")]
mod values;
