//! Compiles functions with Cranelift, and owns their code. All of the project's `unsafe` is here.

use std::mem::ManuallyDrop;
use std::sync::Arc;

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, Module};

use super::anchors::Anchors;
use super::context::{Access, Context, FLAG_A, FLAG_KIND, PLAIN_FLAGS};
use super::dispatch::{DispatchTable, EntryPoint};
use super::paths::Paths;
use super::profile::Profile;
use super::routes::Routes;
use super::translate::{self, Helpers, Pops, Target};
use crate::arch::{Width, Word};
use crate::machine::{Hardware, Machine, PAGE_WORDS, State};

const PAGE_BYTES: usize = 4096;
const LINE_BYTES: usize = 64;
/// The cache is full when it has translated this many of Cranelift's instructions.
const MAX_INSTRUCTIONS: usize = 1 << 22;
/// Each installation takes new pages, and the host is slow to run code that is spread over many. So
/// past this many functions, new ones wait for others to be installed with.
const LONE_FUNCTIONS: usize = 256;
const BATCH_FUNCTIONS: usize = 64;
/// A batch that is not full is installed once its functions have been wanted this often.
const BATCH_MISSES: u32 = 1000;

type Trampoline = extern "C" fn(code: usize, context: *mut Context) -> u32;

/// The native code, and everything whose address is built into it: the ROM, the dispatch table and
/// the helpers. RAM and the stack's window are reached through the context instead.
pub struct CodeCache {
    compiler: Compiler,
    hardware: Arc<Hardware>,
    pub table: DispatchTable,
    pub anchors: Anchors,
    helpers: Helpers,
    trampoline: usize,
    marks_pages: bool,
    /// The functions that have been compiled and not installed.
    batch: Vec<(EntryPoint, Compiled)>,
    batch_misses: u32,
    functions: usize,
    /// How many more of Cranelift's instructions may be translated.
    pub room: usize,
}

pub struct Installed {
    pub code: usize,
    /// In Cranelift's instructions.
    pub size: usize,
}

/// A context that is all zeros. It is too large to be built on the stack.
#[expect(unsafe_code)]
pub fn new_context() -> Box<Context> {
    // SAFETY: every field is an integer, or an array of integers.
    unsafe { Box::new_zeroed().assume_init() }
}

impl CodeCache {
    pub fn new(hardware: Arc<Hardware>, hot_visits: u16, marks_pages: bool) -> Option<Self> {
        let mut compiler = Compiler::new()?;
        let host_convention = compiler.isa.default_call_conv();
        let trampoline = compiler.compile_now(translate::trampoline(host_convention))?;
        let spill = compiler.compile_now(translate::spill(&hardware, marks_pages))?;
        let mut refill = [0; Pops::ALL.len()];
        for pops in Pops::ALL {
            refill[pops as usize] = compiler.compile_now(translate::refill(&hardware, pops))?;
        }
        let helpers = Helpers {
            host_convention,
            compute_flags: compute_flags as *const () as usize,
            read_bus: read_bus as *const () as usize,
            write_bus: write_bus as *const () as usize,
            spill,
            refill,
        };
        Some(Self {
            compiler,
            table: DispatchTable::new(&hardware),
            anchors: Anchors::new(&hardware, hot_visits),
            hardware,
            helpers,
            trampoline,
            marks_pages,
            batch: Vec::new(),
            batch_misses: 0,
            functions: 0,
            room: MAX_INSTRUCTIONS,
        })
    }

    pub fn hardware(&self) -> &Arc<Hardware> {
        &self.hardware
    }

    pub fn hardware_and_table(&mut self) -> (&Hardware, &mut DispatchTable) {
        (&self.hardware, &mut self.table)
    }

    pub fn marks_pages(&self) -> bool {
        self.marks_pages
    }

    pub fn has_room(&self) -> bool {
        self.room > 0
    }

    /// Translates the entry point that `state` is at, and returns the function's size in Cranelift's
    /// instructions. Fails if the first step needs the micro engine, or if no counters are left.
    pub fn translate(
        &mut self,
        entry: EntryPoint,
        state: &State,
        profile: &mut Profile,
        paths: &mut Paths,
    ) -> Option<usize> {
        let function = translate::function(self.target(state), entry, profile, paths);
        let function = self.admit(function, paths)?;
        let size = function.dfg.num_insts();
        self.functions += 1;
        self.batch.push((entry, self.compiler.compile(function)?));
        if self.functions <= LONE_FUNCTIONS || self.batch.len() == BATCH_FUNCTIONS {
            self.install();
        }
        Some(size)
    }

    /// Translates and installs the function of the anchor that some routes start at.
    pub fn translate_routes(
        &mut self,
        routes: &Routes,
        state: &State,
        profile: &mut Profile,
        paths: &mut Paths,
    ) -> Option<Installed> {
        let function = translate::guided_function(self.target(state), routes, profile, paths);
        let function = self.admit(function, paths)?;
        let size = function.dfg.num_insts();
        let compiled = self.compiler.compile(function)?;
        self.compiler.finalize()?;
        Some(Installed { code: self.compiler.address(compiled), size })
    }

    fn target<'a>(&'a self, state: &'a State) -> Target<'a> {
        Target {
            hardware: &self.hardware,
            table: &self.table,
            anchors: &self.anchors,
            helpers: &self.helpers,
            marks_pages: self.marks_pages,
            state,
        }
    }

    /// Takes room for a new function. Fails if it has gone without counters.
    fn admit(&mut self, function: Option<Function>, paths: &Paths) -> Option<Function> {
        if paths.out_of_counters {
            self.room = 0;
            return None;
        }
        let function = function?;
        self.room = self.room.saturating_sub(function.dfg.num_insts());
        Some(function)
    }

    /// Notes a visit to an entry point whose function is still in the batch.
    pub fn note_miss(&mut self) {
        self.batch_misses += 1;
        if self.batch_misses == BATCH_MISSES {
            self.install();
        }
    }

    /// Puts the batch in the dispatch table.
    fn install(&mut self) {
        self.batch_misses = 0;
        let is_executable = self.compiler.finalize().is_some();
        for (entry, compiled) in self.batch.drain(..) {
            if is_executable {
                self.table.set_code(entry, Some(self.compiler.address(compiled)));
            }
        }
    }

    /// Takes an entry point's function out of the dispatch table.
    pub fn invalidate(&mut self, entry: EntryPoint) {
        self.table.set_code(entry, None);
    }

    /// Runs `code`, which is from the dispatch table, on a context that has just been loaded from
    /// `machine`. Returns the number of the side exit that it takes.
    #[expect(unsafe_code)]
    pub fn call(&self, code: usize, context: &mut Context, machine: &mut Machine) -> usize {
        let ram = self.hardware.dimensions.ram as usize;
        assert!(Arc::ptr_eq(&self.hardware, &machine.hardware));
        assert_eq!(machine.state.ram.len(), ram);
        assert_eq!(machine.state.touched.0.len(), ram.div_ceil(PAGE_WORDS));
        context.machine = std::ptr::from_mut(machine) as usize;
        // SAFETY:
        // - The trampoline has this type. `self` owns it, all the code that it reaches, and the ROM
        //   and dispatch table that the code points into.
        // - `Frame::load` has just taken the context's pointers from live vectors, whose lengths are
        //   those that the code assumes.
        // - The code checks each address that the machine computes against the length of RAM or ROM,
        //   and masks each index into the dispatch table, a directory or the chip's ring.
        // - SP stays between `limit` and `ceiling`. The words above it are within the window and, as
        //   `Frame::can_load` has found, within RAM. No trace assigns to SP or BASE, and one that assigns
        //   to LIMIT keeps `limit` within the window and RAM, and no higher than SP.
        // - If a device moves RAM, the code returns before it next uses it.
        // - An anchor's index is below `program_words`, which is within its table. The table holds only
        //   functions of this cache, which is replaced together with the context.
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

/// Reads from the memory bus into the context. `uncounted` is the cycles of the path so far.
extern "C" fn read_bus(context: *mut Context, uncounted: u32, address: Word) -> Access {
    access(context, uncounted, |machine| machine.read_bus(address))
}

extern "C" fn write_bus(context: *mut Context, uncounted: u32, address: Word, value: Word) -> Access {
    access(context, uncounted, |machine| machine.write_bus(address, value).map(|()| value))
}

/// Lets a device see the machine. Its clock, RAM and devices are up to date, and the rest is not.
#[expect(unsafe_code)]
#[inline(always)]
fn access(
    context: *mut Context,
    uncounted: u32,
    transfer: impl FnOnce(&mut Machine) -> Option<Word>,
) -> Access {
    // SAFETY: `call` made both pointers from exclusive references, and neither it nor native code
    // uses them until this returns.
    let (context, machine) = unsafe { (&mut *context, &mut *((*context).machine as *mut Machine)) };
    machine.state.clock = context.clock(uncounted);
    let Some(word) = transfer(machine) else { return Access::Refused };
    context.bus = word;
    let has_moved = machine.state.ram.as_ptr() as usize != context.ram;
    if has_moved || machine.state.io.stopped.is_some() { Access::Last } else { Access::Done }
}

/// A function that the compiler holds. It can run after [`Compiler::finalize`].
#[derive(Clone, Copy)]
struct Compiled {
    id: FuncId,
    padding: usize,
}

/// Cranelift, and the executable memory that it has filled.
struct Compiler {
    isa: OwnedTargetIsa,
    module: ManuallyDrop<JITModule>,
    workspace: cranelift_codegen::Context,
    bytes: usize,
    /// Whether the next function starts on a new page.
    is_finalized: bool,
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
        Some(Self { isa, module, workspace: cranelift_codegen::Context::new(), bytes: 0, is_finalized: true })
    }

    /// Returns the address of the function's code.
    fn compile_now(&mut self, function: Function) -> Option<usize> {
        let compiled = self.compile(function)?;
        self.finalize()?;
        Some(self.address(compiled))
    }

    fn compile(&mut self, function: Function) -> Option<Compiled> {
        self.workspace.clear();
        self.workspace.func = function;
        let compiled = self.workspace.compile(&*self.isa, &mut ControlPlane::default());
        debug_assert!(compiled.is_ok(), "{:?}", compiled.as_ref().err());
        let compiled = compiled.ok()?;
        if !compiled.buffer.relocs().is_empty() {
            return None;
        }
        let code = compiled.code_buffer();
        // If every batch began at the start of its page, they would compete for the same few lines of
        // the host's caches.
        let padding = if self.is_finalized { self.bytes % PAGE_BYTES } else { 0 };
        let padded = [&vec![0; padding], code].concat();
        self.bytes += code.len().next_multiple_of(LINE_BYTES);
        self.is_finalized = false;
        let id = self.module.declare_anonymous_function(&self.workspace.func.signature).ok()?;
        self.module.define_function_bytes(id, LINE_BYTES as u64, &padded, &[]).ok()?;
        Some(Compiled { id, padding })
    }

    /// Makes all that has been compiled executable.
    fn finalize(&mut self) -> Option<()> {
        self.is_finalized = true;
        self.module.finalize_definitions().ok()
    }

    fn address(&self, compiled: Compiled) -> usize {
        self.module.get_finalized_function(compiled.id) as usize + compiled.padding
    }
}

impl Drop for Compiler {
    #[expect(unsafe_code)]
    fn drop(&mut self) {
        // SAFETY: the module is not used again, and its code runs only within `CodeCache::call`.
        unsafe { ManuallyDrop::take(&mut self.module).free_memory() }
    }
}
