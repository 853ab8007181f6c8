#include "display/geometry.hpp"

#include <algorithm>
#include <bit>

#include "common/error.hpp"
#include "common/text/strings.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::display {

unsigned Geometry::segment_count() const {
    unsigned count = 0;
    for (const Byte available : segments) {
        count += static_cast<unsigned>(std::popcount(available));
    }
    return count;
}

void Geometry::check_position(unsigned position) const {
    if (positions() == 0) {
        throw Error(Cause::InvalidArgument,
                    "this panel has no positions; list them under \"digits\" in the panel file");
    }
    if (position >= positions()) {
        throw Error(Cause::InvalidArgument, "position {} is out of range; use 0 to {}", position,
                    positions() - 1);
    }
}

void Geometry::check_not_decoded(std::string_view what) const {
    if (!decodable.empty()) {
        throw Error(Cause::Unsupported,
                    "a chip that decodes BCD cannot show {}; remove decode from the panel file", what);
    }
}

Span Geometry::field(const std::string& name) const {
    if (const auto found = fields.find(name); found != fields.end()) {
        return found->second;
    }
    Strings names;
    std::ranges::transform(fields, std::back_inserter(names), [](const auto& item) { return item.first; });
    throw Error(Cause::InvalidArgument, "there is no field {}; {}", quote(name),
                names.empty() ? "define it under [display.fields] in the panel file" : suggest(name, names));
}

Geometry Geometry::part(Span span) const {
    Geometry part{.segments = {segments.begin() + span.first, segments.begin() + span.end()},
                  .matrix = matrix ? matrix->part(span.first, span.end()) : std::nullopt,
                  .glyphs = glyphs,
                  .scroll_step = scroll_step};
    for (const unsigned after : colons) {
        if (after >= span.first && after + 1 < span.end()) {
            part.colons.insert(after - span.first);
        }
    }
    if (!decodable.empty() && !std::all_of(decodable.begin() + span.first, decodable.begin() + span.end(),
                                           [](const std::bitset<256>& bytes) { return bytes.all(); })) {
        part.decodable = {decodable.begin() + span.first, decodable.begin() + span.end()};
    }
    if (part.matrix) {
        part.font = font.fitted_to(part.matrix->down).value_or(built_in_font());
    }
    const auto in_bar =
        std::ranges::count_if(bar_bits(), [&](unsigned index) { return span.overlaps({index / 8, 1}); });
    if (bar_length && in_bar > 0) {
        part.bar_length = static_cast<unsigned>(in_bar);
    }
    return part;
}

std::vector<unsigned> Geometry::bar_bits() const {
    std::vector<unsigned> bits;
    for (unsigned index = 0; index < positions() * 8 && bar_length != bits.size(); ++index) {
        if (has_bit(segments[index / 8], index % 8)) {
            bits.push_back(index);
        }
    }
    return bits;
}

std::vector<std::vector<unsigned>> Geometry::dots() const {
    if (!matrix) {
        return bar_length ? std::vector<std::vector<unsigned>>{bar_bits()}
                          : std::vector<std::vector<unsigned>>{};
    }
    std::vector<std::vector<unsigned>> rows(matrix->height());
    for (unsigned y = 0; y < rows.size(); ++y) {
        for (unsigned x = 0; x < matrix->width(); ++x) {
            rows[y].push_back(matrix->bit_at(x, y));
        }
    }
    return rows;
}

}  // namespace ch45x::display
