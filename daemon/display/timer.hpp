#pragma once

#include "display/layout.hpp"

/// Both go by the time since they were written, and not by the time of day.
namespace ch45x::display {

struct Countdown {
    static constexpr ContentKind kind = ContentKind::Countdown;

    std::chrono::milliseconds length{};
    Flags flags{};

    static Countdown parse(const Datum& value, Flags flags);
    [[nodiscard]] Datum value() const;
    static void check(const Face& face);
    [[nodiscard]] Layout lay_out(const Face& face, const When& when) const;

    bool operator==(const Countdown&) const = default;
};

struct Stopwatch {
    static constexpr ContentKind kind = ContentKind::Stopwatch;

    Flags flags{};

    static Stopwatch parse(const Datum& value, Flags flags);
    [[nodiscard]] static Datum value() { return std::string(); }
    static void check(const Face& face) { Countdown::check(face); }
    [[nodiscard]] Layout lay_out(const Face& face, const When& when) const;

    bool operator==(const Stopwatch&) const = default;
};

}  // namespace ch45x::display
