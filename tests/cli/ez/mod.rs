//! EZ.

#[cfg(target_os = "linux")]
mod image;
mod input;
mod language;
mod processes;
#[cfg(target_os = "linux")]
mod prompt;
#[cfg(target_os = "linux")]
pub mod running;
#[cfg(target_os = "linux")]
mod server;
mod tools;
