#pragma once

#include "display/content.hpp"

namespace ch45x::display {

struct Sight {
    Shown shown;
    std::optional<Instant> until{};  ///< Set if it changes by itself.
};

/// Content on a face, which must outlive it. Making one checks the content, and after that nothing can fail.
class Drawing {
public:
    /// A scroll counts its steps from `start`.
    Drawing(Content content, const Face& face, Instant start);

    [[nodiscard]] Sight at(Moment now) const;
    [[nodiscard]] const Content& content() const { return content_; }

private:
    Content content_;
    const Face* face_;
    Instant start_;

    /// Content is laid out only once it is looked at, which most of a flood never is.
    mutable std::optional<Layout> layout_;
};

}  // namespace ch45x::display
