#include "client/bring_up/setup/inventory.hpp"

#include <algorithm>

#include "client/bring_up/setup/answers.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

constexpr auto inventory_hint =
    "type an 8 for each digit, with the points and the colon where they are, like 8.8.8.8. or 88:88";

constexpr auto inventory_fillers =
    "with and plus a an the i see it it's its is are shows reads lit all too each every after in middle "
    "decimal light lights "
    "led leds icon icons called but";

class InventoryParser {
public:
    explicit InventoryParser(std::size_t max_digits) : max_digits_(max_digits) {}

    Inventory parse(const std::string& answer) {
        Strings words = normalise_words(answer);
        std::erase_if(words, [](const std::string& word) { return is_one_of(word, inventory_fillers); });
        for (std::size_t i = 0; i < words.size(); ++i) {
            i += parse_word(words[i], i + 1 < words.size() ? words[i + 1] : "") ? 1 : 0;
        }
        if (result_.digits == 0 || result_.digits > max_digits_ ||
            result_.colon_after == result_.digits - 1) {
            throw bad_answer_error(
                answer, fmt::format("this chip drives up to {} digits; {}", max_digits_, inventory_hint));
        }
        // Reject ambiguous answers. "Dots" could mean the dots of the colon, and the place of a colon is
        // obvious only with two or four digits.
        if ((mentions_points_ && (mentions_colon_ || result_.colon_after)) ||
            (mentions_colon_ && !result_.colon_after && result_.digits != 2 && result_.digits != 4)) {
            throw bad_answer_error(answer, inventory_hint);
        }
        for (unsigned position = 0; mentions_points_ && position < result_.digits; ++position) {
            result_.points.insert(position);
        }
        if (mentions_colon_ && !result_.colon_after) {
            result_.colon_after = result_.digits / 2 - 1;
        }
        return result_;
    }

private:
    // Returns whether `next` was consumed too.
    bool parse_word(const std::string& word, const std::string& next) {
        if (is_one_of(next, "digit digits eights 8s") && result_.digits == 0) {
            result_.digits = parse_count(word).value_or(0);
            if (result_.digits == 0) {
                throw bad_answer_error(word, inventory_hint);
            }
            return true;
        }
        if (is_one_of(word, "no without") && is_one_of(next, "dot dots point points dp colon")) {
            return true;
        }
        if (is_one_of(word, "dots points decimals dps")) {
            mentions_points_ = true;
        } else if (word == "colon") {
            mentions_colon_ = true;
        } else if (is_letter(word.front())) {
            add_led(word);
        } else {
            add_figures(word);
        }
        return false;
    }

    void add_led(const std::string& name) {
        check_name("a light", name);
        if (means_none(name) || is_one_of(name, "dot dp digit digits one two three four some not") ||
            name.starts_with("point")) {
            throw bad_answer_error(name, inventory_hint);
        }
        if (std::ranges::count(result_.leds, name) > 0) {
            throw bad_answer_error(name, "name each light once");
        }
        result_.leds.push_back(name);
    }

    void add_figures(const std::string& word) {
        for (const char c : word) {
            if (c == '8') {
                ++result_.digits;
            } else if (c == '.' && result_.digits > 0) {
                result_.points.insert(result_.digits - 1);
            } else if (c == ':' && result_.digits > 0 && !result_.colon_after) {
                result_.colon_after = result_.digits - 1;
            } else {
                throw bad_answer_error(word, c == ':' ? "setup supports only one colon; list any other colon "
                                                        "as a light, with a name of your choice"
                                                      : inventory_hint);
            }
        }
    }

    std::size_t max_digits_;
    Inventory result_;
    bool mentions_points_ = false;
    bool mentions_colon_ = false;
};

}  // namespace

Inventory parse_inventory(const std::string& answer, std::size_t max_digits) {
    return means_none(answer) ? Inventory() : InventoryParser(max_digits).parse(answer);
}

std::string describe(const Inventory& inventory) {
    if (inventory.digits == 0) {
        return "nothing is lit";
    }
    std::string picture;
    for (unsigned position = 0; position < inventory.digits; ++position) {
        picture += inventory.points.contains(position) ? "8." : "8";
        picture += inventory.colon_after == position ? ":" : "";
    }
    const auto format_count = [](std::size_t count, std::string_view noun) {
        return fmt::format("{} {}{}", count == 0 ? "no" : std::to_string(count), noun, count == 1 ? "" : "s");
    };
    return fmt::format("{} ({}, {}, {}, {})", picture, format_count(inventory.digits, "digit"),
                       format_count(inventory.points.size(), "point"),
                       inventory.colon_after ? "a colon" : "no colon",
                       format_count(inventory.leds.size(), "other light"));
}

}  // namespace ch45x::client
