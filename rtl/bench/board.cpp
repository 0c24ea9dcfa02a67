#include "board.h"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

namespace {
enum Port : uint32_t {
    KEYS, LEDS, CONSOLE, HALT, FAULT, VALUE, CONSOLE_LINE,
    STORE_BLOCK = 9, STORE_DATA, STORE_COMMAND, STORE_WORDS, STORE_ROOM,
    ERRORS = 15
};
enum StoreCommand : uint32_t { STORE_READ, STORE_WRITE, STORE_FLUSH };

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
      ram(static_cast<uint32_t*>(std::calloc(ram_words, sizeof *ram))),
      store_blocks(number(arguments[4])),
      store_latency(number(arguments[6])),
      buffer(number(arguments[5])) {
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

bool Board::waits_for_store(uint32_t address, bool writes) const {
    const uint32_t port = address - (ones - 0xFF);
    return port == STORE_DATA || (port == STORE_COMMAND && writes);
}

uint32_t* Board::buffer_word() {
    if (position < buffer.size()) return &buffer[position++];
    state = State::bad_access;
    return &noise;
}

void Board::start_store(uint32_t command) {
    const bool is_known = blocks.count(block);
    const bool is_inside = block <= ones >> 2;
    if (command == STORE_READ && is_inside) buffer = is_known ? blocks[block] : std::vector<uint32_t>(buffer.size());
    else if (command == STORE_WRITE && is_inside && (is_known || blocks.size() < store_blocks)) blocks[block] = buffer;
    else if (command != STORE_FLUSH) state = State::bad_access;
    position = 0;
    busy_until = clock + store_latency;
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
        case STORE_BLOCK: return block;
        case STORE_DATA: return *buffer_word();
        case STORE_COMMAND: return was_busy;
        case STORE_WORDS: return buffer.size();
        case STORE_ROOM: return std::min<uint32_t>(store_blocks - blocks.size(), (ones >> 2) + 1);
        default: state = State::bad_access; return 0;
    }
}

void Board::write_port(uint32_t address, uint32_t word) {
    switch (address - (ones - 0xFF)) {
        case LEDS: leds = word; break;
        case HALT: state = State::halted; break;
        case FAULT: state = State::faulted; break;
        case CONSOLE:
        case ERRORS:
        case VALUE: break;  // the comparison sees output on the bus
        case CONSOLE_LINE:
            if (word != 0) state = State::bad_access;
            break;
        case STORE_BLOCK: block = word; position = 0; break;
        case STORE_DATA: *buffer_word() = word; break;
        case STORE_COMMAND: start_store(word); break;
        default: state = State::bad_access;
    }
}
