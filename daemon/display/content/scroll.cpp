#include "display/content/scroll.hpp"

namespace ch45x::display {

Scroll::Scroll(const Layout& layout, const Geometry& geometry, const Flags& flags)
    : layout_(layout),
      step_(flags[flag::step].value_or(geometry.default_step(layout.matrix.has_value()))),
      dwell_(flags[flag::dwell]),
      passes_(flags[flag::passes]),
      pause_(layout.matrix ? 10 : 2),
      gap_(layout.matrix ? 15 : 3),
      length_(static_cast<std::int64_t>(layout.length)),
      width_(layout.matrix ? layout.matrix->width() : geometry.positions()) {}

// The last pass has no gap: it ends when its last cell has scrolled out.
std::chrono::milliseconds Scroll::duration_of(unsigned passes) const {
    return dwell_ ? dwelling_pass() * passes : step_ * (passes * (pause_ + length_ + gap_) - gap_);
}

Scroll::Position Scroll::running_position(std::chrono::nanoseconds elapsed) const {
    const std::int64_t steps = elapsed / step_;
    const std::int64_t steps_per_pass = pause_ + length_ + gap_;
    const std::int64_t shift = steps % steps_per_pass - pause_;
    return {.shift = std::max<std::int64_t>(shift, 0),
            .wraps = !passes_ || steps / steps_per_pass + 1 < *passes_,
            .until = step_ * (steps + 1 + std::max<std::int64_t>(-shift, 0))};
}

Scroll::Position Scroll::dwelling_position(std::chrono::nanoseconds elapsed) const {
    const std::chrono::nanoseconds in_pass = elapsed % dwelling_pass();
    const std::int64_t shift = in_pass < *dwell_ ? 0 : std::min((in_pass - *dwell_) / step_ + 1, travel());
    return {.shift = shift,
            .wraps = false,
            .until = elapsed - in_pass + (shift < travel() ? *dwell_ + step_ * shift : dwelling_pass())};
}

std::chrono::nanoseconds Scroll::draw(Bytes& segments, std::chrono::nanoseconds elapsed) const {
    elapsed = std::max(elapsed, 0ns);
    const Position position = dwell_ ? dwelling_position(elapsed) : running_position(elapsed);
    for (unsigned band = 0; band < layout_.strips.size(); ++band) {
        const Bytes& strip = layout_.strips[band];
        const bool reversed = layout_.reversed_strips.contains(band);
        for (unsigned x = 0; x < width_; ++x) {
            const std::int64_t offset = position.shift + x;
            const auto at = static_cast<std::size_t>(position.wraps ? offset % (length_ + gap_) : offset);
            if (at < strip.size() && layout_.matrix) {
                layout_.matrix->paint(segments, band, reversed ? width_ - 1 - x : x, strip[at]);
            } else if (at < strip.size()) {
                segments[x] |= strip[at];
            }
        }
    }
    return position.until;
}

}  // namespace ch45x::display
