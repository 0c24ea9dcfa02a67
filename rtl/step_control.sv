// Drives the bus strobes, and decides in which clock a step ends and how: it commits, is
// cancelled, or stops the processor. No register that a program can see changes before then.
module step_control #(
    parameter int WORD = 16,
    parameter bit REDUCTION = 1
) (
    input logic clk,
    input logic reset,

    input logic stop,
    input logic [1:0] guard,
    input logic from_memory,
    input logic to_memory,
    input logic take_cell,
    input logic [WORD-1:0] hp0,

    input logic push,
    input logic read_stack,
    input logic stack_full,
    input logic found_mark,
    input logic spill_read,
    input logic spill_write,

    output logic read,
    output logic write,
    input  logic ready,

    output logic commit,
    output logic cancel,
    output logic [2:0] vector,
    output logic heap_interrupt,
    output logic stack_interrupt,
    output logic stopped
);
  localparam logic [1:0] MARK1 = 1, MARK2 = 2, EXPECT = 3;
  localparam logic [WORD-1:0] NULL = {4'h5, (WORD - 4)'(0)};

  wire running = !reset && !stopped && !stop;

  // An interrupt is known from registers alone, so it keeps its step off the bus.
  assign heap_interrupt = REDUCTION && running && take_cell && hp0 == NULL;
  assign stack_interrupt = running && push && stack_full;
  wire interrupt = heap_interrupt || stack_interrupt;

  assign read = running && !interrupt && (from_memory || spill_read);
  assign write = running && !interrupt && (to_memory || spill_write);

  // A word that is read is used in the clock that brings it. A push needs one more after its spill.
  wire waiting = ((read || write) && !ready) || (write && spill_write);
  wire ends = running && !waiting;

  wire marked = read_stack && found_mark && (guard == MARK1 || guard == MARK2);
  wire unexpected = read_stack && !found_mark && guard == EXPECT;

  assign cancel = ends && (interrupt || marked);
  assign commit = ends && !interrupt && !marked && !unexpected;
  assign vector = heap_interrupt ? 3'd1 : stack_interrupt ? 3'd2 : guard == MARK1 ? 3'd3 : 3'd4;

  always_ff @(posedge clk)
    if (reset) stopped <= 0;
    else if (stop || (ends && unexpected)) stopped <= 1;
endmodule
