#include "display/content/drawing.hpp"

#include "display/content/scroll.hpp"

namespace ch45x::display {
namespace {

std::chrono::milliseconds frame_step(const Content& content) {
    return flags_of(content)[flag::step].value_or(100ms);
}

}  // namespace

bool Drawing::continue_from(Drawing old) {
    if (old.geometry_ != geometry_ || flags_of(content_).has(flag::passes)) {
        return false;
    }
    if (kind_of(content_) == ContentKind::Number && kind_of(old.content_) == ContentKind::Number) {
        motion_start_ = old.motion_start_;
    }
    // A timer that is written again starts again.
    const bool same = !is_timer(content_) && content_ == old.content_;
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
    motion_start_ = now;
}

void Drawing::restart(Instant now) {
    began_ = now;
    rewind(now);
}

void Drawing::pause(Instant now) {
    paused_at_ = paused_at_.value_or(now);
}

void Drawing::resume(Instant now) {
    began_ += now - paused_at_.value_or(now);
    paused_at_.reset();
}

bool Drawing::is_animated() const {
    return frame_count(content_).value_or(1) > 1;
}

std::int64_t Drawing::frames_played(Instant now) const {
    return std::max(now - motion_start_.value_or(began_), 0ns) / frame_step(content_);
}

RenderTime Drawing::render_time(Moment now) const {
    const auto frames = static_cast<std::int64_t>(frame_count(content_).value_or(1));
    return {now.wall, now.synchronised, std::max(paused_at_.value_or(now.steady), began_) - began_,
            static_cast<std::size_t>(frames_played(now.steady) % frames)};
}

// A clock follows the wall time, which can jump either way, and a timer follows the elapsed time.
std::optional<std::chrono::nanoseconds> Drawing::remaining_validity(const RenderTime& time) const {
    const std::chrono::nanoseconds age = kind_of(content_) == ContentKind::Clock
                                             ? time.wall - layout_time_.wall
                                             : time.elapsed - layout_time_.elapsed;
    if (age < 0ns || time.synchronised != layout_time_.synchronised || time.frame != layout_time_.frame) {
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
    motion_start_ =
        layout_->scrolls() || is_animated() ? std::optional(motion_start_.value_or(began_)) : std::nullopt;
    return *layout_;
}

RenderedFrame Drawing::at(Moment now) const {
    const Layout& layout = layout_at(now);
    const Flags& flags = flags_of(content_);
    RenderedFrame rendered{.frame = layout.fixed, .awaits_sync = layout.awaits_sync};
    if (is_animated()) {
        rendered.until = *motion_start_ + frame_step(content_) * (frames_played(now.steady) + 1);
    } else if (motion_start_) {
        rendered.until =
            *motion_start_ +
            Scroll(layout, *geometry_, flags).draw(rendered.frame.segments, now.steady - *motion_start_);
    }
    if (const auto remaining = remaining_validity(render_time(now)); remaining && !paused_at_) {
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
    if (!passes) {
        return std::nullopt;
    }
    const std::optional<std::size_t> frames = frame_count(content_);
    return std::min(frames ? frame_step(content_) * static_cast<std::int64_t>(*frames * *passes)
                           : Scroll(layout_at(now), *geometry_, flags).duration_of(*passes),
                    longest_duration);
}

std::optional<Instant> Drawing::countdown_end() const {
    const auto* countdown = std::get_if<Countdown>(&content_);
    return countdown != nullptr && !paused_at_ ? std::optional(began_ + countdown->length) : std::nullopt;
}

}  // namespace ch45x::display
