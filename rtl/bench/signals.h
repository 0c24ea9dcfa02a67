// What is compared on each clock, under the names that the simulator's VCD gives it.
#pragma once

#include <array>
#include <cstdint>

namespace signal_id {
enum : size_t {
    micro_pc, microword, a_bus, b_bus, result_bus, address_bus, memory_read, memory_write,
    push, pop, spill, stall, cancelled,
    first_register,
    first_flag = first_register + 31,
    leds = first_flag + 5,
    write_data,  // not in the VCD, where a step writes its result bus
    count
};
}

inline constexpr std::array<const char*, signal_id::count> signal_names = {
    "micro_pc", "microword", "a_bus", "b_bus", "result_bus", "address_bus", "memory_read", "memory_write",
    "push", "pop", "spill", "stall", "cancelled",
    "R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7", "R8", "R9", "R10", "R11", "R12", "R13", "R14", "R15",
    "W0", "W1", "W2", "W3", "HP0", "HP1", "MAR", "MAR2", "SP", "BASE", "LIMIT", "CAUSE", "PC", "IR",
    "on_chip", "flag_C", "flag_V", "flag_Z", "flag_N", "flag_M",
    "leds", "write_data",
};

using Signals = std::array<uint64_t, signal_id::count>;
