// The microprogram. It is read without a clock, so a branch costs no cycle.
module control_store #(
    parameter int STORE = 64,
    parameter IMAGE = "store.memh"
) (
    input  logic [ $clog2(STORE)-1:0] micro_pc,
    output logic [$clog2(STORE)+25:0] microword
);
  logic [$clog2(STORE)+25:0] words[STORE];

  initial $readmemh(IMAGE, words);

  assign microword = words[micro_pc];
endmodule
