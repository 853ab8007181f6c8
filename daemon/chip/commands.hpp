#pragma once

#include "chip/settings.hpp"

/// Parses the text form of the datasheets' commands, as used by `ch45xctl chip` and org.ch45x1.Chip.
namespace ch45x::chip {

struct Write {
    std::vector<Command> commands;
    std::optional<std::chrono::microseconds> pause{};  ///< How long to hold SCL low between the bytes.
};

struct Read {
    Command command = 0;
    unsigned mask = 0xff;
    unsigned shift = 0;
    bool use_first_code = false;  ///< Return the first key code that was read after connecting.
    bool reveals_keys = false;
};

/// A command that sets one field takes the register's other fields from `state`.
Write parse_write(std::string_view text, const Settings& settings, const Registers& state, unsigned version);
Read parse_read(std::string_view text, const Settings& settings, unsigned chip_index);

}  // namespace ch45x::chip
