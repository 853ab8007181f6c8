#pragma once

#include "display/bar.hpp"
#include "display/clock.hpp"
#include "display/image.hpp"
#include "display/number.hpp"
#include "display/segments.hpp"
#include "display/text.hpp"
#include "display/timer.hpp"

namespace ch45x::display {

/// What a layer holds. Each kind has
///
///     parse      the checks that need no panel; it throws
///     value      what `parse` would take to make it again
///     check      the checks against a face; it throws
///     lay_out    the drawing, which cannot fail
using Content = std::variant<Text, Number, Segments, Clock, Countdown, Stopwatch, Bar, Image>;

Content parse_content(ContentKind kind, const Datum& value, const Flags& flags = {});

ContentKind kind_of(const Content& content);
Datum value_of(const Content& content);
const Flags& flags_of(const Content& content);

void check(const Content& content, const Face& face);
Layout lay_out(const Content& content, const Face& face, const When& when);

/// Content that was written for another face, less the positions that this one lacks.
Content cut_to(const Face& face, Content content);

}  // namespace ch45x::display
