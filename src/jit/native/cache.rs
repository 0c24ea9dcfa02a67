//! Compiles functions with Cranelift, and owns their code. All of the project's `unsafe` is here.

use std::mem::ManuallyDrop;
use std::sync::Arc;

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::Module;

use super::context::{Context, FLAG_A, FLAG_KIND, PLAIN_FLAGS};
use super::dispatch::{DispatchTable, EntryPoint};
use super::paths::Paths;
use super::profile::Profile;
use super::translate::{self, Helpers, Pops, Target};
use crate::arch::Width;
use crate::machine::{Hardware, Machine, PAGE_WORDS, State};

const PAGE_BYTES: usize = 4096;
const LINE_BYTES: usize = 64;
/// Past this, what is not translated yet stays with the micro engine.
const MAX_FUNCTIONS: usize = 2000;

type Trampoline = extern "C" fn(code: usize, context: *mut Context) -> u32;

/// The native code, and everything whose address is built into it: the ROM, the dispatch table and
/// the helpers. RAM and the stack's window are reached through the context instead.
pub struct CodeCache {
    compiler: Compiler,
    hardware: Arc<Hardware>,
    table: DispatchTable,
    helpers: Helpers,
    trampoline: usize,
    marks_pages: bool,
}

impl CodeCache {
    pub fn new(hardware: Arc<Hardware>, marks_pages: bool) -> Option<Self> {
        let mut compiler = Compiler::new()?;
        let host_convention = compiler.isa.default_call_conv();
        let trampoline = compiler.compile(translate::trampoline(host_convention))?;
        let spill = compiler.compile(translate::spill(&hardware, marks_pages))?;
        let mut refill = [0; Pops::ALL.len()];
        for pops in Pops::ALL {
            refill[pops as usize] = compiler.compile(translate::refill(&hardware, pops))?;
        }
        let compute_flags = compute_flags as *const () as usize;
        let helpers = Helpers { host_convention, compute_flags, spill, refill };
        let table = DispatchTable::new(&hardware);
        Some(Self { compiler, hardware, table, helpers, trampoline, marks_pages })
    }

    pub fn hardware(&self) -> &Arc<Hardware> {
        &self.hardware
    }

    pub fn table(&self) -> &DispatchTable {
        &self.table
    }

    /// Translates the entry point that `state` is at, and puts its function in the dispatch table.
    /// Returns false if there is no room, or if the first step needs the micro engine.
    pub fn install(
        &mut self,
        entry: EntryPoint,
        state: &State,
        profile: &mut Profile,
        paths: &mut Paths,
    ) -> bool {
        if self.compiler.functions >= MAX_FUNCTIONS {
            return false;
        }
        let target = Target {
            hardware: &self.hardware,
            table: &self.table,
            helpers: &self.helpers,
            marks_pages: self.marks_pages,
        };
        let function = translate::function(target, entry, state, profile, paths);
        let code = function.and_then(|function| self.compiler.compile(function));
        self.table.set_code(entry, code);
        code.is_some()
    }

    /// Takes an entry point's function out of the dispatch table.
    pub fn invalidate(&mut self, entry: EntryPoint) {
        self.table.set_code(entry, None);
    }

    /// Runs `code`, which is from the dispatch table, on a context that has just been loaded from
    /// `machine`. Returns the number of the side exit that it takes.
    #[expect(unsafe_code)]
    pub fn call(&self, code: usize, context: &mut Context, machine: &Machine) -> usize {
        let ram = self.hardware.dimensions.ram as usize;
        assert!(Arc::ptr_eq(&self.hardware, &machine.hardware));
        assert_eq!(machine.state.ram.len(), ram);
        assert_eq!(machine.state.touched.0.len(), ram.div_ceil(PAGE_WORDS));
        // SAFETY:
        // - The trampoline has this type. `self` owns it, all the code that it reaches, and the ROM
        //   and dispatch table that the code points into.
        // - `Frame::load` has just taken the context's pointers from live vectors, whose lengths are
        //   those that the code assumes.
        // - The code checks each address that the machine computes against the length of RAM or ROM,
        //   and each index into the dispatch table.
        // - SP stays between `ceiling` and one path below `danger`. That is within the window and, as
        //   `Frame::can_load` has found, within RAM. No trace assigns to SP, BASE or LIMIT.
        // - Other accesses are at fixed offsets in the context, plus a region's number for some counters.
        let trampoline = unsafe { std::mem::transmute::<usize, Trampoline>(self.trampoline) };
        trampoline(code, context) as usize
    }
}

/// Turns lazy flags into plain ones. Native code calls this for flags that another function has set.
#[expect(unsafe_code)]
extern "C" fn compute_flags(context: *mut Context, bits: u32) {
    // SAFETY: native code passes the pointer that `call` made from a `&mut Context`, and does not
    // use it until this returns.
    let context = unsafe { &mut *context };
    let width = if bits == 32 { Width::W32 } else { Width::W16 };
    context.slots[FLAG_A] = context.flags(width).bits().into();
    context.slots[FLAG_KIND] = PLAIN_FLAGS;
}

/// Cranelift, and the executable memory that it has filled.
struct Compiler {
    isa: OwnedTargetIsa,
    module: ManuallyDrop<JITModule>,
    workspace: cranelift_codegen::Context,
    functions: usize,
    bytes: usize,
}

impl Compiler {
    fn new() -> Option<Self> {
        let mut flags = settings::builder();
        // The translator folds constants itself.
        flags.set("opt_level", "none").ok()?;
        flags.set("enable_verifier", if cfg!(test) { "true" } else { "false" }).ok()?;
        // Tail calls need frame pointers.
        flags.set("preserve_frame_pointers", "true").ok()?;
        flags.set("unwind_info", "false").ok()?;
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        let builder = JITBuilder::with_isa(isa.clone(), cranelift_module::default_libcall_names());
        let module = ManuallyDrop::new(JITModule::new(builder));
        Some(Self { isa, module, workspace: cranelift_codegen::Context::new(), functions: 0, bytes: 0 })
    }

    /// Returns the address of the function's code.
    fn compile(&mut self, function: Function) -> Option<usize> {
        self.workspace.clear();
        self.workspace.func = function;
        let compiled = self.workspace.compile(&*self.isa, &mut ControlPlane::default());
        debug_assert!(compiled.is_ok(), "{:?}", compiled.as_ref().err());
        let compiled = compiled.ok()?;
        if !compiled.buffer.relocs().is_empty() {
            return None;
        }
        let code = compiled.code_buffer();
        // Each function gets new pages. If they all began at the start of a page, they would compete
        // for the same few lines of the host's caches.
        let padding = self.bytes % PAGE_BYTES;
        let padded = [&vec![0; padding], code].concat();
        self.bytes += code.len().next_multiple_of(LINE_BYTES);
        self.functions += 1;
        let id = self.module.declare_anonymous_function(&self.workspace.func.signature).ok()?;
        self.module.define_function_bytes(id, LINE_BYTES as u64, &padded, &[]).ok()?;
        self.module.finalize_definitions().ok()?;
        Some(self.module.get_finalized_function(id) as usize + padding)
    }
}

impl Drop for Compiler {
    #[expect(unsafe_code)]
    fn drop(&mut self) {
        // SAFETY: the module is not used again, and its code runs only within `CodeCache::call`.
        unsafe { ManuallyDrop::take(&mut self.module).free_memory() }
    }
}
