#include "common/duration.hpp"

#include <algorithm>
#include <array>

#include "common/error.hpp"
#include "common/strings.hpp"
#include "common/utf8.hpp"

namespace ch45x {
namespace {

struct Unit {
    std::string_view suffix;
    std::chrono::milliseconds length;
};

constexpr auto units = std::to_array<Unit>(
    {{"ms", 1ms}, {"s", 1s}, {"sec", 1s}, {"", 1s}, {"m", 1min}, {"min", 1min}, {"h", 1h}, {"d", 24h}});

}  // namespace

std::chrono::milliseconds parse_duration(std::string_view text) {
    const std::string word = lower(trim(text));
    const std::size_t number_end = std::min(word.find_first_not_of("0123456789."), word.size());
    const std::string_view suffix = trim(std::string_view(word).substr(number_end));
    const auto* unit =
        std::find_if(units.begin(), units.end(), [&](const Unit& u) { return u.suffix == suffix; });

    std::string digits = word.substr(0, number_end);
    std::size_t decimals = 0;
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
        digits.erase(point, 1);
        decimals = digits.size() - point;
    }
    const auto count = parse_integer(digits);
    if (!count || unit == units.end() || decimals > 9) {
        throw Error(Cause::Usage, "{} is not a duration; write it like 500ms, 5s or 2m", quote(text));
    }

    std::int64_t scale = 1;
    for (std::size_t i = 0; i < decimals; ++i) {
        scale *= 10;
    }
    if (*count > longest_duration.count() * scale / unit->length.count()) {
        throw Error(Cause::Usage, "the duration {} is too long; use at most 49d", quote(text));
    }
    return std::chrono::milliseconds((*count * unit->length.count() + scale - 1) / scale);
}

}  // namespace ch45x
