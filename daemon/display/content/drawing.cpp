#include "display/content/drawing.hpp"

namespace ch45x::display {
namespace {

/// The timing of a scroll. Each pass pauses at its start, so that it can be read, and ends with a gap.
class Scroll {
public:
    Scroll(const Layout& layout, const Geometry& geometry, const Flags& flags)
        : layout_(layout),
          step_(flags[flag::step].value_or(geometry.default_step(layout.matrix.has_value()))),
          passes_(flags[flag::passes]),
          pause_(layout.matrix ? 10 : 2),
          gap_(layout.matrix ? 15 : 3),
          length_(static_cast<std::int64_t>(layout.length)) {}

    // The last pass has no gap: it ends when its last cell has scrolled out.
    [[nodiscard]] std::chrono::milliseconds duration_of(unsigned passes) const {
        return std::min(step_ * (passes * (pause_ + length_ + gap_) - gap_), longest_duration);
    }

    /// Draws the strips as they are after `elapsed`. Returns the elapsed time at which they move next.
    std::chrono::nanoseconds draw(Bytes& segments, std::chrono::nanoseconds elapsed) const {
        const std::int64_t steps = std::max<std::int64_t>(elapsed / step_, 0);
        const std::int64_t shift = steps % (pause_ + length_ + gap_) - pause_;
        const bool wraps = !passes_ || steps / (pause_ + length_ + gap_) + 1 < *passes_;
        const auto width = layout_.matrix ? layout_.matrix->width() : static_cast<unsigned>(segments.size());
        for (unsigned band = 0; band < layout_.strips.size(); ++band) {
            const Bytes& strip = layout_.strips[band];
            for (unsigned x = 0; x < width; ++x) {
                const std::int64_t offset = std::max<std::int64_t>(shift, 0) + x;
                const auto at = static_cast<std::size_t>(wraps ? offset % (length_ + gap_) : offset);
                if (at < strip.size() && layout_.matrix) {
                    layout_.matrix->paint(segments, band, x, strip[at]);
                } else if (at < strip.size()) {
                    segments[x] |= strip[at];
                }
            }
        }
        return step_ * (steps + 1 + std::max<std::int64_t>(-shift, 0));
    }

private:
    const Layout& layout_;
    std::chrono::milliseconds step_;
    std::optional<unsigned> passes_;
    std::int64_t pause_;
    std::int64_t gap_;
    std::int64_t length_;
};

}  // namespace

bool Drawing::continue_from(Drawing old) {
    if (old.geometry_ != geometry_ || flags_of(content_).has(flag::passes)) {
        return false;
    }
    if (kind_of(content_) == ContentKind::Number && kind_of(old.content_) == ContentKind::Number) {
        scroll_start_ = old.scroll_start_;
    }
    // A timer that is written again starts again.
    const bool same = kind_of(content_) != ContentKind::Countdown &&
                      kind_of(content_) != ContentKind::Stopwatch && content_ == old.content_;
    if (same) {
        *this = std::move(old);
    }
    return same;
}

void Drawing::invalidate_clock() {
    if (kind_of(content_) == ContentKind::Clock) {
        layout_.reset();
    }
}

void Drawing::rewind(Instant now) {
    scroll_start_ = now;
}

void Drawing::restart(Instant now) {
    began_ = now;
    rewind(now);
}

RenderTime Drawing::render_time(Moment now) const {
    return {now.wall, now.synchronised, std::max(now.steady, began_) - began_};
}

// A clock follows the wall time, which can jump either way, and a timer follows the elapsed time.
std::optional<std::chrono::nanoseconds> Drawing::remaining_validity(const RenderTime& time) const {
    const std::chrono::nanoseconds age = kind_of(content_) == ContentKind::Clock
                                             ? time.wall - layout_time_.wall
                                             : time.elapsed - layout_time_.elapsed;
    if (age < 0ns || time.synchronised != layout_time_.synchronised) {
        return 0ns;
    }
    return layout_->valid_for ? std::optional(*layout_->valid_for - age) : std::nullopt;
}

const Layout& Drawing::layout_at(Moment now) const {
    const RenderTime time = render_time(now);
    if (!layout_ || remaining_validity(time).value_or(1ns) <= 0ns) {
        layout_ = lay_out(content_, *geometry_, time);
        layout_time_ = time;
    }
    scroll_start_ = layout_->scrolls() ? std::optional(scroll_start_.value_or(began_)) : std::nullopt;
    return *layout_;
}

RenderedFrame Drawing::at(Moment now) const {
    const Layout& layout = layout_at(now);
    const Flags& flags = flags_of(content_);
    RenderedFrame rendered{.frame = layout.fixed, .awaits_sync = layout.awaits_sync};
    if (scroll_start_) {
        rendered.until =
            *scroll_start_ +
            Scroll(layout, *geometry_, flags).draw(rendered.frame.segments, now.steady - *scroll_start_);
    }
    if (const auto remaining = remaining_validity(render_time(now))) {
        rendered.until = earlier(rendered.until, now.steady + *remaining);
    }
    rendered.frame.blinking = flags[flag::blink_at].value_or(Positions());
    for (unsigned position = 0; flags.has(flag::blink) && position < geometry_->positions(); ++position) {
        rendered.frame.blinking.insert(position);
    }
    return rendered;
}

std::optional<std::chrono::milliseconds> Drawing::duration_of_passes(Moment now) const {
    const Flags& flags = flags_of(content_);
    const std::optional<unsigned> passes = flags[flag::passes];
    return passes ? std::optional(Scroll(layout_at(now), *geometry_, flags).duration_of(*passes))
                  : std::nullopt;
}

std::optional<Instant> Drawing::countdown_end() const {
    const auto* countdown = std::get_if<Countdown>(&content_);
    return countdown != nullptr ? std::optional(began_ + countdown->length) : std::nullopt;
}

}  // namespace ch45x::display
