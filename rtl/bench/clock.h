// Clocks a Verilated processor on its board. A clock is `settle`, and then `rise`.
#pragma once

#include "board.h"

template <class Model>
void rise(Model& model) {
    model.clk = 1;
    model.eval();
}

// The strobes and the address depend on registers alone, so they are ready after the rising edge.
template <class Model>
void settle(Model& model, Board& board) {
    board.serve(model);
    model.clk = 0;
    model.eval();
}

template <class Model>
void reset(Model& model, const Board& board) {
    model.last_ram_word = board.last_ram_word();
    model.ready = 0;
    model.reset = 1;
    model.clk = 0;
    model.eval();
    rise(model);
    model.reset = 0;
    model.eval();
}
