// Whether the condition in an instruction's Rd field holds.
module jump_controller (
    input logic [3:0] selector,
    input logic [4:0] flags,
    output logic condition
);
  logic c, v, z, n, m;
  assign {c, v, z, n, m} = flags;

  // From 2 up, each odd condition is the opposite of the even one before it.
  wire [7:0] odd = {n != v || z, n != v, n, v, z, c, c || z, m};

  assign condition = selector == 0 || odd[selector[3:1]] == selector[0];
endmodule
