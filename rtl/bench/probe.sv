// The processor with a logic analyser on it. Not for synthesis: it reaches into the design.
module probe #(
    parameter int WORD = 16,
    parameter int STACK = 16,
    parameter int STORE = 64,
    parameter logic [127:0] OPCODES = 0,
    parameter bit REDUCTION = 1
) (
    input logic clk, reset, ready,
    input logic [WORD-1:0] last_ram_word, read_data,
    output logic [WORD-1:0] address, write_data,
    output logic read, write, stopped,

    output logic [63:0] signals[47]  // in the order of signals.h, up to the flags
);
  rbeth #(.WORD(WORD), .STACK(STACK), .STORE(STORE), .OPCODES(OPCODES), .REDUCTION(REDUCTION)) cpu (.*);

  wire spill = cpu.spill && (read || write);

  assign signals[0] = 64'(cpu.micro_pc);
  assign signals[1] = 64'(cpu.microword);
  assign signals[2] = 64'(cpu.a_bus);
  assign signals[3] = 64'(cpu.b_bus);
  assign signals[4] = 64'(cpu.result);
  assign signals[5] = 64'(address);
  assign signals[6] = 64'(read);
  assign signals[7] = 64'(write);
  assign signals[8] = 64'(cpu.push && !cpu.cancel);
  assign signals[9] = 64'(cpu.pop && !cpu.cancel);
  assign signals[10] = 64'(spill);
  assign signals[11] = 64'(spill && cpu.step_control.waiting);
  assign signals[12] = 64'(cpu.cancel);

  assign signals[13] = 64'(cpu.r0);
  for (genvar r = 1; r < 16; r++) begin : general
    assign signals[13+r] = cpu.register_file.written[r] ? 64'(cpu.register_file.words[r]) : 0;
  end

  logic [WORD-1:0] special[13];
  assign special = '{
      cpu.w0, cpu.w1, cpu.w2, cpu.w3, cpu.hp0, cpu.hp1, cpu.mar, cpu.mar2,
      cpu.sp, cpu.base, cpu.limit, cpu.cause, cpu.pc
  };
  for (genvar x = 0; x < 13; x++) begin : specials
    assign signals[29+x] = 64'(special[x]);
  end
  assign signals[42] = 64'(cpu.special_registers.ir);
  assign signals[43] = 64'(cpu.stack_unit.on_chip);

  assign signals[44] = 64'(cpu.flags);
  assign signals[45] = 64'(cpu.commit);
  assign signals[46] = 64'(cpu.step_control.interrupt);
endmodule
