//! What `rbeth compile` shows.

use crate::models::fp::program::Program;
use crate::text::printable;

/// Each definition and application. Offsets stand for addresses, since code may move.
pub fn listing(program: &Program) -> String {
    let mut text = String::new();
    for version in &program.versions {
        let gap = if text.is_empty() { "" } else { "\n" };
        let heading = format!("{}:  ; {}", program.names[version.entry], version.place);
        text += &format!("{gap}{}\n", printable(&heading));
        for line in &version.lines {
            text += &printable(&format!("{:>5}  {:<28} ; {}", line.offset, line.text, line.remark));
            text += "\n";
        }
    }
    text
}
