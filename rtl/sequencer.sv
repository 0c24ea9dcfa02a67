// Chooses the next microword.
module sequencer #(
    parameter int WORD = 16,
    parameter int NEXT = 6,
    parameter logic [127:0] OPCODES = 0,
    parameter bit REDUCTION = 1
) (
    input logic clk,
    input logic reset,
    input logic commit,
    input logic cancel,
    input logic heap_interrupt,
    input logic stack_interrupt,
    input logic [2:0] vector,

    input logic [4:0] sequencing,
    input logic [NEXT-1:0] next,

    input logic [WORD-1:0] result,
    input logic carry,
    input logic writes_r0,
    input logic [3:0] r0_tag,
    input logic [NEXT-1:0] r0_low,
    input logic [15:8] ir_after,
    input logic [3:0] rs_after,

    output logic [NEXT-1:0] micro_pc,
    output logic stop
);
  localparam logic [4:0] STEP = 1, GOTO = 2, CALL = 3, RETURN = 4, RESUME = 5;
  localparam logic [4:0] ON_R0 = 8, ON_RESULT = 9;
  localparam logic [4:0] ON_INSTRUCTION = 10, ON_DIRECTION = 11, ON_OPERATION = 12;
  localparam logic [3:0] INTERNAL = 4'b0100, ATOM = 4'b0101;

  logic [NEXT-1:0] link, resume, target;
  wire  [NEXT-1:0] following = micro_pc + 1'b1;

  // Plain BETH only decodes instructions: it has no subroutines, tags or tests.
  wire decodes = sequencing == ON_INSTRUCTION || sequencing == ON_DIRECTION || sequencing == ON_OPERATION;
  wire calls = REDUCTION && sequencing == CALL;
  wire returns = REDUCTION && sequencing == RETURN;
  wire resumes = REDUCTION && sequencing == RESUME;
  wire on_tag = REDUCTION && (sequencing == ON_R0 || sequencing == ON_RESULT);
  wire on_test = REDUCTION && sequencing[4];
  assign stop = !(sequencing == STEP || sequencing == GOTO || decodes || calls || returns || resumes ||
                  on_tag || on_test);

  wire [3:0] result_tag = result[WORD-1-:4];
  wire [7:0] tests = {
    result_tag == ATOM,
    result_tag == INTERNAL,
    result == {ATOM, (WORD - 4)'(0)},  // mark
    result_tag[3],  // pointer
    result_tag[3:1] == 0,  // natural
    result_tag[3:2] == 0,  // integer
    carry,
    result == 0
  };
  wire test_jumps = tests[sequencing[2:0]] != sequencing[3];

  // `on R0` sees R0 as the step leaves it, which makes the paper's branch A free.
  wire by_result = sequencing == ON_RESULT || writes_r0;
  wire [3:0] tag = by_result ? result_tag : r0_tag;
  wire [NEXT-1:0] combinator = by_result ? result[NEXT-1:0] : r0_low;

  logic [4:0] instruction_entry, entry;
  logic [1:0] operation_entry;
  logic [NEXT-1:0] new_start;
  logic direction_entry, is_new;
  decoder #(.NEXT(NEXT), .OPCODES(OPCODES)) decoder (
      .opcode(ir_after[15:11]), .mode(ir_after[10:8]), .rs(rs_after), .*
  );

  always_comb
    if (sequencing == ON_INSTRUCTION) entry = instruction_entry;
    else if (sequencing == ON_DIRECTION) entry = 5'(direction_entry);
    else if (sequencing == ON_OPERATION) entry = 5'(operation_entry);
    else if (on_tag) entry = {3'b0, tag[3:1] == 3'b011, tag[3]};  // external, pointer
    else entry = 0;

  always_comb
    if (sequencing == STEP || (on_test && !test_jumps)) target = following;
    else if (returns) target = link;
    else if (resumes) target = resume;
    else if (on_tag && tag == INTERNAL) target = combinator;
    else if (sequencing == ON_OPERATION && is_new) target = new_start;
    else target = next + NEXT'(entry);

  always_ff @(posedge clk)
    if (reset) begin
      micro_pc <= 0;
      link <= 0;
      resume <= 0;
    end else if (cancel) begin
      micro_pc <= NEXT'(vector);
      if (heap_interrupt || stack_interrupt) resume <= micro_pc;
    end else if (commit) begin
      micro_pc <= target;
      if (calls) link <= following;
    end
endmodule
