#pragma once

#include "keypad/input/range.hpp"

namespace ch45x::keypad {

/// The input of `ask choice`. A choice that is too long for the panel scrolls.
class ChoiceInput final : public Input {
public:
    ChoiceInput(Strings choices, const Flags& flags);

    void adapt(const display::Geometry& geometry, const Roles& keys) override;
    bool take(const Keystroke& keystroke) override;
    void drop_typed_digits() override {}
    [[nodiscard]] std::optional<std::string> value() const override { return choices_[index_]; }
    [[nodiscard]] display::Content echo(const display::Geometry& geometry) const override;

private:
    Strings choices_;
    std::size_t index_ = 0;
};

}  // namespace ch45x::keypad
