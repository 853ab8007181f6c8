#pragma once

#include <array>

#include "keypad/input/range.hpp"
#include "keypad/input/typed_digits.hpp"

namespace ch45x::keypad {

/// The input of `ask time` and `ask duration`: two parts of two digits each, which are edited in turn. Typed
/// digits fill the current part. Three or four that are typed in the first part fill both, so 730 is 07:30.
class TimeInput final : public Input {
public:
    /// Hours and minutes, from a start like `7:30`.
    static std::unique_ptr<TimeInput> of_day(const std::string& start);

    /// Minutes and seconds, from a start like `5:00` or `5m`.
    static std::unique_ptr<TimeInput> of_duration(const std::string& start);

    using Parts = std::array<std::int64_t, 2>;

    TimeInput(Parts start, std::int64_t first_part_max, Align align);

    void adapt(const display::Geometry& geometry, const Roles& keys) override;
    bool take(const Keystroke& keystroke) override;
    void drop_typed_digits() override { typed_ = {}; }
    [[nodiscard]] std::optional<std::string> value() const override;
    [[nodiscard]] display::Content echo(const display::Geometry& geometry) const override;

private:
    [[nodiscard]] bool typed_digits_fill_both() const { return typed_.count() > 2; }
    [[nodiscard]] Parts shown() const;
    [[nodiscard]] bool all_values_fit(const display::Geometry& geometry) const;
    [[nodiscard]] display::EditedValue content_of(Parts parts) const;

    /// Replaces the value with the typed digits, or with the nearest limit if they are out of range.
    void keep_typed_digits();

    std::array<Range, 2> ranges_;
    Align align_;
    std::string separator_;
    Parts parts_;
    std::size_t current_ = 0;
    TypedDigits typed_;
};

}  // namespace ch45x::keypad
