#pragma once

#include "display/layout.hpp"

/// Countdowns and stopwatches count from when they were written. Setting the clock does not affect them.
namespace ch45x::display {

struct Countdown {
    static constexpr ContentKind kind = ContentKind::Countdown;

    std::chrono::milliseconds length{};
    Flags flags{};

    static Countdown parse(const RawValue& value, Flags flags);
    [[nodiscard]] RawValue value() const;
    static void check(const Geometry& geometry);
    [[nodiscard]] Layout lay_out(const Geometry& geometry, const RenderTime& time) const;

    bool operator==(const Countdown&) const = default;
};

struct Stopwatch {
    static constexpr ContentKind kind = ContentKind::Stopwatch;

    std::chrono::milliseconds from{};
    Flags flags{};

    static Stopwatch parse(const RawValue& value, Flags flags);
    [[nodiscard]] RawValue value() const;
    static void check(const Geometry& geometry) { Countdown::check(geometry); }
    [[nodiscard]] Layout lay_out(const Geometry& geometry, const RenderTime& time) const;

    bool operator==(const Stopwatch&) const = default;
};

}  // namespace ch45x::display
