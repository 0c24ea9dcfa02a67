//! Adds the routines, C functions and C data that a source reaches, wherever there is room.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::environment::Environment;
use super::expand::Expander;
use super::expr::{Expr, Role};
use super::layout::Mention;
use super::library::{Area, Library, Piece, Request, Section};
use crate::arch::Width;
use crate::arch::image::COMPILED_C;
use crate::text::{Diagnostic, Result, Source, Span, grouped, printable};

/// The room that is looked for before assembly, whose size is not known until it is laid out.
const ASSEMBLY_WORDS: [u32; 3] = [2048, 256, 1];

/// The address after the last word of RAM that a source takes.
const STATIC_END: &str = "STATIC_END";

struct Linker<'a, 'b> {
    expander: &'a mut Expander<'b>,
    width: Width,
    /// Of the library's symbols that have been asked for. An import has none.
    addresses: HashMap<String, Option<i64>>,
    /// The C names that assembly uses.
    aliases: HashSet<String>,
    wants_static_end: bool,
    /// All that the library has given, as a source of its own.
    compiled: String,
}

/// Returns what C was compiled to. `program` is the C file, if that is the whole program.
pub fn link(
    expander: &mut Expander,
    environment: &Environment,
    program: Option<&Arc<Source>>,
) -> Result<String> {
    let mut linker = Linker {
        expander,
        width: environment.width,
        addresses: HashMap::new(),
        aliases: HashSet::new(),
        wants_static_end: false,
        compiled: String::new(),
    };
    linker.expander.layout.end_part()?;
    let files = std::mem::take(&mut linker.expander.c_files);
    let mut library = None;
    if !files.is_empty() {
        let request =
            Request { files, is_signed: linker.expander.layout.is_signed(), is_program: program.is_some() };
        let library = library.insert((environment.compile_c)(&request, environment)?);
        if let Some(program) = program
            && library.public("main").is_none()
        {
            let error = Diagnostic::new(format!("{} has no `main`", program.name));
            return Err(error.help("define `int main(void)`, and not as `static`"));
        }
        linker.start(&**library)?;
    }
    let mut wanted = environment.wanted.iter().map(|name| Mention {
        name: name.clone(),
        span: Source::new("the program", name).span(0..name.len()),
    });
    while let Some(mention) = linker.expander.layout.next_mention().or_else(|| wanted.next()) {
        match &mut library {
            Some(library) => linker.reach(&mention, &mut **library)?,
            None => linker.reach_assembly(&mention)?,
        }
    }
    if let Some(late) = linker.expander.c_files.first() {
        let error = Diagnostic::new(format!(
            "{} is included by a routine, or by assembly that C includes",
            late.name
        ));
        return Err(error.help("include it from C, or from the main source"));
    }
    if linker.wants_static_end {
        let span = Source::built_in("the linker", STATIC_END).span(0..STATIC_END.len());
        let end = linker.expander.layout.own_all_ram();
        linker.expander.layout.symbols.define_constant(STATIC_END, &span, Expr::number(end, &span))?;
    }
    Ok(linker.compiled)
}

impl Linker<'_, '_> {
    fn start(&mut self, library: &dyn Library) -> Result<()> {
        self.expander.layout.warn(library.warnings());
        for source in library.assembly() {
            let span = source.span(0..0);
            self.move_to_room(Area::Rom, &ASSEMBLY_WORDS, &source.name, &span)?;
            self.expander.file(&source, &span)?;
            self.expander.layout.end_part()?;
            let name =
                if source.is_built_in { source.name.trim_start_matches("roms/") } else { &source.name };
            let name = printable(name).replace('\\', "\\\\").replace('"', "\\\"");
            self.compiled += &format!("        .include \"{name}\"\n");
        }
        library.combinators().iter().try_for_each(|section| self.section(section).map(|_| ()))
    }

    /// As with labels, a name means what its own side defines, built-in or the user's, before the other's.
    fn reach(&mut self, mention: &Mention, library: &mut dyn Library) -> Result<()> {
        let Mention { name, span } = mention;
        let symbols = &self.expander.layout.symbols;
        if let Some(public) = library.public(name) {
            let is_taken = symbols.is_own(name, span)
                || self.expander.routines.in_own_scope(name, span).is_some()
                || (span.source.is_built_in && (symbols.is_predefined(name) || name == STATIC_END));
            if !is_taken || public.span.source.is_built_in == span.source.is_built_in {
                if self.aliases.insert(name.clone())
                    && let Some(address) = self.piece(&public.symbol, library)?
                {
                    self.expander.layout.symbols.define_label(name, &public.span, address)?;
                    self.compiled += &format!("\n{name} = {}\n", public.symbol);
                }
                return match self.expander.routines.in_own_scope(name, &public.span) {
                    Some(routine) => Err(public
                        .span
                        .error(format!("`{name}` is already defined, at {}", routine.span.place()))),
                    None => Ok(()),
                };
            }
        }
        self.piece(name, library)?;
        self.reach_assembly(mention)
    }

    fn reach_assembly(&mut self, Mention { name, span }: &Mention) -> Result<()> {
        let symbols = &self.expander.layout.symbols;
        if symbols.is_own(name, span) {
            return Ok(());
        }
        match self.expander.routines.get(name, span) {
            Some(routine) if !symbols.is_own(name, &routine.span) => {
                let routine = routine.value.clone();
                self.move_to_room(Area::Rom, &ASSEMBLY_WORDS, &routine.name, &routine.span)?;
                self.expander.routine(&routine)?;
                self.expander.layout.end_part()
            }
            _ => {
                self.wants_static_end |= name.eq_ignore_ascii_case(STATIC_END);
                Ok(())
            }
        }
    }

    /// Links one of the library's symbols, if this is one. Returns its address.
    fn piece(&mut self, symbol: &str, library: &mut dyn Library) -> Result<Option<i64>> {
        if let Some(&address) = self.addresses.get(symbol) {
            return Ok(address);
        }
        let address = match library.piece(symbol)? {
            None => None,
            Some(Piece::Section(section)) => Some(self.section(&section)?),
            Some(Piece::Import { name, span, missing }) => {
                let mention = Mention { name, span };
                self.reach_assembly(&mention)?;
                let Mention { name, span } = mention;
                let symbols = &mut self.expander.layout.symbols;
                if !symbols.is_spelled(&name, &span) && name != STATIC_END {
                    return Err(missing);
                }
                let own = Source::built_in("the linker", symbol).span(0..symbol.len());
                symbols.define_constant(
                    symbol,
                    &own,
                    Expr::symbol(&name, &span).with_role(Role::JumpTarget),
                )?;
                self.compiled += &format!("\n{symbol} = {name}\n");
                None
            }
        };
        self.addresses.insert(symbol.into(), address);
        Ok(address)
    }

    fn section(&mut self, section: &Section) -> Result<i64> {
        let address = self.move_to_room(section.area, &[section.words], &section.name, &section.span)?;
        let text: String = section.lines.iter().flat_map(|line| [&line.text, "\n"]).collect();
        self.compiled += &format!("\n        .org    {address:#X}\n{text}");
        self.expander.section(section, &Source::built_in(COMPILED_C, &text))?;
        if section.area == Area::Ram {
            self.expander.layout.own_all_ram();
        }
        Ok(address)
    }

    /// Goes on where there is room for the first of some sizes that fits.
    fn move_to_room(&mut self, area: Area, sizes: &[u32], name: &str, span: &Span) -> Result<i64> {
        let layout = &mut self.expander.layout;
        if let Some(address) = sizes.iter().find_map(|&words| layout.space.find(area, words)) {
            layout.here = address;
            return Ok(address);
        }
        let memory = if area == Area::Ram { "RAM" } else { "ROM" };
        let mut error = span.error(format!("{memory} has no room left for `{name}`"));
        if let [words] = sizes {
            error = error.help(format!("it needs up to {} words in a row", grouped(*words)));
        }
        Err(if self.width == Width::W16 { error.help("try --word 32") } else { error })
    }
}
