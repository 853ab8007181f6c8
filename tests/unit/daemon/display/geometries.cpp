#include "tests/unit/daemon/display/geometries.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"

namespace ch45x::test {

display::Write write_of(const std::string& command, const Caller& caller) {
    const Strings words = split_words(command);
    const ContentKind kind = parse_enum("the kind", words.front(), content_kinds);
    const std::vector<const Flag*> known = Flag::all(kind);
    Strings value;
    Flags flags;
    for (std::size_t at = 1; at < words.size(); ++at) {
        const auto flag = std::ranges::find(
            known, words[at], [](const Flag* each) { return "--" + std::string(each->info().name); });
        if (flag == known.end()) {
            value.push_back(words[at]);
        } else {
            flags.parse(**flag, (*flag)->info().value.empty() ? "" : words.at(++at));
        }
    }
    const std::string text = join(value, " ");
    if (kind == ContentKind::SetDigit) {
        return display::parse_write(kind, DigitValue{static_cast<unsigned>(std::stoul(text)), value.at(1)},
                                    flags, caller);
    }
    const bool takes_bytes =
        (kind == ContentKind::Segments && text.find('/') == std::string::npos) || kind == ContentKind::Image;
    return display::parse_write(kind, takes_bytes ? RawValue(Bytes(text.begin(), text.end())) : text, flags,
                                caller);
}

std::string render(const display::Content& content, const display::Geometry& geometry) {
    display::check(content, geometry);
    const display::Frame frame = display::Drawing(content, geometry, {}).at({}).frame;
    return hex_bytes(frame.segments) + (frame.colons.empty() ? "" : " :");
}

std::string frame_text(const display::Frame& frame) {
    const Bytes shapes{0x00, 0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f,
                       0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71, 0x40, 0x08, 0x63, 0x3e, 0x73};
    std::u32string text;
    for (unsigned position = 0; position < frame.segments.size(); ++position) {
        const Byte cell = frame.segments[position];
        text += U" 0123456789ABCDEF-_°UP?"[std::ranges::find(shapes, cell & 0x7fU) - shapes.begin()];
        text += has_bit(cell, 7) ? U"." : U"";
        text += frame.colons.contains(position) ? U":" : U"";
    }
    return encode_utf8(text);
}

Strings dot_rows(const Bytes& segments, const display::Geometry& geometry) {
    Strings rows;
    for (const std::vector<unsigned>& bits : geometry.dots()) {
        std::string& row = rows.emplace_back();
        for (const unsigned at : bits) {
            row += has_bit(segments.at(at / 8), at % 8) ? '#' : '.';
        }
    }
    return rows;
}

}  // namespace ch45x::test
