#include "board.h"

#include <unistd.h>

#include <cstdlib>
#include <fstream>

namespace {
enum Port : uint32_t { KEYS, LEDS, CONSOLE, HALT, FAULT, VALUE };

uint32_t number(const char* text) { return std::strtoul(text, nullptr, 10); }
}  // namespace

void give_up(const std::string& message) {
    std::fprintf(stderr, "error: %s\n", message.c_str());
    std::exit(2);
}

Board::Board(char** arguments)
    : width(number(arguments[1])),
      ones(width == 16 ? 0xFFFF : 0xFFFFFFFF),
      ram_start(ones / 2 + 1),
      ram_words(number(arguments[2])),
      latency(number(arguments[3])),
      rom(8 * bank_words),
      // calloc, because a large RAM then costs only the pages that a run touches.
      ram(static_cast<uint32_t*>(std::calloc(ram_words, sizeof *ram))) {
    if (!ram) give_up("no room for the RAM");
    if (chdir(arguments[0]) != 0) give_up(std::string("no folder ") + arguments[0]);
    load("memory.memh");
}

Board::~Board() { std::free(ram); }

void Board::load(const std::string& path) {
    std::ifstream file(path);
    if (!file) give_up("cannot read " + path);
    uint32_t address = 0;
    for (std::string line; std::getline(file, line);) {
        if (line.empty() || line[0] == '/') continue;
        const bool is_address = line[0] == '@';
        const uint32_t value = std::strtoul(line.c_str() + is_address, nullptr, 16);
        if (is_address) address = value;
        else if (uint32_t* word = memory(address++)) *word = value;
        else give_up(path + " has a word where there is no memory");
    }
}

uint32_t Board::read_port(uint32_t address) {
    switch (address - (ones - 0xFF)) {
        case KEYS: return 0;
        case LEDS: return leds;
        case CONSOLE: {
            console_read = true;
            const int byte = console ? std::fgetc(console) : EOF;
            return byte == EOF ? ones : byte;
        }
        default: state = State::bad_access; return 0;
    }
}

void Board::write_port(uint32_t address, uint32_t word) {
    switch (address - (ones - 0xFF)) {
        case LEDS: leds = word; break;
        case HALT: state = State::halted; break;
        case FAULT: state = State::faulted; break;
        case CONSOLE:
        case VALUE: break;  // the comparison sees output on the bus
        default: state = State::bad_access;
    }
}
