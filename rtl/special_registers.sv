// Decodes the microword's dest, and holds PC, IR, CAUSE and the work, heap and address registers.
module special_registers #(
    parameter int WORD = 16,
    parameter bit REDUCTION = 1
) (
    input logic clk,
    input logic reset,
    input logic commit,
    input logic heap_interrupt,
    input logic stack_interrupt,

    input logic [3:0] dest,
    input logic [WORD-1:0] result,
    input logic condition,
    input logic advance_pc,
    input logic take_cell,

    output logic [WORD-1:0] pc, w0, w1, w2, w3, hp0, hp1, mar, mar2, cause,
    output logic [4:0] opcode,
    output logic [3:0] rd, rs,
    // What the decoder reads of IR as the step leaves it, so that a fetch can dispatch too.
    output logic [15:8] ir_after,
    output logic [3:0] rs_after,

    output logic to_rd, to_memory, to_sp, to_base, to_limit
);
  localparam logic [3:0] RD = 1, W0 = 2, W1 = 3, W2 = 4, W3 = 5, HP0 = 6, HP1 = 7, MAR = 8, MAR2 = 9;
  localparam logic [3:0] PC = 10, IR = 11, XS = 12, MEMORY = 13, RD_IF = 14, PC_IF = 15;
  localparam logic [4:0] CMP = 11;

  logic [15:0] ir;
  assign {opcode, rd, rs} = {ir[15:11], ir[7:0]};

  // A bit for each special register, in the order of their numbers.
  wire [11:0] to_xs = REDUCTION && dest == XS ? 12'b1 << rs : 12'b0;

  assign to_rd = dest == RD || (dest == RD_IF && opcode != CMP);
  assign to_memory = dest == MEMORY;
  assign {to_limit, to_base, to_sp} = to_xs[10:8];
  assign {ir_after, rs_after} = dest == IR ? {result[15:8], result[3:0]} : {ir[15:8], rs};

  always_ff @(posedge clk)
    if (reset) begin
      {pc, ir, w0, w1, w2, w3, hp1, mar, mar2, cause} <= 0;
      hp0 <= {4'h5, (WORD - 4)'(0)};  // NULL
    end else if (heap_interrupt || stack_interrupt) begin
      cause <= WORD'({stack_interrupt, heap_interrupt});
    end else if (commit) begin
      if (dest == PC || (dest == PC_IF && condition)) pc <= result;
      else if (advance_pc) pc <= pc + 1'b1;
      if (dest == IR) ir <= result[15:0];
      if (dest == W3 || to_xs[3]) w3 <= result;
      if (dest == MAR2 || to_xs[7]) mar2 <= result;

      if (REDUCTION) begin
        if (dest == W0 || to_xs[0]) w0 <= result;
        if (dest == W1 || to_xs[1]) w1 <= result;
        if (dest == W2 || to_xs[2]) w2 <= result;
        if (dest == HP0 || to_xs[4]) hp0 <= result;
        if (dest == HP1 || to_xs[5]) hp1 <= result;
        else if (take_cell) hp1 <= hp0;
        if (dest == MAR || to_xs[6]) mar <= result;
        if (to_xs[11]) cause <= result;
      end
    end
endmodule
