// Reads the simulator's VCD from a stream, a clock at a time.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

#include "signals.h"

class Vcd {
public:
    explicit Vcd(FILE* file) : file(file) {}

    // Moves to the next falling edge, the middle of a clock. False at the end of the trace.
    bool next_clock();

    Signals signals{};

private:
    bool next_line(std::string_view& line);
    void declare(std::string_view line);
    void require_all() const;

    static constexpr int ignored = -1, clock = -2;
    FILE* file;
    char buffer[4096];
    std::vector<int> by_code;
};
