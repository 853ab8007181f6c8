#include "common/text/duration.hpp"

#include <algorithm>
#include <array>

#include "common/error.hpp"
#include "common/text/strings.hpp"
#include "common/text/utf8.hpp"

namespace ch45x {
namespace {

struct Unit {
    std::string_view suffix;
    std::chrono::milliseconds length;
};

constexpr auto units = std::to_array<Unit>(
    {{"ms", 1ms}, {"s", 1s}, {"sec", 1s}, {"", 1s}, {"m", 1min}, {"min", 1min}, {"h", 1h}, {"d", 24h}});

// Parses one number and its unit. A value that is too large returns `longest_duration` plus 1 ms.
std::optional<std::chrono::milliseconds> parse_part(std::string digits, std::string_view suffix) {
    const auto* unit =
        std::find_if(units.begin(), units.end(), [&](const Unit& u) { return u.suffix == suffix; });
    std::size_t decimals = 0;
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
        digits.erase(point, 1);
        decimals = digits.size() - point;
    }
    const auto count = parse_integer(digits);
    if (!count || unit == units.end() || decimals > 9) {
        return std::nullopt;
    }
    std::int64_t scale = 1;
    for (std::size_t i = 0; i < decimals; ++i) {
        scale *= 10;
    }
    if (*count > longest_duration.count() * scale / unit->length.count()) {
        return longest_duration + 1ms;
    }
    return std::chrono::milliseconds((*count * unit->length.count() + scale - 1) / scale);
}

// `1:30` becomes `1m30s`. Anything else stays as it is.
std::string with_units(const std::string& word) {
    const Strings parts = split(word, ':');
    const auto is_minutes_or_seconds = [](const std::string& part) {
        return part.size() == 2 && part[0] >= '0' && part[0] <= '5' && is_digit(part[1]);
    };
    if (parts.size() < 2 || parts.size() > 3 || word.ends_with(':') || !parse_integer(parts[0]) ||
        !std::all_of(parts.begin() + 1, parts.end(), is_minutes_or_seconds)) {
        return word;
    }
    return parts.size() == 2 ? fmt::format("{}m{}s", parts[0], parts[1])
                             : fmt::format("{}h{}m{}s", parts[0], parts[1], parts[2]);
}

}  // namespace

std::chrono::milliseconds parse_duration(std::string_view text) {
    const std::string word = with_units(lower(trim(text)));
    constexpr std::string_view digits = "0123456789.";
    std::chrono::milliseconds sum{};
    std::size_t start = 0;
    do {
        const std::size_t middle = std::min(word.find_first_not_of(digits, start), word.size());
        const std::size_t end = std::min(word.find_first_of(digits, middle), word.size());
        const std::string_view suffix = trim(std::string_view(word).substr(middle, end - middle));
        const auto part = parse_part(word.substr(start, middle - start), suffix);
        // Only a lone number may omit its unit, because `1h30` is ambiguous.
        if (!part || (suffix.empty() && (start > 0 || end < word.size()))) {
            throw Error(Cause::Usage, "{} is not a duration; write it like 500ms, 5s, 2m or 1h30m",
                        quote(text));
        }
        sum += *part;
        start = end;
    } while (start < word.size());
    if (sum > longest_duration) {
        throw Error(Cause::Usage, "the duration {} is too long; use at most 49d", quote(text));
    }
    return sum;
}

std::optional<std::chrono::seconds> parse_time_of_day(std::string_view written) {
    std::string text = lower(trim(written));
    const bool pm = text.ends_with("pm");
    const bool is_12_hour = pm || text.ends_with("am");
    text = trim(std::string_view(text).substr(0, text.size() - (is_12_hour ? 2 : 0)));
    const Strings parts = split(text, ':');
    if (parts.size() < (is_12_hour ? 1U : 2U) || parts.size() > 3 || text.ends_with(':')) {
        return std::nullopt;
    }
    std::array<std::int64_t, 3> numbers{};
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const bool has_valid_length = parts[i].size() == 2 || (i == 0 && parts[i].size() == 1);
        numbers.at(i) =
            has_valid_length && std::ranges::all_of(parts[i], is_digit) ? *parse_integer(parts[i]) : 60;
    }
    const auto [hour, minute, second] = numbers;
    const std::chrono::seconds time =
        1h * (is_12_hour ? hour % 12 + (pm ? 12 : 0) : hour) + 1min * minute + 1s * second;
    if (minute > 59 || second > 59 || time > 24h || (is_12_hour && (hour < 1 || hour > 12))) {
        return std::nullopt;
    }
    return time;
}

}  // namespace ch45x
