//! The ways in which a run can end.

use crate::arch::Word;
use crate::machine::Fault;
use crate::machine::devices::Wanted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Halted(Word),
    Fault(Fault),
    CycleLimit,
    /// The model sees that the run goes round in a circle.
    Endless,
    /// It waits for lines of the console to which nothing is attached.
    Unattached(Wanted),
    /// There was more output than a report can hold.
    OutputLimit,
    /// By Ctrl-C.
    Interrupted,
}
