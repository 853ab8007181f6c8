#pragma once

#include <limits>
#include <map>

#include "client/bus/properties.hpp"
#include "common/text/strings.hpp"

namespace ch45x::client {

/// The parts of a panel that are drawn.
struct PanelView {
    Bytes frame;
    Bytes segments;    ///< The segments that each position has.
    Bytes blinking{};  ///< The bits of `frame` that blink. It can be empty.
    std::map<unsigned, std::string>
        colons{};  ///< `on`, `off` or `blink`. The key is the position to the left.
    std::vector<std::vector<unsigned>> dots{};
    std::vector<FieldRow> fields{};
    std::map<std::string, std::string> leds{};
    bool dark = false;

    [[nodiscard]] bool blinks() const;
};

struct DrawOptions {
    unsigned columns = 80;
    std::size_t rows = std::numeric_limits<std::size_t>::max();
    bool unicode = false;
    bool colour = false;
    bool blink_is_on = true;
};

/// Draws the panel as lines of text, in the largest size that fits.
Strings draw(const PanelView& view, const DrawOptions& options);

}  // namespace ch45x::client
