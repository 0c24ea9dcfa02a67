//! EZ.

mod tools;
