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

void print_ending(const char* ending, uint64_t cycles, const Executed& executed) {
    std::printf(R"({"ending": "%s", "cycles": %)" PRIu64 R"(, "executed": [)", ending, cycles);
    for (uint64_t word : executed) std::printf("%s%" PRIu64, word == *executed.begin() ? "" : ", ", word);
    std::puts("]}");
}

// The trace ends with the registers that its last step left. A step that stops the processor is
// not in it, so the twin tries one more.
void finish(uint64_t cycles, const Signals& simulator, Twin& twin, const Board& board, Executed executed) {
    const Board::State state = board.state;
    Clock clock = twin.tick();
    const Mask registers = (Mask().set() << first_register).reset(write_data);
    if (cycles && differ(simulator, clock.signals, registers))
        return print_difference(cycles, simulator, clock.signals, registers);
    if (state == Board::State::halted) return print_ending("halted", cycles, executed);
    if (state == Board::State::faulted) return print_ending("faulted", cycles, executed);

    while (clock.awaits_data) clock = twin.tick();
    if (clock.stops) executed.insert(clock.signals[micro_pc]);
    print_ending(clock.stops ? "stopped" : "running", cycles, executed);
}
}  // namespace

int main(int argument_count, char** arguments) {
    const int input = 1 + Board::argument_count;
    if (argument_count != input && argument_count != input + 1)
        give_up("usage: compare FOLDER WORD RAM LATENCY [INPUT] < VCD");
    Board board(arguments + 1);
    board.console = arguments[input] ? std::fopen(arguments[input], "rb") : nullptr;
    if (arguments[input] && !board.console) give_up(std::string("cannot read ") + arguments[input]);

    Twin twin(board);
    Vcd simulator(stdin);
    Executed executed;
    uint64_t cycle = 0;
    for (; simulator.next_clock(); ++cycle) {
        const bool had_ended = board.state != Board::State::running;
        const Clock clock = twin.tick();
        if (board.console_read && !board.console) return print_ending("wants input", cycle, {}), 0;

        simulator.signals[write_data] = simulator.signals[result_bus];
        const Mask mask = meaningful(clock);
        if (had_ended || clock.stops || differ(simulator.signals, clock.signals, mask))
            return print_difference(cycle, simulator.signals, clock.signals, mask), 0;
        if (clock.commits) executed.insert(clock.signals[micro_pc]);
    }
    finish(cycle, simulator.signals, twin, board, executed);
}
