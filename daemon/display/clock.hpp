#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// Local time, by strftime.
struct Clock {
    static constexpr ContentKind kind = ContentKind::Clock;

    std::string format;
    Flags flags{};

    static Clock parse(const Datum& value, Flags flags);
    [[nodiscard]] Datum value() const { return format; }
    [[nodiscard]] Layout lay_out(const Face& face, WallTime time) const;

    /// Dashes if the text would be too long at that time.
    [[nodiscard]] std::string text_at(WallTime time) const;

    /// The next moment at which that text is another, or a day on if there is none before.
    [[nodiscard]] WallTime next_change(WallTime time) const;

    bool operator==(const Clock&) const = default;
};

}  // namespace ch45x::display
