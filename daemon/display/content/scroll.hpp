#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// The timing of a scroll. The layout must outlive it.
///
/// Each pass pauses at its start, so that it can be read. It then runs out of view, and the next pass follows
/// after a gap. With --dwell, it stops when its end is in view, and then jumps back.
class Scroll {
public:
    Scroll(const Layout& layout, const Geometry& geometry, const Flags& flags);

    [[nodiscard]] std::chrono::milliseconds duration_of(unsigned passes) const;

    /// Draws the strips as they are after `elapsed`. Returns the elapsed time at which they move next.
    std::chrono::nanoseconds draw(Bytes& segments, std::chrono::nanoseconds elapsed) const;

private:
    struct Position {
        std::int64_t shift;
        bool wraps;  ///< The next pass follows in the same frame.
        std::chrono::nanoseconds until;
    };

    [[nodiscard]] Position running_position(std::chrono::nanoseconds elapsed) const;
    [[nodiscard]] Position dwelling_position(std::chrono::nanoseconds elapsed) const;

    /// The cells that a pass with --dwell moves, and how long it takes.
    [[nodiscard]] std::int64_t travel() const { return std::max<std::int64_t>(length_ - width_, 1); }
    [[nodiscard]] std::chrono::milliseconds dwelling_pass() const {
        return 2 * *dwell_ + step_ * (travel() - 1);
    }

    const Layout& layout_;
    std::chrono::milliseconds step_;
    std::optional<std::chrono::milliseconds> dwell_;
    std::optional<unsigned> passes_;
    std::int64_t pause_;
    std::int64_t gap_;
    std::int64_t length_;
    unsigned width_;
};

}  // namespace ch45x::display
