#include "display/content/drawing.hpp"

namespace ch45x::display {
namespace {

/// The pace of a scroll. A pass rests on its first cells, so that they can be read, and ends with a gap.
class Scroll {
public:
    Scroll(const Layout& layout, const Geometry& geometry, const Flags& flags)
        : layout_(layout),
          step_(flags[flag::step].value_or(geometry.scroll_step.value_or(layout.matrix ? 60ms : 300ms))),
          passes_(flags[flag::passes]),
          rest_(layout.matrix ? 10 : 2),
          gap_(layout.matrix ? 15 : 3),
          length_(static_cast<std::int64_t>(layout.length)) {}

    // The last pass is over when its last cell has left.
    [[nodiscard]] std::chrono::milliseconds time_of(unsigned passes) const {
        return std::min(step_ * (passes * (rest_ + length_ + gap_) - gap_), longest_duration);
    }

    /// Draws the tapes as they stand after some time, and gives the time at which they move next.
    std::chrono::nanoseconds draw(Bytes& frame, std::chrono::nanoseconds elapsed) const {
        const std::int64_t steps = std::max<std::int64_t>(elapsed / step_, 0);
        const std::int64_t moved = steps % (rest_ + length_ + gap_) - rest_;
        const bool wraps = !passes_ || steps / (rest_ + length_ + gap_) + 1 < *passes_;
        const auto width = layout_.matrix ? layout_.matrix->width() : static_cast<unsigned>(frame.size());
        for (unsigned band = 0; band < layout_.tapes.size(); ++band) {
            const Bytes& tape = layout_.tapes[band];
            for (unsigned x = 0; x < width; ++x) {
                const std::int64_t on = std::max<std::int64_t>(moved, 0) + x;
                const auto at = static_cast<std::size_t>(wraps ? on % (length_ + gap_) : on);
                if (at < tape.size() && layout_.matrix) {
                    layout_.matrix->paint(frame, band, x, tape[at]);
                } else if (at < tape.size()) {
                    frame[x] |= tape[at];
                }
            }
        }
        return step_ * (steps + 1 + std::max<std::int64_t>(-moved, 0));
    }

private:
    const Layout& layout_;
    std::chrono::milliseconds step_;
    std::optional<unsigned> passes_;
    std::int64_t rest_;
    std::int64_t gap_;
    std::int64_t length_;
};

}  // namespace

Drawing::Drawing(Content content, const Geometry& geometry, Instant began)
    : content_(std::move(content)), geometry_(&geometry), began_(began) {}

bool Drawing::continue_from(Drawing old) {
    if (old.geometry_ != geometry_ || flags_of(content_).has(flag::passes)) {
        return false;
    }
    if (kind_of(content_) == ContentKind::Number && kind_of(old.content_) == ContentKind::Number) {
        scrolls_since_ = old.scrolls_since_;
    }
    // A timer that is written again starts again.
    const bool same = kind_of(content_) != ContentKind::Countdown &&
                      kind_of(content_) != ContentKind::Stopwatch && content_ == old.content_;
    if (same) {
        *this = std::move(old);
    }
    return same;
}

void Drawing::rewind(Instant now) {
    layout_.reset();
    scrolls_since_ = now;
}

// The time of day can step either way, so what follows the time is laid out afresh.
const Layout& Drawing::layout_at(Moment now) const {
    if (!layout_ || layout_->holds_for || layout_->awaits_sync) {
        layout_ = lay_out(content_, *geometry_,
                          {now.wall, now.synchronised, std::max(now.steady, began_) - began_});
        scrolls_since_ = layout_->scrolls() ? std::optional(scrolls_since_.value_or(began_)) : std::nullopt;
    }
    return *layout_;
}

RenderedFrame Drawing::at(Moment now) const {
    const Layout& layout = layout_at(now);
    const Flags& flags = flags_of(content_);
    RenderedFrame rendered{.frame = layout.still, .awaits_sync = layout.awaits_sync};
    if (scrolls_since_) {
        rendered.until =
            *scrolls_since_ +
            Scroll(layout, *geometry_, flags).draw(rendered.frame.segments, now.steady - *scrolls_since_);
    }
    if (layout.holds_for) {
        rendered.until = earlier(rendered.until, now.steady + *layout.holds_for);
    }
    for (unsigned position = 0; flags.has(flag::blink) && position < geometry_->positions(); ++position) {
        rendered.frame.blinking.insert(position);
    }
    return rendered;
}

std::optional<std::chrono::milliseconds> Drawing::duration_of_passes(Moment now) const {
    const Flags& flags = flags_of(content_);
    const std::optional<unsigned> passes = flags[flag::passes];
    return passes ? std::optional(Scroll(layout_at(now), *geometry_, flags).time_of(*passes)) : std::nullopt;
}

std::optional<Instant> Drawing::zero() const {
    const auto* countdown = std::get_if<Countdown>(&content_);
    return countdown != nullptr ? std::optional(began_ + countdown->length) : std::nullopt;
}

}  // namespace ch45x::display
