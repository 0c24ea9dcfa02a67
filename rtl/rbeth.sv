// The RBETH processor of docs/datapath.md. ROM, RAM and the ports are outside, on the bus.
module rbeth #(
    parameter int WORD = 16,  // bits: 16 or 32
    parameter int STACK = 16,  // words of stack on the chip
    parameter int STORE = 64,  // words of microcode: a power of two, 64 to 4,096
    parameter logic [127:0] OPCODES = 0,  // new instructions: see the head of the MICROCODE file
    parameter bit REDUCTION = 1,  // 0 leaves plain BETH, to compare sizes
    parameter MICROCODE = "store.memh"  // as `rbeth microasm -o` writes it
) (
    input logic clk,
    input logic reset,  // synchronous
    input logic [WORD-1:0] last_ram_word,  // strapped by the board: where reset puts the stack

    // An access holds its strobe, address and data up to the clock in which the memory says
    // `ready`. Only then is read_data valid. So the memory alone decides the latency.
    output logic [WORD-1:0] address,
    output logic read,
    output logic write,
    output logic [WORD-1:0] write_data,
    input logic [WORD-1:0] read_data,
    input logic ready,

    output logic stopped  // by a `stop` word or a failed `expect`, until reset
);
  localparam int NEXT = $clog2(STORE);

  // The microword's fields.
  logic [NEXT+25:0] microword;
  logic [NEXT-1:0] micro_pc, next;
  logic [4:0] sequencing;
  logic [3:0] b_source, dest;
  logic [2:0] a_source, alu_function, address_source;
  logic [1:0] guard;
  logic push_field, to_r0;
  assign {next, sequencing, guard, push_field, address_source, to_r0, dest, alu_function, b_source,
          a_source} = microword;
  wire push = REDUCTION && push_field;

  logic [WORD-1:0] a_bus, b_bus, result;
  logic [WORD-1:0] r0, general, pc, w0, w1, w2, w3, hp0, hp1, mar, mar2, cause;
  logic [WORD-1:0] sp, base, limit, stack_word, spill_address, spill_data, step_address;
  logic [4:0] opcode;
  logic [15:8] ir_after;
  logic [3:0] rd, rs, rs_after;
  logic [4:0] flags;
  logic [2:0] vector;
  logic from_rs, from_memory, pop, sread, to_rd, to_memory, to_sp, to_base, to_limit;
  logic writes_r0, at_pc, at_hp0, carry, condition, stop;
  logic stack_full, found_mark, spill_read, spill_write;
  logic commit, cancel, heap_interrupt, stack_interrupt;

  wire uses_memory = from_memory || to_memory;
  wire advance_pc = uses_memory && at_pc;
  wire take_cell = uses_memory && at_hp0;
  wire read_stack = pop || sread;

  // The stack unit borrows the bus. No microword uses both the stack and memory.
  wire spill = spill_read || spill_write;
  assign address = spill ? spill_address : step_address;
  assign write_data = spill_write ? spill_data : result;

  control_store #(.STORE(STORE), .IMAGE(MICROCODE)) control_store (.*);
  sequencer #(.WORD(WORD), .NEXT(NEXT), .OPCODES(OPCODES), .REDUCTION(REDUCTION)) sequencer (
      .r0_tag(r0[WORD-1-:4]), .r0_low(r0[NEXT-1:0]), .*
  );
  step_control #(.WORD(WORD), .REDUCTION(REDUCTION)) step_control (.*);

  source_buses #(.WORD(WORD), .NEXT(NEXT), .REDUCTION(REDUCTION)) source_buses (.xs(rs), .*);
  alu #(.WORD(WORD)) alu (.*);
  jump_controller jump_controller (.selector(rd), .*);
  address_unit #(.WORD(WORD), .REDUCTION(REDUCTION)) address_unit (.*);

  register_file #(.WORD(WORD)) register_file (.to_r0(REDUCTION && to_r0), .*);
  special_registers #(.WORD(WORD), .REDUCTION(REDUCTION)) special_registers (.*);
  stack_unit #(.WORD(WORD), .STACK(REDUCTION ? STACK : 0)) stack_unit (.*);
endmodule
