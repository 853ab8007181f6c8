#include "client/bring_up/setup/inventory.hpp"

#include <algorithm>

#include "client/bring_up/setup/answers.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

constexpr auto as_it_looks =
    "type an 8 for each digit, with the points and the colon where they are, like 8.8.8.8. or 88:88";

constexpr auto inventory_fillers =
    "with and plus a an the i see it it's its is are shows reads lit all too each every after in middle "
    "decimal light lights "
    "led leds icon icons called but";

class InventoryReader {
public:
    explicit InventoryReader(std::size_t most_digits) : most_digits_(most_digits) {}

    Inventory read(const std::string& answer) {
        Strings words = words_of(answer);
        std::erase_if(words, [](const std::string& word) { return is_one_of(word, inventory_fillers); });
        for (std::size_t i = 0; i < words.size(); ++i) {
            i += take_pair(words[i], i + 1 < words.size() ? words[i + 1] : "") ? 1 : 0;
        }
        if (seen_.digits == 0 || seen_.digits > most_digits_ || seen_.colon_after == seen_.digits - 1) {
            throw not_understood(
                answer, fmt::format("this chip drives up to {} digits; {}", most_digits_, as_it_looks));
        }
        // A colon has dots too, and only the smallest displays have one place for it.
        if ((says_points_ && (says_colon_ || seen_.colon_after)) ||
            (says_colon_ && !seen_.colon_after && seen_.digits != 2 && seen_.digits != 4)) {
            throw not_understood(answer, as_it_looks);
        }
        for (unsigned position = 0; says_points_ && position < seen_.digits; ++position) {
            seen_.points.insert(position);
        }
        if (says_colon_ && !seen_.colon_after) {
            seen_.colon_after = seen_.digits / 2 - 1;
        }
        return seen_;
    }

private:
    // Says whether `next` has been used too.
    bool take_pair(const std::string& word, const std::string& next) {
        if (is_one_of(next, "digit digits eights 8s") && seen_.digits == 0) {
            seen_.digits = count_in(word);
            return true;
        }
        if (is_one_of(word, "no without") && is_one_of(next, "dot dots point points dp colon")) {
            return true;
        }
        if (is_one_of(word, "dots points decimals dps")) {
            says_points_ = true;
        } else if (word == "colon") {
            says_colon_ = true;
        } else if (is_letter(word.front())) {
            add_led(word);
        } else {
            add_figures(word);
        }
        return false;
    }

    [[nodiscard]] unsigned count_in(const std::string& word) const {
        const Strings spelt = split_words("one two three four five six seven eight");
        for (unsigned count = 1; count <= most_digits_; ++count) {
            if (word == std::to_string(count) || (count <= spelt.size() && word == spelt[count - 1])) {
                return count;
            }
        }
        throw not_understood(word, as_it_looks);
    }

    void add_led(const std::string& name) {
        check_name("a light", name);
        if (means_nothing(name) || is_one_of(name, "dot dp digit digits one two three four some not") ||
            name.starts_with("point")) {
            throw not_understood(name, as_it_looks);
        }
        if (std::ranges::count(seen_.leds, name) > 0) {
            throw not_understood(name, "name each light once");
        }
        seen_.leds.push_back(name);
    }

    void add_figures(const std::string& word) {
        for (const char c : word) {
            if (c == '8') {
                ++seen_.digits;
            } else if (c == '.' && seen_.digits > 0) {
                seen_.points.insert(seen_.digits - 1);
            } else if (c == ':' && seen_.digits > 0 && !seen_.colon_after) {
                seen_.colon_after = seen_.digits - 1;
            } else {
                throw not_understood(word, c == ':'
                                               ? "a panel has one colon; give any other a name, as a light"
                                               : as_it_looks);
            }
        }
    }

    std::size_t most_digits_;
    Inventory seen_;
    bool says_points_ = false;
    bool says_colon_ = false;
};

}  // namespace

Inventory parse_inventory(const std::string& answer, std::size_t most_digits) {
    return means_nothing(answer) ? Inventory() : InventoryReader(most_digits).read(answer);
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
    const auto counted = [](std::size_t count, std::string_view thing) {
        return fmt::format("{} {}{}", count == 0 ? "no" : std::to_string(count), thing,
                           count == 1 ? "" : "s");
    };
    return fmt::format("{} ({}, {}, {}, {})", picture, counted(inventory.digits, "digit"),
                       counted(inventory.points.size(), "point"),
                       inventory.colon_after ? "a colon" : "no colon",
                       counted(inventory.leds.size(), "other light"));
}

}  // namespace ch45x::client
