// Runs the twin beside the simulator's VCD, which comes on stdin, and prints the outcome as JSON.
#include <bitset>
#include <cinttypes>
#include <set>

#include "twin.h"
#include "vcd.h"

namespace {
using namespace signal_id;
using Mask = std::bitset<count>;
using Executed = std::set<uint64_t>;  // addresses in the control store

// The signals that carry a value in this clock. The VCD has x for the others.
Mask meaningful(const Clock& twin) {
    const Signals& wires = twin.signals;
    Mask mask;
    mask.set();
    if (!wires[memory_read] && !wires[memory_write]) mask.reset(address_bus);
    if (!wires[memory_write] || wires[spill]) mask.reset(write_data);
    if (twin.awaits_data) mask.reset(b_bus).reset(result_bus);
    if (twin.awaits_data && wires[spill]) mask.reset(cancelled).reset(pop);

    // Nothing takes a cancelled step's result, or an interrupted step's operands.
    if (wires[cancelled]) mask.reset(result_bus);
    if (twin.interrupted) mask.reset(a_bus).reset(b_bus);
    return mask;
}

bool differ(const Signals& simulator, const Signals& twin, const Mask& mask) {
    for (size_t i = 0; i < count; ++i)
        if (simulator[i] != twin[i] && mask[i]) return true;
    return false;
}

void print_difference(uint64_t cycle, const Signals& simulator, const Signals& twin, const Mask& mask) {
    std::printf(R"({"ending": "differs", "cycles": %)" PRIu64 R"(, "signals": [)", cycle);
    for (size_t i = 0; i < count; ++i)
        std::printf(R"(%s["%s", %)" PRIu64 ", %" PRIu64 ", %s]", i ? ", " : "", signal_names[i], simulator[i],
                    twin[i], mask[i] ? "true" : "false");
    std::puts("]}");
}

// How far the two agreed.
struct Progress {
    uint64_t cycles = 0;
    Executed executed;
    int64_t last_write = -1;  // the address that the simulator wrote in its last clock, if it wrote
};

void print_ending(const char* ending, uint64_t at, const Progress& progress) {
    std::printf(R"({"ending": "%s", "micro_pc": %)" PRIu64 R"(, "cycles": %)" PRIu64 R"(, "last_write": %)" PRId64
                R"(, "executed": [)",
                ending, at, progress.cycles, progress.last_write);
    const Executed& executed = progress.executed;
    for (uint64_t word : executed) std::printf("%s%" PRIu64, word == *executed.begin() ? "" : ", ", word);
    std::puts("]}");
}

Mask registers() { return (Mask().set() << first_register).reset(write_data); }

// A step that stops the processor changes nothing, and nothing happens after it.
bool stays_stopped(Twin& twin, const Signals& before) {
    for (int i = 0; i < 16; ++i) {
        const Clock clock = twin.tick();
        if (!clock.stops || clock.signals[memory_read] || clock.signals[memory_write]) return false;
        if (differ(before, clock.signals, registers().set(micro_pc))) return false;
    }
    return true;
}

// The trace ends with the registers that its last step left. A step that stops the processor is
// not in it, so the twin tries one more.
void finish(Progress progress, const Signals& simulator, Twin& twin, const Board& board) {
    const Board::State state = board.state;
    const Clock first = twin.tick();
    const uint64_t at = first.signals[micro_pc];
    if (progress.cycles && differ(simulator, first.signals, registers()))
        return print_difference(progress.cycles, simulator, first.signals, registers());
    if (state == Board::State::halted) return print_ending("halted", at, progress);
    if (state == Board::State::faulted) return print_ending("faulted", at, progress);
    if (state == Board::State::bad_access) return print_ending("refused by the board", at, progress);

    Clock clock = first;
    while (clock.awaits_data && !clock.stops) clock = twin.tick();
    if (!clock.stops) return print_ending("running", at, progress);
    if (clock.awaits_data) return print_ending("stopped in the middle of a read", at, progress);
    if (!stays_stopped(twin, first.signals)) return print_ending("active after its stop", at, progress);
    progress.executed.insert(at);
    print_ending("stopped", at, progress);
}
}  // namespace

int main(int argument_count, char** arguments) {
    const int input = 1 + Board::argument_count;
    if (argument_count != input && argument_count != input + 1)
        give_up("usage: compare FOLDER WORD RAM LATENCY BLOCKS BLOCK_WORDS STORE_LATENCY [INPUT] < VCD");
    Board board(arguments + 1);
    board.console = arguments[input] ? std::fopen(arguments[input], "rb") : nullptr;
    if (arguments[input] && !board.console) give_up(std::string("cannot read ") + arguments[input]);

    Twin twin(board);
    Vcd simulator(stdin);
    Progress progress;
    for (; simulator.next_clock(); ++progress.cycles) {
        const bool had_ended = board.state != Board::State::running;
        const Clock clock = twin.tick();
        if (board.console_read && !board.console) return print_ending("wants input", 0, progress), 0;

        simulator.signals[write_data] = simulator.signals[result_bus];
        const Mask mask = meaningful(clock);
        if (had_ended || clock.stops || differ(simulator.signals, clock.signals, mask))
            return print_difference(progress.cycles, simulator.signals, clock.signals, mask), 0;
        if (clock.commits) progress.executed.insert(clock.signals[micro_pc]);
        progress.last_write = simulator.signals[memory_write] ? int64_t(simulator.signals[address_bus]) : -1;
    }
    finish(progress, simulator.signals, twin, board);
}
