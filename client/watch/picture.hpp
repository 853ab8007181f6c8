#pragma once

#include <limits>
#include <map>

#include "common/text/strings.hpp"

namespace ch45x::client {

struct View {
    struct Field {
        std::string name;
        unsigned first;
        unsigned count;
    };

    Bytes frame;
    Bytes segments;                            ///< Those that each position has.
    Bytes blinking{};                          ///< Bits of the frame. It may be left empty.
    std::map<unsigned, std::string> colons{};  ///< `on`, `off` or `blink`, by the position to the left.
    std::vector<std::vector<unsigned>> dots{};
    std::vector<Field> fields{};
    std::map<std::string, std::string> leds{};
    bool dark = false;

    [[nodiscard]] bool blinks() const;
};

struct Pen {
    unsigned columns = 80;
    std::size_t rows = std::numeric_limits<std::size_t>::max();
    bool unicode = false;
    bool colour = false;
    bool blink_is_on = true;
};

/// The panel as lines of text, as large as the pen has room for.
Strings draw(const View& view, const Pen& pen);

}  // namespace ch45x::client
