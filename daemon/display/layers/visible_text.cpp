#include "display/layers/visible_text.hpp"

#include <algorithm>

#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/text/utf8.hpp"
#include "display/text/typesetter.hpp"

namespace ch45x::display {
namespace {

// Several characters have the same shape. The one that comes first here is used when segments are read.
constexpr std::u32string_view readable_characters = U" 0123456789-_=°AbCcdEFGHhIiJKLMNnoPqrtUuWy";

/// The whole panel, or one field.
struct VisibleArea {
    Geometry geometry;
    Frame frame;
    Strings texts;  ///< One for each layer that shows in it.
};

std::string trimmed_utf8(std::u32string_view text) {
    return std::string(trim(encode_utf8(text)));
}

Frame crop_frame(const Frame& frame, Span span) {
    Frame part{{frame.segments.begin() + span.first, frame.segments.begin() + span.end()}};
    for (const unsigned after : frame.colons) {
        if (span.contains(after) && span.contains(after + 1)) {
            part.colons.insert(after - span.first);
        }
    }
    return part;
}

// Segments and set-digit have no text, and fields or LEDs can change what is lit. So this compares segments.
bool lights_same_segments(std::u32string_view text, const VisibleArea& area) {
    const Bytes& lit = area.frame.segments;
    const auto first_lit = std::ranges::find_if(lit, [](Byte segments) { return segments != 0; });
    std::u32string indented(area.geometry.matrix ? 0 : first_lit - lit.begin(), U' ');
    indented += text;
    const std::optional<Layout> layout = typesetter_for(area.geometry)->fit(indented, {});
    if (!layout) {
        return false;
    }
    Bytes expected;
    std::ranges::transform(layout->fixed.segments, area.geometry.segments, std::back_inserter(expected),
                           [](Byte wanted, Byte wired) -> Byte { return wanted & wired; });
    return expected == lit && layout->fixed.colons == area.frame.colons;
}

bool area_shows(const VisibleArea& area, std::string_view text) {
    const std::u32string spelled = typesetter_for(area.geometry)->spell(trim(text));
    return (!spelled.empty() && area.texts == Strings{trimmed_utf8(spelled)}) ||
           lights_same_segments(spelled, area);
}

std::string read_digits(const VisibleArea& area) {
    std::u32string text;
    for (unsigned position = 0; position < area.geometry.positions(); ++position) {
        const Byte segments = area.frame.segments[position];
        const auto* found =
            std::ranges::find(readable_characters, with_bit(segments, point_segment, false),
                              [&](char32_t c) { return segments_of(c, area.geometry.glyphs); });
        text += found != readable_characters.end() ? *found : U'?';
        text += has_bit(segments, point_segment) ? U"." : U"";
        text += area.frame.colons.contains(position) ? U":" : U"";
    }
    return trimmed_utf8(text);
}

std::string read_area(const VisibleArea& area) {
    const bool is_one_text = area.texts.size() == 1 && !area.texts.front().empty();
    return is_one_text || area.geometry.matrix ? std::string(trim(join(area.texts, " "))) : read_digits(area);
}

}  // namespace

TextMatch match_text(std::string_view text, const std::string& field, const Geometry& geometry,
                     const Frame& frame, const LayerList& showing, Moment now) {
    check_size("the text", text.size(), limits::text_bytes);
    const auto area_of = [&](const std::string& name) {
        const Span span = name.empty() ? Span{0, geometry.positions()} : geometry.field(name);
        VisibleArea area{name.empty() ? geometry : geometry.part(span), crop_frame(frame, span), {}};
        for (const Layer* layer : showing) {
            if (name.empty() || layer->entry->field == name) {
                area.texts.push_back(trimmed_utf8(layer->entry->drawing.text_at(now)));
            }
        }
        return area;
    };
    const auto matches_own_field = [&](const Layer* layer) {
        return !layer->entry->field.empty() && area_shows(area_of(layer->entry->field), text);
    };
    const VisibleArea area = area_of(field);
    const bool searches_fields = field.empty() && !trim(text).empty();
    return {area_shows(area, text) || (searches_fields && std::ranges::any_of(showing, matches_own_field)),
            read_area(area)};
}

}  // namespace ch45x::display
