// The stack: its pointers, its newest words, and the spills that move words to and from RAM.
module stack_unit #(
    parameter int WORD  = 16,
    parameter int STACK = 16
) (
    input logic clk,
    input logic reset,
    input logic commit,
    input logic [WORD-1:0] last_ram_word,

    input logic push,
    input logic pop,
    input logic read_stack,
    input logic to_sp, to_base, to_limit,
    input logic [WORD-1:0] result,

    output logic [WORD-1:0] sp, base, limit,
    output logic [WORD-1:0] stack_word,
    output logic found_mark,
    output logic stack_full,

    output logic spill_read,
    output logic spill_write,
    output logic [WORD-1:0] spill_address,
    output logic [WORD-1:0] spill_data,
    input logic [WORD-1:0] read_data,
    input logic write,
    input logic ready
);
  localparam int SLOT = STACK > 2 ? $clog2(STACK) : 1;
  localparam int COUNT = STACK > 0 ? $clog2(STACK + 1) : 1;

  // A word's slot is the low bits of its home, so the ring needs no pointers of its own.
  logic [WORD-1:0] words[2**SLOT];
  logic [COUNT-1:0] on_chip;
  logic spilled;  // this step's push has made its room

  wire chip_empty = STACK == 0 || on_chip == 0;
  wire chip_full = STACK == 0 || on_chip == COUNT'(STACK);

  assign stack_full  = sp < limit;
  assign spill_read  = read_stack && chip_empty;
  assign spill_write = push && chip_full && !spilled;

  // The home of the oldest word, the next free one, or the newest. The RAM has one port, which is
  // why an overflow reads the oldest word first and takes a further clock to push.
  wire [WORD-1:0] home = sp + (spill_write ? WORD'(STACK) : WORD'(!push));
  wire [WORD-1:0] chip_word = words[home[SLOT-1:0]];

  assign spill_address = home;
  assign spill_data = STACK == 0 ? result : chip_word;
  assign stack_word = chip_empty ? read_data : chip_word;
  assign found_mark = stack_word == {4'h5, (WORD - 4)'(0)};

  always_ff @(posedge clk) if (commit && push) words[home[SLOT-1:0]] <= result;

  always_ff @(posedge clk)
    if (reset) begin
      sp <= last_ram_word;
      base <= last_ram_word;
      limit <= {1'b1, (WORD - 1)'(0)};
      on_chip <= 0;
      spilled <= 0;
    end else if (commit) begin
      spilled <= 0;
      if (to_base) base <= result;
      if (to_limit) limit <= result;
      if (to_sp || to_base) begin
        sp <= result;
        on_chip <= 0;
      end else if (push || pop) begin
        sp <= sp + (push ? '1 : WORD'(1));
        if (push ? !chip_full : !chip_empty) on_chip <= on_chip + (push ? COUNT'(1) : '1);
      end
    end else if (spill_write && write && ready) begin
      spilled <= 1;
    end
endmodule
