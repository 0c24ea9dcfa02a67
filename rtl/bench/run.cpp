// Runs the twin alone, as fast as it goes, and prints the clocks from reset to its halt.
#include <cinttypes>

#include "Vtwin.h"
#include "clock.h"

int main(int count, char** arguments) {
    if (count != 1 + Board::argument_count)
        give_up("usage: run FOLDER WORD RAM LATENCY BLOCKS BLOCK_WORDS STORE_LATENCY");
    Board board(arguments + 1);
    VerilatedContext context;
    Vtwin model(&context);
    reset(model, board);

    uint64_t cycles = 0;
    for (; board.state == Board::State::running && !model.stopped; ++cycles) {
        settle(model, board);
        rise(model);
    }
    std::printf("cycles %" PRIu64 "\n", cycles);
    if (board.state == Board::State::halted) return 0;
    std::fputs("error: the program ended with a fault; `rbeth run` says which\n", stderr);
    return 1;
}
