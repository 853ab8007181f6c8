#include "display/content/bar.hpp"

#include <cmath>

#include "common/protocol/shared_errors.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::display {
namespace {

double parse_percent(const RawValue& value) {
    if (const auto* word = std::get_if<std::string>(&value)) {
        return parse_percentage(*word);
    }
    const auto* whole = std::get_if<std::int64_t>(&value);
    return whole != nullptr ? static_cast<double>(*whole)
                            : raw_value_as<double>("a bar's value", value, "a number");
}

}  // namespace

Bar Bar::parse(const RawValue& value, Flags flags) {
    const double percent = parse_percent(value);
    check_bar_percent(percent);
    return {percent, std::move(flags)};
}

Layout Bar::lay_out(const Geometry& geometry, const RenderTime& /*time*/) const {
    const auto scaled_to = [&](std::size_t whole) {
        return std::lround(percent * static_cast<double>(whole) / 100);
    };
    if (geometry.matrix && !geometry.bar_length) {
        const Bytes columns(static_cast<std::size_t>(scaled_to(geometry.matrix->width())), 0xff);
        return lay_out_bands(std::vector(geometry.matrix->down, columns), *geometry.matrix,
                             geometry.positions());
    }
    const std::vector<unsigned> bits = geometry.bar_bits();
    long remaining = scaled_to(bits.size());
    Bytes segments(geometry.positions());
    for (const unsigned index : bits) {
        segments[index / 8] = with_bit(segments[index / 8], index % 8, remaining-- > 0);
    }
    return {{segments}};
}

}  // namespace ch45x::display
