#pragma once

#include "display/content/bar.hpp"
#include "display/content/clock.hpp"
#include "display/content/edited_value.hpp"
#include "display/content/image.hpp"
#include "display/content/number.hpp"
#include "display/content/segments.hpp"
#include "display/content/text.hpp"
#include "display/content/timer.hpp"

namespace ch45x::display {

/// What a layer holds. Each kind has these functions:
///
///     parse      makes the checks that need no geometry, and throws if one fails
///     value      returns the value from which `parse` would make the same content
///     check      throws if the content cannot be shown on a geometry
///     lay_out    arranges the content on a geometry, and never throws
///
/// `EditedValue` has no `parse`, and must stay the last.
using Content = std::variant<Text, Number, Segments, Clock, Countdown, Stopwatch, Bar, Image, EditedValue>;

Content parse_content(ContentKind kind, const RawValue& value, const Flags& flags = {});

ContentKind kind_of(const Content& content);
RawValue value_of(const Content& content);
const Flags& flags_of(const Content& content);
bool is_timer(const Content& content);

/// Returns nullopt for content that moves by scrolling, and not by frames.
std::optional<std::size_t> frame_count(const Content& content);

void check(const Content& content, const Geometry& geometry);
Layout lay_out(const Content& content, const Geometry& geometry, const RenderTime& time);

/// Adapts content that was written for another geometry, by dropping the positions that this one lacks.
Content restrict_to(const Geometry& geometry, Content content);

}  // namespace ch45x::display
