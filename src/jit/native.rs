//! Cranelift, and the memory that holds its code. All of the project's `unsafe` is here.

use std::mem::ManuallyDrop;

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::Module;

use super::context::{Context, FLAG_A, FLAG_KIND, PLAIN_FLAGS};
use super::paths::Paths;
use super::places::Places;
use super::translate::{self, Helpers};
use crate::arch::Width;
use crate::machine::{Hardware, State};

const PAGE_BYTES: usize = 4096;
const LINE_BYTES: usize = 64;
/// Past this, what is not translated yet stays with the micro engine.
const MAX_FUNCTIONS: usize = 2000;

type Entry = extern "C" fn(code: usize, context: *mut Context) -> u32;

pub struct Native {
    isa: OwnedTargetIsa,
    module: ManuallyDrop<JITModule>,
    compiler: cranelift_codegen::Context,
    functions: usize,
    bytes: usize,
    entry: usize,
    helpers: Helpers,
    /// The lengths that the code takes RAM and the page flags to have.
    lengths: [usize; 2],
}

/// Native code calls this when it needs flags that another function has set.
#[expect(unsafe_code)]
extern "C" fn settle_flags(context: *mut Context, bits: u32) {
    // SAFETY: native code passes the pointer that `enter` made from a `&mut Context`, and does not
    // use it until this returns.
    let context = unsafe { &mut *context };
    context.slots[FLAG_A] = context.flags(if bits == 32 { Width::W32 } else { Width::W16 }).bits().into();
    context.slots[FLAG_KIND] = PLAIN_FLAGS;
}

impl Native {
    pub fn new(hardware: &Hardware, marks_pages: bool) -> Option<Self> {
        let mut flags = settings::builder();
        // The translator folds constants itself, and tail calls need frame pointers.
        let verifies = if cfg!(test) { "true" } else { "false" };
        for (name, value) in [
            ("opt_level", "none"),
            ("enable_verifier", verifies),
            ("preserve_frame_pointers", "true"),
            ("unwind_info", "false"),
        ] {
            flags.set(name, value).ok()?;
        }
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        let module =
            JITModule::new(JITBuilder::with_isa(isa.clone(), cranelift_module::default_libcall_names()));
        let ram = hardware.dimensions.ram as usize;
        let mut native = Self {
            module: ManuallyDrop::new(module),
            compiler: cranelift_codegen::Context::new(),
            functions: 0,
            bytes: 0,
            entry: 0,
            helpers: Helpers {
                marks_pages,
                settle_flags: settle_flags as *const () as usize,
                host: isa.default_call_conv(),
                spill: 0,
                refill: [0; 4],
            },
            lengths: [ram, ram.div_ceil(crate::machine::PAGE_WORDS)],
            isa,
        };
        native.entry = native.define(translate::entry(native.helpers.host))?;
        native.helpers.spill = native.define(translate::spill(hardware, marks_pages))?;
        for (number, pops) in translate::Pops::ALL.into_iter().enumerate() {
            native.helpers.refill[number] = native.define(translate::refill(hardware, pops))?;
        }
        Some(native)
    }

    /// The code of the place where the machine is, unless its first step is not for native code.
    pub fn translate(
        &mut self,
        hardware: &Hardware,
        places: &mut Places,
        paths: &mut Paths,
        state: &State,
    ) -> Option<usize> {
        let has_room = self.functions < MAX_FUNCTIONS;
        self.define(has_room.then(|| translate::function(hardware, places, &self.helpers, paths, state))??)
    }

    fn define(&mut self, function: Function) -> Option<usize> {
        self.compiler.clear();
        self.compiler.func = function;
        let compiled = self.compiler.compile(&*self.isa, &mut ControlPlane::default());
        debug_assert!(compiled.is_ok(), "{:?}", compiled.as_ref().err());
        let code = compiled.ok().filter(|compiled| compiled.buffer.relocs().is_empty())?.code_buffer();
        // Each function gets new pages. All starting at a page's start, they would fight for a few
        // lines of the host's caches.
        let padding = self.bytes % PAGE_BYTES;
        let padded = [&vec![0; padding], code].concat();
        (self.bytes, self.functions) =
            (self.bytes + code.len().next_multiple_of(LINE_BYTES), self.functions + 1);
        let id = self.module.declare_anonymous_function(&self.compiler.func.signature).ok()?;
        self.module.define_function_bytes(id, LINE_BYTES as u64, &padded, &[]).ok()?;
        self.module.finalize_definitions().ok()?;
        Some(self.module.get_finalized_function(id) as usize + padding)
    }

    /// Runs native code from `code`, which `translate` gave, on a context that has been loaded from
    /// `state`. Returns the number of its exit.
    #[expect(unsafe_code)]
    pub fn enter(&self, code: usize, context: &mut Context, state: &State) -> usize {
        assert_eq!(self.lengths, [state.ram.len(), state.touched.0.len()]);
        // SAFETY: `entry` is a function of this type, and lives as long as `self`. `Frame::load` has just
        // taken the context's pointers from the live vectors. The code checks each address that the
        // machine computes against the length of RAM or ROM, and each index into the table of places.
        // SP stays between `danger` less one path and `ceiling`, and so within the window and, as
        // `Frame::can_take` has found, within RAM; no code writes SP, BASE or LIMIT otherwise. The other
        // accesses are to fixed offsets in the context, plus a region's number for some counters.
        let entry = unsafe { std::mem::transmute::<usize, Entry>(self.entry) };
        entry(code, context) as usize
    }
}

impl Drop for Native {
    #[expect(unsafe_code)]
    fn drop(&mut self) {
        // SAFETY: the module is not used again, and its code runs only within `enter`.
        unsafe { ManuallyDrop::take(&mut self.module).free_memory() }
    }
}
