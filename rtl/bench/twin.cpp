#include "twin.h"

#include "Vtwin.h"
#include "clock.h"

struct Twin::Model {
    // Every flip-flop starts at random, so the comparison also shows that reset is enough.
    struct Context : VerilatedContext {
        Context() {
            randReset(2);
            randSeed(1);
        }
    } context;
    Vtwin pins{&context};
};

Twin::Twin(Board& board) : board(board), model(new Model) { reset(model->pins, board); }

Twin::~Twin() { delete model; }

Clock Twin::tick() {
    using namespace signal_id;
    Vtwin& pins = model->pins;
    Clock clock;
    clock.signals[leds] = board.leds;
    settle(pins, board);

    for (size_t i = 0; i < first_flag; ++i) clock.signals[i] = pins.signals[i];
    for (size_t i = 0; i < 5; ++i) clock.signals[first_flag + i] = pins.signals[first_flag] >> (4 - i) & 1;
    clock.signals[write_data] = pins.write_data;
    clock.commits = pins.signals[first_flag + 1];
    clock.interrupted = pins.signals[first_flag + 2];
    clock.awaits_data = pins.read && !pins.ready;

    rise(pins);
    clock.stops = pins.stopped;
    return clock;
}
