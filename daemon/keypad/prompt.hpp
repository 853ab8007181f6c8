#pragma once

#include "keypad/layout.hpp"

namespace ch45x::keypad {

/// Collects a number from the keys called `0` to `9`, `back`, `cancel` and `ok`.
class Prompt {
public:
    enum class State { Open, Accepted, Cancelled };

    /// Throws unless the layout has the keys for it.
    Prompt(const Layout& layout, bool secret);

    State press(std::string_view key);

    /// The last of what was typed, with a cursor where there is room.
    [[nodiscard]] std::string echo(std::size_t positions) const;
    [[nodiscard]] const std::string& typed() const { return typed_; }

private:
    bool secret_;
    std::string typed_;
};

}  // namespace ch45x::keypad
