#pragma once

#include "chip/settings.hpp"

/// The datasheets' commands in words, as `ch45xctl chip` and org.ch45x1.Chip take them.
namespace ch45x::chip {

struct Write {
    std::vector<Command> commands;
    std::optional<std::chrono::microseconds> pause{};  ///< Hold SCL low this long in mid-frame.
};

struct Read {
    Command command = 0;
    unsigned mask = 0xff;
    unsigned shift = 0;
    bool from_start = false;  ///< The answer that the chip gave when contact was made.
    bool tells_of_keys = false;
};

/// A command that sets one field keeps the others as they are in `now`.
Write parse_write(std::string_view text, const Settings& settings, const Registers& now, unsigned version);
Read parse_read(std::string_view text, const Settings& settings, unsigned member);

}  // namespace ch45x::chip
