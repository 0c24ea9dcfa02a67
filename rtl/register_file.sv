// R0-R15. R0 stands apart, because a step can read and write it beside another register.
module register_file #(
    parameter int WORD = 16
) (
    input logic clk,
    input logic reset,
    input logic commit,

    input logic [3:0] rd,
    input logic [3:0] rs,
    input logic from_rs,
    input logic to_rd,
    input logic to_r0,
    input logic [WORD-1:0] result,

    output logic [WORD-1:0] general,  // Rd or Rs: no step reads both
    output logic [WORD-1:0] r0,
    output logic writes_r0
);
  // A RAM has no reset, so a register reads as 0 until it is written.
  logic [WORD-1:0] words[16];
  logic [15:0] written;

  wire [3:0] number = from_rs ? rs : rd;
  assign general   = number == 0 ? r0 : written[number] ? words[number] : 0;
  assign writes_r0 = to_r0 || (to_rd && rd == 0);

  always_ff @(posedge clk) if (commit && to_rd) words[rd] <= result;

  always_ff @(posedge clk)
    if (reset) begin
      written <= 0;
      r0 <= 0;
    end else if (commit) begin
      if (to_rd) written <= written | 16'b1 << rd;
      if (writes_r0) r0 <= result;
    end
endmodule
