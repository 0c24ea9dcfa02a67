//! `rbeth debug`

use std::io::{self, BufRead, IsTerminal, Write};

use super::args::DebugArgs;
use super::{Outcome, PROGRAM_FAILED, output};
use crate::debugger::{Command, Debugger, Obstacle, Origin, Progress, Reply, command};
use crate::models::Detail;
use crate::system::{Ending, check_lines};
use crate::text::{Diagnostic, printable, read_bytes};
use crate::tui;

const MAX_INPUT_BYTES: u64 = 64 << 20;
const MEMORY_WORDS_SHOWN: u32 = 16;

pub fn debug(args: &DebugArgs) -> Outcome {
    let commands = args.commands.as_deref().map(command::parse).transpose()?;
    let mut debugger = match &args.resume {
        Some(path) => Debugger::resume(path)?,
        None => {
            let mut settings = args.machine.settings()?;
            if args.devices.store.is_some() {
                settings.word = Some(args.program.open()?.width(&settings));
            }
            Debugger::new(Origin {
                file: args.program.file.clone(),
                expression: args.program.expression.clone(),
                arguments: args.program.arguments.clone(),
                blocks: args.devices.blocks(&settings)?,
                settings,
                boot: args.boot,
            })?
        }
    };
    output::warn(debugger.timeline.system.build.warnings());
    check_lines(&args.devices.lines)?;
    let first = args.input.iter().zip(0..);
    for (path, line) in first.chain(args.devices.lines.iter().zip(1..)) {
        debugger.supply(line, &read_bytes(path, MAX_INPUT_BYTES)?);
        debugger.supply(line, &[]);
    }
    match commands {
        Some(commands) => script(&mut debugger, &commands),
        None if io::stdout().is_terminal() && io::stdin().is_terminal() => {
            Ok(tui::run(debugger).map(|()| 0)?)
        }
        None => Err(Diagnostic::new("the debugger's screen needs a terminal")
            .help("without one, give it commands: --commands 'step 10; state'")
            .help("for the console's input, use --input FILE")
            .into()),
    }
}

/// Answers go to stdout and remarks to stderr. The console's line 0 reads stdin.
fn script(debugger: &mut Debugger, commands: &[Command]) -> Outcome {
    for command in commands {
        let now = debugger.timeline.clock();
        debugger.timeline.reads_ahead_from.get_or_insert(now);
        match debugger.execute(command)? {
            Reply::Note(note) => writeln!(io::stderr(), "{}", printable(&note))?,
            Reply::Answer(answer) => _ = output::print(answer + "\n")?,
            Reply::Memory(start) => _ = output::print(memory(debugger, start))?,
            Reply::Quit => break,
            Reply::Motion(mut motion) => loop {
                match motion.advance(&mut debugger.timeline) {
                    Progress::Going => {}
                    Progress::Waiting if debugger.timeline.awaited().is_some_and(|wanted| wanted.has(0)) => {
                        let mut stdin = io::stdin().lock();
                        let bytes = stdin.fill_buf()?.to_vec();
                        stdin.consume(bytes.len());
                        debugger.supply(0, &bytes);
                    }
                    end => {
                        break debugger
                            .explain(&end)
                            .map_or(Ok(()), |why| writeln!(io::stderr(), "{why}"))?;
                    }
                }
            },
        }
    }
    Ok(match debugger.timeline.preview() {
        Err(Obstacle::Ended(ending)) if !matches!(ending, Ending::Halted(_)) => PROGRAM_FAILED,
        _ => 0,
    })
}

fn memory(debugger: &Debugger, start: Option<u32>) -> String {
    let system = &debugger.timeline.system;
    let width = system.settings.width();
    let start = start.unwrap_or(system.build.program.start);
    let line = |address| {
        let word = system.machine.peek(address)?;
        let meaning = system.model().show(word, Detail::Word, system.view());
        Some(format!("{}: {} {}\n", width.hex(address), width.hex(word), printable(&meaning)))
    };
    (start..start.saturating_add(MEMORY_WORDS_SHOWN)).filter_map(line).collect()
}
