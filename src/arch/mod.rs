//! The architecture, each part defined once: words, memory map, instructions, microwords, and
//! what the translators hand to the machine.

/// Declares a field of an encoding. A value's position in the list is its bit pattern.
macro_rules! field {
    ($(#[$meta:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident = $text:literal,)+ }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $($(#[$doc])* $variant,)+
        }

        impl $crate::arch::Field for $name {
            const ALL: &'static [Self] = &[$(Self::$variant,)+];

            #[inline]
            fn bits(self) -> u32 {
                self as u32
            }

            fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)+
                }
            }
        }
    };
}

pub mod data;
pub mod image;
pub mod isa;
pub mod map;
pub mod microprogram;
pub mod microword;
pub mod opcodes;
mod word;

use serde::{Deserialize, Serialize};

pub use word::{Tag, Width, Word};

use crate::text::{Result, Span};

/// An enumeration with a bit pattern and a name for each value.
pub trait Field: Copy + 'static {
    const ALL: &'static [Self];

    fn bits(self) -> u32;

    fn name(self) -> &'static str;

    #[inline]
    fn from_bits(bits: u32) -> Option<Self> {
        Self::ALL.get(bits as usize).copied()
    }

    /// Finds a value by its name, in any letter case.
    fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|value| value.name().eq_ignore_ascii_case(name))
    }

    fn names() -> Vec<&'static str> {
        Self::ALL.iter().map(|value| value.name()).collect()
    }
}

/// A combinator that a microprogram or a ROM offers to the compiler.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Export {
    pub name: String,
    pub arity: u32,
    /// The word that stands for it in a program.
    pub code: Word,
}

/// The most arguments that an exported combinator may declare.
pub const MAX_ARITY: u32 = 255;

/// The spelling that reports use for a category or an event, whatever case the source has it in.
/// An event named after a combinator is spelled as that is exported.
pub fn counter_name<'a>(written: &str, exports: impl IntoIterator<Item = &'a Export>) -> String {
    let close: Vec<&str> = exports
        .into_iter()
        .map(|export| export.name.as_str())
        .filter(|name| name.eq_ignore_ascii_case(written))
        .collect();
    let exact = close.iter().find(|name| **name == written);
    exact.or(close.first()).map_or_else(|| written.to_lowercase(), |name| (*name).to_owned())
}

/// Refuses the names of figures that the simulator works out itself.
pub fn check_category(name: &str, span: &Span) -> Result<String> {
    let name = name.to_lowercase();
    if ["total", "spill"].contains(&name.as_str()) {
        return Err(span.error(format!("the simulator counts `{name}` itself")).help("choose another name"));
    }
    Ok(name)
}
