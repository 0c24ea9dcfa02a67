//! The commands that translate and do not run.

use std::path::Path;

use super::Outcome;
use super::args::{AsmArgs, CompileArgs, MicroasmArgs, RAM_LISTING, ROM_LISTING};
use super::output::{emit, print, warn};
use crate::asm::formats::{self, Format};
use crate::system::{self, Build, Choice, ROM, Settings, System};
use crate::text::{Diagnostic, builtin};
use crate::{asm, microasm};

pub fn compile(args: &CompileArgs) -> Outcome {
    let output = args.output.as_deref();
    let settings = args.machine.settings()?;
    let build = Build::new(&args.program.open()?, &settings)?;
    warn(build.warnings());
    let Some(definition) = build.program.definition else {
        return match (&build.compiled_c, &args.emit) {
            (Some(assembly), None) => emit(output, assembly.clone()),
            _ => Err(Diagnostic::new("this is a plain BETH program").help("`rbeth asm` assembles it").into()),
        };
    };
    let extension = output.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase();
    let wanted = args.emit.as_deref().unwrap_or(&extension);
    if wanted == RAM_LISTING || wanted == "memh" {
        let image = System::load(build, &settings)?.ram_image();
        return emit(output, formats::write(&image, Format::Memh));
    }
    if args.emit.as_deref() == Some(ROM_LISTING) {
        return emit(output, formats::write(&build.rom.image, Format::Memh));
    }
    let is_own = definition.listings.iter().any(|listing| listing.name == wanted);
    let name = if is_own || args.emit.is_some() { wanted } else { definition.listings[0].name };
    let missing = || Diagnostic::new(format!("the model {} has no listing `{name}`", definition.name));
    emit(output, build.model().listing(name).ok_or_else(missing)?)
}

pub fn assemble(args: &AsmArgs) -> Outcome {
    let width = Settings::default().with("word", &args.word)?.width();
    let assembly = system::assemble(
        &Choice::from(args.file.as_str()).read(&ROM)?,
        &system::microcode(&args.microcode)?,
        width,
        &[],
        &builtin::include,
    )?;
    warn(&assembly.image.warnings);
    if let Some(path) = &args.output {
        let by_extension = match path.extension().and_then(|extension| extension.to_str()) {
            Some("memh") => Format::Memh,
            Some("hex" | "ihex") => Format::Ihex,
            _ => Format::Bin,
        };
        emit(Some(path), formats::write(&assembly.image, args.format.unwrap_or(by_extension)))?;
    }
    if args.listing { print(assembly.listing()) } else { Ok(0) }
}

pub fn disassemble(path: &Path, word: Option<&str>, microcode: &str) -> Outcome {
    let file = formats::read(path)?;
    let image = match word {
        Some(bits) => file.at(Settings::default().with("word", bits)?.width())?,
        None => &file.likeliest,
    };
    warn(&image.warnings);
    print(asm::disassemble(image, &system::microcode(microcode)?.opcodes))
}

pub fn microassemble(args: &MicroasmArgs) -> Outcome {
    let program = system::microcode(&args.file)?;
    warn(&program.warnings);
    match &args.output {
        Some(path) => emit(Some(path), microasm::memh(&program)),
        None => print(microasm::listing(&program)),
    }
}

pub fn source(name: Option<&str>) -> Outcome {
    let Some(name) = name else {
        return print(builtin::FILES.iter().map(|(path, _)| format!("{path}\n")).collect::<String>());
    };
    let unknown = || {
        Diagnostic::new(format!("no built-in file is called `{name}`"))
            .help("give its extension too; `rbeth source` lists them")
    };
    print(&builtin::file(name).ok_or_else(unknown)?.text)
}
