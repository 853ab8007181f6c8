#pragma once

#include <functional>

#include "common/error.hpp"
#include "keypad/layout.hpp"

namespace ch45x::keypad {

/// Collects a number from the keys called `0` to `9`, `back`, `cancel` and `ok`.
struct Prompt {
    bool secret = false;
    std::optional<Instant> deadline{};
    std::function<void(const Outcome<std::string>&)> done{};
    std::uint32_t user = 0;
    std::string typed{};

    /// Throws unless the layout has the keys for one.
    static void check(const Layout& layout);

    /// Gives the outcome, if this key ends the prompt.
    std::optional<Outcome<std::string>> press(std::string_view key);

    /// The last of what was typed, with a cursor where there is room.
    [[nodiscard]] std::string echo(std::size_t positions) const;
};

}  // namespace ch45x::keypad
