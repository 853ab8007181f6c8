#pragma once

#include "keypad/input/input.hpp"

namespace ch45x::keypad {

/// The input of `prompt`: a string of digits, such as a PIN.
class DigitsInput final : public Input {
public:
    explicit DigitsInput(const Flags& flags);

    [[nodiscard]] bool has_steps() const override { return false; }
    void adapt(const display::Geometry& geometry, const Roles& keys) override;
    bool take(const Keystroke& keystroke) override;
    void drop_typed_digits() override { typed_.clear(); }
    [[nodiscard]] std::optional<std::string> value() const override { return typed_; }

    /// Returns the last digits, with a cursor if there is room.
    [[nodiscard]] display::Content echo(const display::Geometry& geometry) const override;

private:
    bool secret_;
    std::optional<unsigned> length_;
    std::string typed_;
};

}  // namespace ch45x::keypad
