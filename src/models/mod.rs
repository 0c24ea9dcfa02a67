//! The execution models.

pub mod ski;
