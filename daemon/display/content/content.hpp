#pragma once

#include "display/content/bar.hpp"
#include "display/content/clock.hpp"
#include "display/content/image.hpp"
#include "display/content/number.hpp"
#include "display/content/segments.hpp"
#include "display/content/text.hpp"
#include "display/content/timer.hpp"

namespace ch45x::display {

/// What a layer holds. Each kind has
///
///     parse      the checks that need no panel; it throws
///     value      what `parse` would take to make it again
///     check      the checks against a face; it throws
///     lay_out    the drawing, which cannot fail
using Content = std::variant<Text, Number, Segments, Clock, Countdown, Stopwatch, Bar, Image>;

Content parse_content(ContentKind kind, const RawValue& value, const Flags& flags = {});

ContentKind kind_of(const Content& content);
RawValue value_of(const Content& content);
const Flags& flags_of(const Content& content);

void check(const Content& content, const Geometry& geometry);
Layout lay_out(const Content& content, const Geometry& geometry, const RenderTime& when);

/// Content that was written for another face, less the positions that this one lacks.
Content restrict_to(const Geometry& geometry, Content content);

}  // namespace ch45x::display
