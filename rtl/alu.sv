// The ALU and the flags.
module alu #(
    parameter int WORD = 16
) (
    input logic clk,
    input logic reset,
    input logic commit,

    input logic [2:0] alu_function,
    input logic [4:0] opcode,
    input logic [WORD-1:0] a_bus,
    input logic [WORD-1:0] b_bus,
    input logic read_stack,
    input logic found_mark,

    output logic [WORD-1:0] result,
    output logic carry,  // for the sequencer's test
    output logic [4:0] flags  // C V Z N M
);
  localparam logic [2:0] F_A = 0, F_B = 1, F_ADD = 2, F_SUB = 3, F_AND = 4, F_OR = 5, F_XOR = 6, F_OP = 7;
  localparam logic [4:0] PASS_A = 0, LD = 2, ADD = 4, ADC = 5, SUB = 6, SBB = 7, NEG = 8, INC = 9, DEC = 10;
  localparam logic [4:0] CMP = 11, AND = 12, OR = 13, XOR = 14, NOT = 15;
  localparam logic [4:0] SR = 16, SL = 17, RR = 18, RL = 19, AR = 20, AL = 21;

  logic c, v, z, n, m;
  assign flags = {c, v, z, n, m};

  // The microword's own functions are instructions' too, so one circuit serves both.
  wire sets_flags = alu_function == F_OP && opcode >= ADD && opcode <= AL;
  logic [4:0] operation;

  always_comb
    case (alu_function)
      F_A: operation = PASS_A;
      F_B: operation = LD;
      F_ADD: operation = ADD;
      F_SUB: operation = SUB;
      F_AND: operation = AND;
      F_OR: operation = OR;
      F_XOR: operation = XOR;
      F_OP: operation = sets_flags ? opcode : LD;
    endcase

  // One adder. x - y - borrow is x + ~y + !borrow, and dec is -1 + y.
  wire subtracts = operation == SUB || operation == SBB || operation == NEG || operation == CMP;
  wire carry_in = operation == INC || (subtracts != (c && (operation == ADC || operation == SBB)));
  wire [WORD-1:0] x = operation == DEC ? '1 : operation == NEG || operation == INC ? '0 : a_bus;
  wire [WORD-1:0] y = subtracts ? ~b_bus : b_bus;
  wire [WORD:0] sum = {1'b0, x} + {1'b0, y} + (WORD + 1)'(carry_in);

  wire top = b_bus[WORD-1];
  logic carry_out, overflow;

  always_comb begin
    carry_out = 0;
    overflow  = 0;
    case (operation)
      PASS_A: result = a_bus;
      ADD, ADC, SUB, SBB, NEG, INC, DEC, CMP: begin
        result = sum[WORD-1:0];
        carry_out = sum[WORD] != (subtracts || operation == DEC);
        overflow = x[WORD-1] == y[WORD-1] && sum[WORD-1] != x[WORD-1];
      end
      AND: result = a_bus & b_bus;
      OR: result = a_bus | b_bus;
      XOR: result = a_bus ^ b_bus;
      NOT: result = ~b_bus;
      SR, RR, AR: {result, carry_out} = {operation == RR ? b_bus[0] : operation == AR && top, b_bus};
      SL, RL, AL: begin
        {carry_out, result} = {b_bus, operation == RL && top};
        overflow = operation == AL && top != b_bus[WORD-2];
      end
      default: result = b_bus;
    endcase
  end

  assign carry = alu_function == F_OP && !sets_flags ? c : carry_out;

  always_ff @(posedge clk)
    if (reset) {c, v, z, n, m} <= 0;
    else if (commit) begin
      if (sets_flags) {c, v, z, n} <= {carry_out, overflow, result == 0, result[WORD-1]};
      if (read_stack) m <= found_mark;
    end
endmodule
