#include "display/content/segments.hpp"

#include <algorithm>

#include "common/limits.hpp"
#include "common/protocol/segment_frames.hpp"
#include "common/protocol/shared_errors.hpp"
#include "display/text/typesetter.hpp"

namespace ch45x::display {
namespace {

void set_on_digits(Bytes& frame, const Geometry& geometry, const DigitValue& digit) {
    geometry.check_position(digit.position);
    const Geometry single_digit{.segments = {0xff}, .glyphs = geometry.glyphs};
    const auto typesetter = typesetter_for(single_digit);
    const std::u32string text = typesetter->spell(digit.character);
    const std::optional<Layout> layout = typesetter->fit(text, {});
    if (!layout) {
        throw Error(Cause::InvalidArgument,
                    "{} does not fit in one position; specify one character, like 7, A or 8.",
                    quote(digit.character));
    }
    if (std::ranges::any_of(text, is_mark) && !geometry.has_point(digit.position)) {
        throw Error(Cause::InvalidArgument, "position {} has no decimal point; omit the point, or use `text`",
                    digit.position);
    }
    frame[digit.position] = layout->fixed.segments.front();
}

// On a dot matrix, positions count digit cells from left to right, line by line.
void set_on_dots(Bytes& frame, const Geometry& geometry, const DigitValue& digit) {
    const Matrix& matrix = *geometry.matrix;
    const auto typesetter = typesetter_for(geometry);
    typesetter->check("a digit", digit.character);
    const auto width =
        std::clamp(static_cast<unsigned>(typesetter->typeset(U"0", {}).length), 1U, matrix.width());
    const unsigned digits_per_line = matrix.width() / width;
    const unsigned height = geometry.font.bands() * 8;
    Geometry{Bytes(std::size_t{digits_per_line} * (matrix.height() / height))}.check_position(digit.position);
    const std::u32string text = typesetter->spell(digit.character);
    const Layout layout = typesetter->typeset(text, {});
    if (text.size() > 1 || layout.length > width) {
        throw Error(Cause::InvalidArgument, "{} is wider than a digit; use `text`", quote(digit.character));
    }
    for (unsigned dot = 0; dot < width * height; ++dot) {
        const unsigned from = matrix.bit_at(dot % width, dot / width);
        const unsigned to = matrix.bit_at(digit.position % digits_per_line * width + dot % width,
                                          digit.position / digits_per_line * height + dot / width);
        frame[to / 8] = with_bit(frame[to / 8], to % 8, has_bit(layout.fixed.segments[from / 8], from % 8));
    }
}

}  // namespace

Segments Segments::parse(const RawValue& value, Flags flags) {
    return {parse_segment_frames(value), {}, std::move(flags)};
}

RawValue Segments::value() const {
    return segment_frames_value(frames);
}

void Segments::check(const Geometry& geometry) const {
    for (const Bytes& bytes : frames) {
        if (bytes.size() > geometry.positions()) {
            throw Error(Cause::InvalidArgument,
                        "{} bytes are too many for {} positions; specify at most one byte per position",
                        bytes.size(), geometry.positions());
        }
    }
}

Layout Segments::lay_out(const Geometry& geometry, const RenderTime& time) const {
    Frame frame{frames[time.frame], colons};
    frame.segments.resize(geometry.positions());
    std::erase_if(frame.colons, [&](unsigned after) { return !geometry.colons.contains(after); });
    return {frame};
}

Segments SetDigit::applied_to(Frame frame, const Geometry& geometry) const {
    check_size("the character", digit.character.size(), limits::text_bytes);
    (geometry.matrix ? set_on_dots : set_on_digits)(frame.segments, geometry, digit);
    return {{std::move(frame.segments)}, std::move(frame.colons), flags};
}

}  // namespace ch45x::display
