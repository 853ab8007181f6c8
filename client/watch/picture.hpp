#pragma once

#include <map>
#include <set>

#include "common/strings.hpp"

namespace ch45x::client {

struct View {
    Bytes frame;
    Bytes segments;  ///< Those that each position has.
    int colon_after = -1;
    bool colon = false;
    std::vector<std::vector<unsigned>> dots{};
    std::map<std::string, std::string> leds{};
    std::set<unsigned> blinking{};
    bool dark = false;

    [[nodiscard]] bool blinks() const;
};

struct Pen {
    unsigned columns = 80;
    bool unicode = false;
    bool colour = false;
    bool blink_is_on = true;
};

/// The panel as lines of text.
Strings draw(const View& view, const Pen& pen);

}  // namespace ch45x::client
