#include "client/bring_up/setup/panel_text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ch45x::client {
namespace {

std::string in_quotes(std::string_view text) {
    std::string escaped;
    for (const char c : text) {
        escaped += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
    }
    return '"' + escaped + '"';
}

std::string key_text(const std::string& name) {
    const bool bare =
        std::ranges::all_of(name, [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '-'; });
    return bare ? name : in_quotes(name);
}

std::string line(const std::string& setting, std::string_view comment) {
    return fmt::format("{:<35} # {}\n", setting, comment);
}

std::string table_of_crossings(const std::string& header) {
    return fmt::format("\n{}", line(header, "name = [DIG, SEG]"));
}

// The `segments` that describe every digit, if each has one DIG and all use the same SEGs.
std::optional<std::string> common_order(const Survey& survey) {
    std::string order(8, '-');
    for (const auto& digit : survey.digits) {
        for (unsigned segment = 0; segment < 8; ++segment) {
            const std::optional<Crossing>& at = digit.at(segment);
            if (!at) {
                continue;
            }
            const char letter = segment_letters[segment];
            const bool fits = order[at->seg] == letter ||
                              (order[at->seg] == '-' && order.find(letter) == std::string::npos);
            if (at->dig != digit.front()->dig || !fits) {
                return std::nullopt;
            }
            order[at->seg] = letter;
        }
    }
    return order;
}

std::string by_order(const Survey& survey, const std::string& order, const Bytes& lightable) {
    Strings digits;
    Strings points;
    bool ascending = survey.digits.size() == lightable.size();
    for (std::size_t position = 0; position < survey.digits.size(); ++position) {
        const auto& digit = survey.digits[position];
        digits.push_back(std::to_string(digit.front()->dig));
        ascending = ascending && digit.front()->dig == position;
        if (digit[point_segment]) {
            points.push_back(std::to_string(position));
        }
    }
    std::string text =
        ascending ? ""
                  : line(fmt::format("digits = [{}]", join(digits, ", ")), "the DIG behind each position");
    const bool usual = order.starts_with("abcdefg");
    if (!usual) {
        text += line("segments = " + in_quotes(order), "what SEG0 to SEG7 drive");
    }
    const bool implied = usual ? has_bit(lightable.front(), 7) : order.find('.') != std::string::npos;
    if (implied && points.size() < digits.size()) {
        text += line(fmt::format("points = [{}]", join(points, ", ")), "the positions that have a point");
    }
    return text;
}

std::string by_segment(const Survey& survey) {
    std::string text = line("digits = [", "[DIG, SEG] of each segment, from the left");
    for (const auto& digit : survey.digits) {
        Strings places;
        for (unsigned segment = 0; segment < 8; ++segment) {
            if (const auto& at = digit.at(segment)) {
                places.push_back((segment == point_segment ? "dp" : std::string{segment_letters[segment]}) +
                                 " = " + text_of(*at));
            }
        }
        text += fmt::format("  {{ {} }},\n", join(places, ", "));
    }
    return text + "]\n";
}

}  // namespace

std::string chip_text(const Settings& settings) {
    std::string text = "# Written by `ch45xctl setup`. `man ch45x.toml` has the other keys.\n[chip]\n";
    for (const auto& [key, value] : settings) {
        const auto number = parse_integer(value);
        text += fmt::format("{} = {}\n", key, number ? std::to_string(*number) : in_quotes(value));
    }
    return text;
}

std::string display_text(const Survey& survey, const Bytes& lightable) {
    const std::optional<std::string> order = common_order(survey);
    std::string text = order ? by_order(survey, *order, lightable) : by_segment(survey);
    if (survey.colon) {
        text += line(fmt::format("colon = {{ after = {}, at = {} }}", survey.colon->first,
                                 text_of(survey.colon->second)),
                     "at = [DIG, SEG]");
    }
    if (survey.invert) {
        text += line("invert = true", "a 0 bit lights a segment");
    }
    text = text.empty() ? "" : "\n[display]\n" + text;
    text += survey.leds.empty() ? "" : table_of_crossings("[display.leds]");
    for (const auto& [name, at] : survey.leds) {
        text += fmt::format("{} = {}\n", key_text(name), text_of(at));
    }
    return text;
}

std::string keys_text(const NamedKeys& keys) {
    std::string text = keys.empty() ? "" : table_of_crossings("[keys.map]");
    for (const auto& [name, at] : keys) {
        text += fmt::format("{} = {}\n", key_text(name), text_of(at));
    }
    return text;
}

std::string idle_text(const std::string& clock_format) {
    return "\n[idle]\n" + line("clock = " + in_quotes(clock_format), "shown when nothing else is") +
           line("# synced = true", "dashes until the network has set the time");
}

}  // namespace ch45x::client
