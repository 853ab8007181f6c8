#include "display/segments.hpp"

#include "common/limits.hpp"
#include "common/refusals.hpp"
#include "display/typesetter.hpp"

namespace ch45x::display {
namespace {

void set_on_digits(Bytes& frame, const Face& face, const DigitAt& digit) {
    face.check_position(digit.position);
    const Face one{.segments = {0xff}, .glyphs = face.glyphs};
    const auto setter = typesetter_for(one);
    const std::u32string text = setter->spell(digit.character);
    const std::optional<Layout> layout = setter->fit(text, {});
    if (!layout) {
        throw Error(Cause::InvalidArgument,
                    "{} does not fit one position; give one character, like 7, A or 8.",
                    quote(digit.character));
    }
    if (std::ranges::any_of(text, is_mark) && !face.has_point(digit.position)) {
        throw Error(Cause::InvalidArgument, "position {} has no point; leave it out, or use `text`",
                    digit.position);
    }
    frame[digit.position] = layout->still.frame.front();
}

// Positions are counted along each line of text in turn.
void set_on_dots(Bytes& frame, const Face& face, const DigitAt& digit) {
    const Matrix& matrix = *face.matrix;
    const auto setter = typesetter_for(face);
    setter->check("a digit", digit.character);
    const auto width = std::clamp(static_cast<unsigned>(setter->set(U"0", {}).length), 1U, matrix.width());
    const unsigned in_a_line = matrix.width() / width;
    const unsigned height = face.font.bands() * 8;
    Face{Bytes(std::size_t{in_a_line} * (matrix.height() / height))}.check_position(digit.position);
    const std::u32string text = setter->spell(digit.character);
    const Layout layout = setter->set(text, {});
    if (text.size() > 1 || layout.length > width) {
        throw Error(Cause::InvalidArgument, "{} is wider than a digit; use `text`", quote(digit.character));
    }
    for (unsigned dot = 0; dot < width * height; ++dot) {
        const unsigned from = matrix.bit_at(dot % width, dot / width);
        const unsigned to = matrix.bit_at(digit.position % in_a_line * width + dot % width,
                                          digit.position / in_a_line * height + dot / width);
        frame[to / 8] = with_bit(frame[to / 8], to % 8, has_bit(layout.still.frame[from / 8], from % 8));
    }
}

}  // namespace

Segments Segments::parse(const Datum& value, Flags flags) {
    return {datum_as<Bytes>("the value of segments", value, "an array of bytes"), {}, std::move(flags)};
}

void Segments::check(const Face& face) const {
    if (bytes.size() > face.positions()) {
        throw Error(Cause::InvalidArgument, "{} bytes are too many; there are {} positions", bytes.size(),
                    face.positions());
    }
}

Layout Segments::lay_out(const Face& face, const When& /*when*/) const {
    Shown shown{bytes, colons};
    shown.frame.resize(face.positions());
    std::erase_if(shown.colons, [&](unsigned after) { return !face.colons.contains(after); });
    return {shown};
}

Segments SetDigit::applied_to(Shown shown, const Face& face) const {
    check_size("the character", digit.character.size(), limits::text_bytes);
    (face.matrix ? set_on_dots : set_on_digits)(shown.frame, face, digit);
    return {std::move(shown.frame), std::move(shown.colons), flags};
}

}  // namespace ch45x::display
