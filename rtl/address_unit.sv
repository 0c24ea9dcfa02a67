// The plus-one unit, which reaches a cell's right half without the ALU.
module address_unit #(
    parameter int WORD = 16,
    parameter bit REDUCTION = 1
) (
    input logic [2:0] address_source,
    input logic [WORD-1:0] mar, mar2, hp1, pc, hp0,

    output logic [WORD-1:0] step_address,
    output logic at_pc,
    output logic at_hp0
);
  localparam logic [1:0] MAR = 0, MAR2 = 1, HP1 = 2, PC_OR_HP0 = 3;

  wire [1:0] pair = address_source[2:1];
  wire odd = address_source[0];

  assign at_pc  = pair == PC_OR_HP0 && !odd;
  assign at_hp0 = REDUCTION && pair == PC_OR_HP0 && odd;

  logic [WORD-1:0] chosen;

  always_comb
    case (pair)
      MAR: chosen = mar;
      MAR2: chosen = mar2;
      HP1: chosen = hp1;
      PC_OR_HP0: chosen = at_hp0 ? hp0 : pc;
    endcase

  assign step_address = chosen + WORD'(odd && pair != PC_OR_HP0);
endmodule
