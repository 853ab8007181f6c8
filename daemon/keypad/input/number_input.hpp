#pragma once

#include "keypad/input/range.hpp"
#include "keypad/input/typed_digits.hpp"

namespace ch45x::keypad {

/// The input of `ask number`. Each number is stored as a whole count of its last decimal place, so 21.5 is
/// 215, and the arithmetic is exact.
class NumberInput final : public Input {
public:
    NumberInput(const std::string& start, const Flags& flags);

    void adapt(const display::Geometry& geometry, const Roles& keys) override;
    bool take(const Keystroke& keystroke) override;
    void drop_typed_digits() override { typed_ = {}; }
    [[nodiscard]] std::optional<std::string> value() const override;

    /// The unit is shortened if it does not fit. The number never is.
    [[nodiscard]] display::Content echo(const display::Geometry& geometry) const override;

private:
    [[nodiscard]] std::string text_of(std::int64_t number) const;
    [[nodiscard]] display::EditedValue with_unit(std::int64_t number, std::string_view unit) const;

    /// Returns the number furthest from zero up to which the geometry can show every number with this sign.
    /// Throws if it cannot even show zero.
    [[nodiscard]] std::int64_t display_limit(const display::Geometry& geometry, std::int64_t sign) const;

    /// There is no key for the minus sign, so typed digits are negative only if no number can be positive.
    [[nodiscard]] std::int64_t typed_sign() const { return range_.max <= 0 && range_.min < 0 ? -1 : 1; }
    [[nodiscard]] std::int64_t shown() const;

    std::string unit_;
    bool has_wrap_flag_;
    std::size_t decimals_ = 0;
    std::optional<std::int64_t> given_max_;
    Range range_;
    std::int64_t number_ = 0;
    TypedDigits typed_;
    std::int64_t typing_limit_ = 0;  ///< The largest magnitude that typed digits may have.
};

}  // namespace ch45x::keypad
