#include "display/segments.hpp"

#include "common/limits.hpp"
#include "common/refusals.hpp"

namespace ch45x::display {

Segments Segments::parse(const Datum& value, Flags flags) {
    return {datum_as<Bytes>("the value of segments", value, "an array of bytes"), false, std::move(flags)};
}

void Segments::check(const Face& face) const {
    if (bytes.size() > face.positions()) {
        throw Error(Cause::InvalidArgument, "{} bytes are too many; this panel has {} positions",
                    bytes.size(), face.positions());
    }
}

Layout Segments::lay_out(const Face& face, WallTime /*time*/) const {
    Shown shown{bytes, colon};
    shown.frame.resize(face.positions());
    return {shown};
}

Segments with_digit(Shown shown, const Face& face, const DigitAt& digit) {
    face.check_position(digit.position);
    check_size("the character", digit.character.size(), limits::text_bytes);
    const Byte segments = spell_one(digit.character);
    if (has_bit(segments, point_segment) && !face.has_point(digit.position) &&
        !digit.character.starts_with('!')) {
        throw Error(Cause::InvalidArgument, "position {} has no point; leave it out, or use `text`",
                    digit.position);
    }
    shown.frame[digit.position] = segments;
    return {std::move(shown.frame), shown.colon};
}

}  // namespace ch45x::display
