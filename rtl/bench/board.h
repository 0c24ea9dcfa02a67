// What stands on the processor's bus: ROM, RAM and the ports of docs/devices.md.
#pragma once

#include <cstdint>
#include <cstdio>
#include <map>
#include <string>
#include <vector>

class Board {
public:
    enum class State { running, halted, faulted, bad_access };

    // Takes FOLDER WORD RAM LATENCY BLOCKS BLOCK_WORDS STORE_LATENCY, and loads FOLDER/memory.memh.
    // It also moves to that folder, where the control store looks for store.memh.
    explicit Board(char** arguments);
    ~Board();
    Board(const Board&) = delete;
    static constexpr int argument_count = 7;

    State state = State::running;
    uint32_t leds = 0;
    FILE* console = stdin;      // with none, a read finds the end of input
    bool console_read = false;  // whether the program has asked for input

    uint32_t last_ram_word() const { return ram_start + ram_words - 1; }

    // One clock of the bus. An access takes effect in the last of its clocks, and until then the
    // data lines carry noise, so a processor that looks early goes wrong.
    template <class Pins>
    void serve(Pins& pins) {
        const bool busy = clock++ < busy_until;
        const bool held = busy && waits_for_store(pins.address, pins.write);
        if (waited == 0) was_busy = busy;
        pins.ready = (pins.read || pins.write) && !held && ++waited == latency;
        uint32_t data = noise += 0x9E3779B9;
        if (pins.ready) {
            waited = 0;
            if (pins.read) data = read(pins.address);
            else write(pins.address, pins.write_data);
        }
        pins.read_data = data & ones;
    }

private:
    uint32_t read(uint32_t address) {
        const uint32_t* word = memory(address);
        return word ? *word : read_port(address);
    }

    void write(uint32_t address, uint32_t word) {
        if (address - ram_start < ram_words) ram[address - ram_start] = word;
        else write_port(address, word);
    }

    uint32_t* memory(uint32_t address) {
        if (address - ram_start < ram_words) return &ram[address - ram_start];
        if (address >= ram_start) return nullptr;
        const uint32_t offset = address & ones >> 4;
        return offset < bank_words ? &rom[(address >> (width - 4)) * bank_words + offset] : nullptr;
    }

    uint32_t read_port(uint32_t address);
    void write_port(uint32_t address, uint32_t word);
    bool waits_for_store(uint32_t address, bool writes) const;
    uint32_t* buffer_word();
    void start_store(uint32_t command);
    void load(const std::string& path);

    static constexpr uint32_t bank_words = 65536;  // of ROM under each top digit, at most
    const uint32_t width, ones, ram_start, ram_words, latency;
    std::vector<uint32_t> rom;
    uint32_t* ram;
    uint32_t waited = 0, noise = 0;

    // The block store. It starts empty, and has no file.
    const uint32_t store_blocks, store_latency;
    std::map<uint32_t, std::vector<uint32_t>> blocks;
    std::vector<uint32_t> buffer;
    uint32_t block = 0, position = 0;
    uint64_t clock = 0, busy_until = 0;
    bool was_busy = false;  // when the access under way began
};

// Reports a problem with the testbench's own input, and exits with status 2.
[[noreturn]] void give_up(const std::string& message);
