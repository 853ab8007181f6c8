#pragma once

#include "display/content/content.hpp"

namespace ch45x::display {

struct RenderedFrame {
    Frame frame;
    std::optional<Instant> until{};  ///< When the frame changes next, if it changes with time.
    bool awaits_sync = false;        ///< The frame changes when the system clock is synchronised.
};

/// Content with its layout, and the state of its scroll, animation or timer. The geometry must outlive it. No
/// member function throws.
///
/// A layout can take milliseconds, so it is kept until the text changes. A scroll step or a turn only copies
/// from it.
class Drawing {
public:
    /// Timers, scrolls and animations start at `began`. Only a timer can be paused.
    Drawing(Content content, const Geometry& geometry, Instant began, std::optional<Instant> paused_at = {})
        : content_(std::move(content)), geometry_(&geometry), began_(began), paused_at_(paused_at) {}

    /// Continues the motion of the drawing that this one replaces, if the content is the same or both are
    /// numbers. Returns true if the content is unchanged.
    bool continue_from(Drawing old);

    /// Computes the layout now, instead of when it is first drawn.
    void prepare(Moment now) const { layout_at(now); }

    /// Call this when the time zone has changed.
    void invalidate_clock();

    /// `rewind` restarts the scroll or the animation, and `restart` a timer too.
    void rewind(Instant now);
    void restart(Instant now);

    /// These are for a timer. Calling either twice changes nothing.
    void pause(Instant now);
    void resume(Instant now);

    [[nodiscard]] RenderedFrame at(Moment now) const;

    /// See `Layout::text`.
    [[nodiscard]] std::u32string text_at(Moment now) const { return layout_at(now).text; }

    /// Returns how long the passes of --passes take, or nullopt without that flag.
    [[nodiscard]] std::optional<std::chrono::milliseconds> duration_of_passes(Moment now) const;

    /// Returns when a countdown reaches zero, or nullopt if it is paused or is other content.
    [[nodiscard]] std::optional<Instant> countdown_end() const;

    [[nodiscard]] const Content& content() const { return content_; }
    [[nodiscard]] Instant began() const { return began_; }
    [[nodiscard]] std::optional<Instant> paused_at() const { return paused_at_; }

private:
    [[nodiscard]] bool is_animated() const;
    [[nodiscard]] std::int64_t frames_played(Instant now) const;
    [[nodiscard]] RenderTime render_time(Moment now) const;

    /// Returns how long the layout stays valid after `time`, or nullopt if it does not depend on the time.
    [[nodiscard]] std::optional<std::chrono::nanoseconds> remaining_validity(const RenderTime& time) const;
    const Layout& layout_at(Moment now) const;

    Content content_;
    const Geometry* geometry_;
    Instant began_;  ///< Each pause moves it later.
    std::optional<Instant> paused_at_;

    mutable std::optional<Layout> layout_;
    mutable RenderTime layout_time_;
    mutable std::optional<Instant> motion_start_;  ///< Set while the content scrolls or is animated.
};

}  // namespace ch45x::display
