#include "vcd.h"

#include <algorithm>
#include <sstream>

#include "board.h"

namespace {
// A VCD names each variable by a few printable characters.
size_t code_number(std::string_view code) {
    size_t number = 0;
    for (char character : code) number = number * 95 + (character - ' ');
    return number;
}
}  // namespace

bool Vcd::next_line(std::string_view& line) {
    if (!std::fgets(buffer, sizeof buffer, file)) return false;
    line = buffer;
    if (!line.empty() && line.back() == '\n') line.remove_suffix(1);
    return true;
}

void Vcd::declare(std::string_view line) {
    std::string keyword, kind, width, code, name;
    std::istringstream(std::string(line)) >> keyword >> kind >> width >> code >> name;
    if (keyword == "$enddefinitions") require_all();
    if (keyword != "$var") return;

    const size_t number = code_number(code);
    if (number >= by_code.size()) by_code.resize(number + 1, ignored);
    const auto known = std::find(signal_names.begin(), signal_names.end(), name);
    if (name == "clk") by_code[number] = clock;
    else if (known != signal_names.end()) by_code[number] = known - signal_names.begin();
}

void Vcd::require_all() const {
    for (size_t i = 0; i < signal_id::write_data; ++i)
        if (!std::count(by_code.begin(), by_code.end(), int(i)))
            give_up(std::string("the simulator's VCD has no ") + signal_names[i]);
}

bool Vcd::next_clock() {
    for (std::string_view line; next_line(line);) {
        if (line.empty() || line[0] == '#' || line[0] == ' ') continue;
        if (line[0] == '$') {
            declare(line);
            continue;
        }
        uint64_t value = line[0] == '1';
        size_t at = 1;
        if (line[0] == 'b') {
            for (; at < line.size() && line[at] != ' '; ++at) value = value << 1 | (line[at] == '1');
            ++at;
        }
        const size_t number = at < line.size() ? code_number(line.substr(at)) : by_code.size();
        if (number >= by_code.size()) give_up("not a line of a VCD: " + std::string(line));
        const int index = by_code[number];
        if (index >= 0) signals[index] = value;
        else if (index == clock && value == 0) return true;
    }
    return false;
}
