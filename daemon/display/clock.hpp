#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// The time of day, by strftime.
struct Clock {
    static constexpr ContentKind kind = ContentKind::Clock;

    std::string format;
    Flags flags{};

    static Clock parse(const Datum& value, Flags flags);
    [[nodiscard]] Datum value() const { return format; }
    void check(const Face& face) const;
    [[nodiscard]] Layout lay_out(const Face& face, const When& when) const;

    bool operator==(const Clock&) const = default;
};

}  // namespace ch45x::display
