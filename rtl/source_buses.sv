// Puts the microword's two sources on the A and B buses.
module source_buses #(
    parameter int WORD = 16,
    parameter int NEXT = 6,
    parameter bit REDUCTION = 1
) (
    input logic [2:0] a_source,
    input logic [3:0] b_source,
    input logic [NEXT-1:0] next,
    input logic [3:0] xs,

    input logic [WORD-1:0] general, r0, pc, w0, w1, w2, w3, hp0, hp1, mar, mar2,
    input logic [WORD-1:0] sp, base, limit, cause, stack_word, read_data,

    output logic from_rs,
    output logic from_memory,
    output logic pop,
    output logic sread,
    output logic [WORD-1:0] a_bus,
    output logic [WORD-1:0] b_bus
);
  localparam logic [2:0] A_RD = 0, A_RS = 1, A_PC = 2, A_R0 = 3, A_W0 = 4, A_W1 = 5, A_W2 = 6, A_HP0 = 7;
  localparam logic [3:0] B_R0 = 0, B_PC = 1, B_W0 = 2, B_W1 = 3, B_W2 = 4, B_W3 = 5, B_HP1 = 6, B_MAR = 7;
  localparam logic [3:0] B_MAR2 = 8, B_XS = 9, B_MEMORY = 10, B_POP = 11, B_SREAD = 12, B_MARK = 13;
  localparam logic [3:0] B_NUMBER = 14, B_CODE = 15;

  assign from_rs = a_source == A_RS;
  assign from_memory = b_source == B_MEMORY;
  assign pop = REDUCTION && b_source == B_POP;
  assign sread = REDUCTION && b_source == B_SREAD;

  logic [WORD-1:0] special;

  always_comb
    case (xs)
      0: special = w0;
      1: special = w1;
      2: special = w2;
      3: special = w3;
      4: special = hp0;
      5: special = hp1;
      6: special = mar;
      7: special = mar2;
      8: special = sp;
      9: special = base;
      10: special = limit;
      11: special = cause;
      default: special = 0;
    endcase

  // What plain BETH lacks reads as 0 there.
  always_comb
    case (a_source)
      A_RD, A_RS: a_bus = general;
      A_PC: a_bus = pc;
      A_R0: a_bus = REDUCTION ? r0 : 0;
      A_W0: a_bus = w0;
      A_W1: a_bus = w1;
      A_W2: a_bus = w2;
      A_HP0: a_bus = REDUCTION ? hp0 : 0;
    endcase

  always_comb
    case (b_source)
      B_R0: b_bus = r0;
      B_PC: b_bus = pc;
      B_W0: b_bus = w0;
      B_W1: b_bus = w1;
      B_W2: b_bus = w2;
      B_W3: b_bus = w3;
      B_HP1: b_bus = hp1;
      B_MAR: b_bus = mar;
      B_MAR2: b_bus = mar2;
      B_XS: b_bus = REDUCTION ? special : 0;
      B_MEMORY: b_bus = read_data;
      B_POP, B_SREAD: b_bus = REDUCTION ? stack_word : 0;
      B_MARK: b_bus = REDUCTION ? {4'h5, (WORD - 4)'(0)} : 0;
      B_NUMBER: b_bus = REDUCTION ? WORD'(next) : 0;
      B_CODE: b_bus = REDUCTION ? {4'h4, (WORD - 4)'(next)} : 0;
    endcase
endmodule
