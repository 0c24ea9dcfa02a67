// An instruction's entry in each of the microcode's three tables (docs/instruction-set.md).
module decoder #(
    parameter int NEXT = 6,
    parameter logic [127:0] OPCODES = 0
) (
    input logic [4:0] opcode,
    input logic [2:0] mode,
    input logic [3:0] rs,

    output logic [4:0] instruction_entry,
    output logic direction_entry,
    output logic [1:0] operation_entry,

    // The microprogram has defined this opcode, and `operation` then leads to new_start.
    output logic is_new,
    output logic [NEXT-1:0] new_start
);
  localparam logic [4:0] ST = 3, JUMP = 22, JSUB = 23;
  localparam logic [3:0] GET = 9, PUT = 10, LAST_SPECIAL = 11;

  // A control instruction's number overlaps the opcode's low bit.
  wire is_control = opcode[4:1] == 0;
  wire [3:0] control = {opcode[0], mode};

  // The map has 16 bits for each of opcodes 24 to 31: whether it is defined, and an address.
  assign is_new = opcode > JSUB && OPCODES[{opcode[2:0], 4'd15}];
  assign new_start = OPCODES[{opcode[2:0], 4'd0}+:NEXT];

  wire no_such_opcode = opcode > JSUB && !is_new;
  wire no_such_special = (control == GET || control == PUT) && rs > LAST_SPECIAL;
  wire illegal = is_control ? control > PUT || no_such_special : no_such_opcode || (opcode == ST && mode < 2);

  // Control 0 is illegal too, and lands on entry 8 by itself.
  assign instruction_entry = illegal ? 5'd8 : is_control ? 5'd8 + 5'(control) : 5'(mode);
  assign direction_entry = opcode == ST;
  assign operation_entry = {opcode == JSUB, opcode == JUMP};
endmodule
