#pragma once

#include "display/content/content.hpp"

namespace ch45x::display {

struct RenderedFrame {
    Frame frame;
    std::optional<Instant> until{};  ///< Set if it changes by itself.
    bool awaits_sync = false;        ///< It changes once the time of day is known to be right.
};

/// Content on a face, which must outlive it. Nothing here can fail.
class Drawing {
public:
    /// Timers count from `began`, and so do the steps of a scroll.
    Drawing(Content content, const Geometry& geometry, Instant began);

    /// Goes on with the scroll of what it replaces, if that is the same content or both are numbers.
    /// Says whether this is then the same as that was.
    bool continue_from(Drawing old);

    /// Starts its scroll again.
    void rewind(Instant now);

    [[nodiscard]] RenderedFrame at(Moment now) const;

    /// How long the passes take that its flags ask for, if they ask for any.
    [[nodiscard]] std::optional<std::chrono::milliseconds> duration_of_passes(Moment now) const;

    /// When a countdown is at zero.
    [[nodiscard]] std::optional<Instant> zero() const;

    [[nodiscard]] const Content& content() const { return content_; }
    [[nodiscard]] Instant began() const { return began_; }

private:
    const Layout& layout_at(Moment now) const;

    Content content_;
    const Geometry* geometry_;
    Instant began_;

    /// Content is laid out only once it is looked at, which most of a flood never is.
    mutable std::optional<Layout> layout_;
    mutable std::optional<Instant> scrolls_since_;
};

}  // namespace ch45x::display
