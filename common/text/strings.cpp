#include "common/text/strings.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <numeric>

#include "common/limits.hpp"

namespace ch45x {
namespace {

std::string change_case(std::string_view text, char from, char to) {
    std::string changed(text);
    for (char& c : changed) {
        if (c >= from && c < from + 26) {
            c = static_cast<char>(c - from + to);
        }
    }
    return changed;
}

bool differ_by_a_swap(std::string a, std::string_view b) {
    const auto at = std::ranges::mismatch(a, b).in1;
    if (a.end() - at >= 2) {
        std::iter_swap(at, at + 1);
    }
    return a == b;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char c : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i <= b.size(); ++i) {
            const std::size_t replaced = diagonal + (c == b[i - 1] ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
        }
    }
    return row.back();
}

template <typename Number, typename Notation>
std::optional<Number> parse_all_of(std::string_view text, Notation notation) {
    Number value = 0;
    const auto parsed = std::from_chars(text.data(), text.data() + text.size(), value, notation);
    if (parsed.ec != std::errc() || parsed.ptr != text.data() + text.size()) {
        return std::nullopt;
    }
    return value;
}

}  // namespace

std::string lower(std::string_view text) {
    return change_case(text, 'A', 'a');
}

std::string upper(std::string_view text) {
    return change_case(text, 'a', 'A');
}

std::string_view trim(std::string_view text) {
    while (!text.empty() && is_space(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && is_space(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

Strings split_words(std::string_view text) {
    Strings words;
    for (text = trim(text); !text.empty(); text = trim(text.substr(words.back().size()))) {
        words.emplace_back(text.begin(), std::find_if(text.begin(), text.end(), is_space));
    }
    return words;
}

Strings split(std::string_view text, char separator) {
    Strings parts;
    for (; !text.empty(); text.remove_prefix(std::min(parts.back().size() + 1, text.size()))) {
        parts.emplace_back(text.substr(0, text.find(separator)));
    }
    return parts;
}

std::string join(const Strings& parts, std::string_view between) {
    return fmt::format("{}", fmt::join(parts, between));
}

std::string join_as_list(const Strings& parts, std::string_view last) {
    if (parts.size() < 2) {
        return join(parts, "");
    }
    return fmt::format("{} {} {}", join({parts.begin(), parts.end() - 1}, ", "), last, parts.back());
}

std::string hex_bytes(std::span<const Byte> bytes) {
    return fmt::format("{:02x}", fmt::join(bytes, " "));
}

std::string text_of(Crossing at) {
    return fmt::format("[{}, {}]", at.dig, at.seg);
}

std::vector<char*> make_argv(Strings& command) {
    std::vector<char*> argv;
    for (std::string& word : command) {
        argv.push_back(word.data());
    }
    argv.push_back(nullptr);
    return argv;
}

std::optional<std::int64_t> parse_integer(std::string_view text, int base) {
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    return parse_all_of<std::int64_t>(text, base);
}

std::optional<double> parse_real(std::string_view text) {
    return parse_all_of<double>(text, std::chars_format::general);
}

std::optional<Byte> parse_hex_byte(std::string_view text) {
    if (text.starts_with("0x") || text.starts_with("0X")) {
        text.remove_prefix(2);
    }
    const auto value = parse_integer(text, 16);
    if (!value || text.size() > 2 || text.front() == '-' || text.front() == '+') {
        return std::nullopt;
    }
    return static_cast<Byte>(*value);
}

std::optional<std::string> closest_match(std::string_view word, const Strings& choices) {
    const std::string wanted = lower(word.substr(0, limits::name_bytes));
    // Short words get less tolerance: any two one-letter words differ by one edit.
    std::size_t min = wanted.size() <= 4 ? std::min<std::size_t>(wanted.size(), 2) : 3;
    std::optional<std::string> best;
    for (const std::string& choice : choices) {
        const bool is_typo =
            (wanted.size() >= 3 && choice.starts_with(wanted)) || differ_by_a_swap(wanted, choice);
        // The distance is at least the difference in length, so most of a long list is skipped here.
        if (!is_typo &&
            std::max(wanted.size(), choice.size()) - std::min(wanted.size(), choice.size()) >= min) {
            continue;
        }
        const std::size_t distance = std::min(edit_distance(wanted, lower(choice)), is_typo ? 1 : min);
        if (distance < min) {
            min = distance;
            best = choice;
        }
    }
    return best;
}

std::string suggest(std::string_view word, const Strings& choices) {
    if (const auto meant = closest_match(word, choices)) {
        return fmt::format("did you mean \"{}\"?", *meant);
    }
    return "use " + join_as_list(choices);
}

}  // namespace ch45x
