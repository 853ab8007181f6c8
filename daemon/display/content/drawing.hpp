#pragma once

#include "display/content/content.hpp"

namespace ch45x::display {

struct RenderedFrame {
    Frame frame;
    std::optional<Instant> until{};  ///< When the frame changes next, if it changes with time.
    bool awaits_sync = false;        ///< The frame changes when the system clock is synchronised.
};

/// Content with its layout, and its scroll and timer state. The geometry must outlive it. No member function
/// throws.
///
/// A layout can take milliseconds, so it is kept until the text changes. A scroll step or a turn only copies
/// from it.
class Drawing {
public:
    /// Timers and scrolling start at `began`.
    Drawing(Content content, const Geometry& geometry, Instant began)
        : content_(std::move(content)), geometry_(&geometry), began_(began) {}

    /// Continues the scroll of the drawing that this one replaces, if the content is the same or both are
    /// numbers. Returns true if the content is unchanged.
    bool continue_from(Drawing old);

    /// Computes the layout now, instead of when it is first drawn.
    void prepare(Moment now) const { layout_at(now); }

    /// Call this when the time zone has changed.
    void invalidate_clock();

    /// `rewind` restarts the scroll, and `restart` a timer too.
    void rewind(Instant now);
    void restart(Instant now);

    [[nodiscard]] RenderedFrame at(Moment now) const;

    /// Returns how long the passes of --passes take, or nullopt without that flag.
    [[nodiscard]] std::optional<std::chrono::milliseconds> duration_of_passes(Moment now) const;

    /// Returns when a countdown reaches zero, or nullopt for other content.
    [[nodiscard]] std::optional<Instant> countdown_end() const;

    [[nodiscard]] const Content& content() const { return content_; }
    [[nodiscard]] Instant began() const { return began_; }

private:
    [[nodiscard]] RenderTime render_time(Moment now) const;

    /// Returns how long the layout stays valid after `time`, or nullopt if it does not depend on the time.
    [[nodiscard]] std::optional<std::chrono::nanoseconds> remaining_validity(const RenderTime& time) const;
    const Layout& layout_at(Moment now) const;

    Content content_;
    const Geometry* geometry_;
    Instant began_;

    mutable std::optional<Layout> layout_;
    mutable RenderTime layout_time_;
    mutable std::optional<Instant> scroll_start_;
};

}  // namespace ch45x::display
