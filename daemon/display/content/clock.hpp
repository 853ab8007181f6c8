#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// The time of day, in a strftime format.
struct Clock {
    static constexpr ContentKind kind = ContentKind::Clock;

    std::string format;
    Flags flags{};
    std::string locale{};  ///< What `load_locale` made of --locale.

    static Clock parse(const RawValue& value, Flags flags);
    [[nodiscard]] RawValue value() const { return format; }
    void check(const Geometry& geometry) const;
    [[nodiscard]] Layout lay_out(const Geometry& geometry, const RenderTime& time) const;

    bool operator==(const Clock&) const = default;
};

}  // namespace ch45x::display
