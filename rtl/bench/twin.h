// The probed processor behind an interface, so that the comparison is compiled once for all sizes.
#pragma once

#include "board.h"
#include "signals.h"

struct Clock {
    Signals signals;
    bool awaits_data;  // a read is under way, and its word has not come
    bool interrupted;
    bool commits;
    bool stops;  // by a `stop` word or a failed `expect`
};

class Twin {
public:
    explicit Twin(Board& board);
    ~Twin();
    Twin(const Twin&) = delete;

    // Runs one clock, and gives what stood on the wires just before the edge that ended it.
    Clock tick();

private:
    struct Model;
    Board& board;
    Model* model;
};
