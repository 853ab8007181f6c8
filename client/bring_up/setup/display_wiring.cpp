#include "client/bring_up/setup/display_wiring.hpp"

#include <algorithm>
#include <functional>
#include <set>

#include "client/bring_up/setup/answers.hpp"
#include "client/bring_up/setup/inventory.hpp"
#include "client/icons/icon_names.hpp"

namespace ch45x::client {
namespace {

using Kind = DisplayQuestion::Kind;

// Each segment is lit in a different subset of the first four figures, so a swap of any two is visible.
constexpr std::string_view test_figures = "2457013689ACEFHL";
constexpr std::array<Byte, 16> test_segments{0x5b, 0x66, 0x6d, 0x07, 0x3f, 0x06, 0x4f, 0x7d,
                                             0x7f, 0x6f, 0x77, 0x39, 0x79, 0x71, 0x76, 0x38};

constexpr auto bars_diagram = R"(The bars of a digit are called:   aaa
                                 f   b
                                  ggg
                                 e   c
                                  ddd)";

/// A point, a colon or an LED. `candidates` are the crossings that could still drive it.
struct ExtraLight {
    std::string name;
    std::function<void(Crossing)> assign;
    std::vector<Crossing> candidates{};
};

class WiringDetector {
public:
    WiringDetector(const Bytes& drivable, DisplayObserver& observer)
        : drivable_(drivable), observer_(observer) {}

    // The result is always verified, because a wrong answer can be consistent with a different wiring.
    DisplayWiring run() {
        while (true) {
            read_inventory();
            if (!find_digits()) {
                wiring_.digits.clear();
                observer_.inform("The digits are still not right. Please describe the display again.");
            } else if (!find_lights()) {
                observer_.inform(
                    "The digits are right, but the other lights are not. Please list them again.");
            } else if (is_anything_else_lit()) {
                observer_.inform(
                    "The display has more lights than you listed. Please list all of them, including each "
                    "decimal point.");
            } else {
                return wiring_;
            }
        }
    }

private:
    using LitPredicate = std::function<bool(Crossing)>;
    using AxisNumbers = std::optional<std::vector<unsigned>>;

    [[nodiscard]] std::vector<Crossing> crossings() const {
        std::vector<Crossing> all;
        for (unsigned at = 0; at < drivable_.size() * 8; ++at) {
            if (has_bit(drivable_[at / 8], at % 8)) {
                all.push_back({at / 8, at % 8});
            }
        }
        return all;
    }

    void ask(const LitPredicate& lit, const DisplayQuestion& question, const AnswerHandler& handler) {
        Bytes digs(drivable_.size());
        for (const Crossing at : crossings()) {
            digs[at.dig] = with_bit(digs[at.dig], at.seg, lit(at) != wiring_.invert);
        }
        observer_.ask(digs, question, handler);
    }

    bool confirm(const LitPredicate& lit, Kind kind, const std::string& text,
                 const std::string& subject = "") {
        bool yes = false;
        ask(lit, {kind, text + " [y/n]", subject}, [&](const std::string& answer) {
            yes = parse_yes_or_no(answer);
            return "";
        });
        return yes;
    }

    IndexSet ask_which(const LitPredicate& lit, Kind kind, std::string_view text, const Strings& names) {
        const std::string all = join(names, " ");
        IndexSet chosen;
        ask(lit, {kind, fmt::format("The display has changed. {} ({}, or none)", text, all), all},
            [&](const std::string& answer) {
                if (kind == Kind::Digits) {
                    chosen = parse_positions(answer, names.size());
                } else {
                    chosen = kind == Kind::Bars ? parse_bars(answer) : parse_lights(answer, names);
                }
                Strings lit_names;
                std::string picture(names.size(), '_');
                for (const std::size_t index : chosen) {
                    lit_names.push_back(names[index]);
                    picture[index] = '8';
                }
                return (chosen.empty() ? "none" : join_as_list(lit_names, "and")) +
                       (kind == Kind::Digits ? ", like " + picture : "");
            });
        return chosen;
    }

    void read_inventory() {
        const bool inverted_before = wiring_.invert;
        wiring_.invert = false;
        ask_for_inventory();
        if (inventory_.digits == 0) {
            observer_.inform("The digits may be common-anode, which need inverted signals. Trying that now.");
            wiring_.invert = true;
            ask_for_inventory();
        }
        if (inventory_.digits == 0) {
            throw Error(Cause::Failed,
                        "the display stays dark; check its power supply, the wires and the chip model; with "
                        "long wires or a TV box, try --rate-hz 20000");
        }
        if (wiring_.invert != inverted_before) {
            wiring_.digits.clear();
        }
    }

    void ask_for_inventory() {
        const LitPredicate everything = [](Crossing /*at*/) { return true; };
        do {
            ask(everything,
                {Kind::Inventory,
                 fmt::format("Everything should be lit now. Type what you see, like 8.8.8.8. or 88:88, "
                             "followed by a name of your choice for each other light. Lights named {} can "
                             "show the system's status. If nothing is lit, type dark:",
                             join_as_list(icon_names()))},
                [&](const std::string& answer) {
                    inventory_ = parse_inventory(answer, crossings().size() / 7);
                    return describe(inventory_);
                });
            // The names are confirmed, because a remark like "very dim" would also be parsed as names.
        } while (!inventory_.leds.empty() &&
                 !confirm(everything, Kind::Names,
                          fmt::format("Is there a light that you call {}?",
                                      join_as_list(inventory_.leds, "and one that you call")),
                          join(inventory_.leds, " ")));
    }

    bool find_digits() {
        wiring_.colon.reset();
        wiring_.leds.clear();
        if (wiring_.digits.size() == inventory_.digits) {
            std::ranges::for_each(wiring_.digits, [](auto& digit) { digit[point_segment].reset(); });
            return true;
        }
        if (guess_default_order() && confirm_test_figures()) {
            return true;
        }
        observer_.inform(bars_diagram);
        return trace_digits();
    }

    bool guess_default_order() {
        wiring_.digits.assign(inventory_.digits, {});
        for (unsigned position = 0; position < inventory_.digits; ++position) {
            for (unsigned segment = 0; segment < (inventory_.points.contains(position) ? 8 : 7); ++segment) {
                if (position >= drivable_.size() || !has_bit(drivable_[position], segment)) {
                    return false;
                }
                wiring_.digits[position].at(segment) = Crossing{position, segment};
            }
        }
        return true;
    }

    void add_figure(std::size_t position, Byte figure, std::set<Crossing>& lit) const {
        for (unsigned segment = 0; segment < 8; ++segment) {
            if (has_bit(figure, segment)) {
                lit.insert(*wiring_.digits[position].at(segment));
            }
        }
    }

    // Every second known point is lit too. This shows whether each point belongs to the digit on its left.
    bool confirm_test_figures() {
        const auto has_point = [&](std::size_t position) {
            return wiring_.digits[position][point_segment].has_value();
        };
        for (std::size_t first = 0; first < 4; first += wiring_.digits.size()) {
            std::set<Crossing> lit;
            std::string text;
            for (std::size_t position = 0; position < wiring_.digits.size(); ++position) {
                const bool point = has_point(position) && (position % 2 == 0 || !has_point(position - 1));
                add_figure(position,
                           with_bit(test_segments.at((first + position) % 16), point_segment, point), lit);
                text += fmt::format("{}{}", test_figures[(first + position) % 16], point ? "." : "");
            }
            if (!confirm([&](Crossing at) { return lit.contains(at); }, Kind::Reads,
                         fmt::format("Does the display show {} and nothing else?", text), text)) {
                return false;
            }
        }
        return true;
    }

    // Finds the DIG or SEG number of each part. Round N lights the DIGs or SEGs whose number has bit N set,
    // so each answer gives one bit of every number. Returns nothing if the numbers are not distinct and in
    // range.
    AxisNumbers ask_for_axis(unsigned Crossing::* axis, Kind kind, std::string_view text,
                             const Strings& names) {
        const std::size_t size = axis == &Crossing::dig ? drivable_.size() : 8;
        std::vector<unsigned> numbers(names.size());
        for (unsigned round = 0; (1U << round) < size; ++round) {
            for (const std::size_t index :
                 ask_which([&](Crossing at) { return has_bit(at.*axis, round); }, kind, text, names)) {
                numbers[index] |= 1U << round;
            }
        }
        const std::set<unsigned> distinct(numbers.begin(), numbers.end());
        return distinct.size() == numbers.size() && *distinct.rbegin() < size ? std::optional(numbers)
                                                                              : std::nullopt;
    }

    // One wrong answer spoils only its own axis, so only those questions are repeated.
    AxisNumbers trace_axis(unsigned Crossing::* axis, Kind kind, std::string_view text,
                           const Strings& names) {
        if (AxisNumbers numbers = ask_for_axis(axis, kind, text, names)) {
            return numbers;
        }
        observer_.inform(fmt::format("Those answers are inconsistent. Please check the {} again.",
                                     kind == Kind::Bars ? "bars" : "digits"));
        return ask_for_axis(axis, kind, text, names);
    }

    AxisNumbers trace_bars(bool swapped) {
        return trace_axis(swapped ? &Crossing::dig : &Crossing::seg, Kind::Bars,
                          "Which bars of the leftmost digit are lit?", split_words("a b c d e f g"));
    }

    AxisNumbers trace_positions(bool swapped) {
        Strings names;
        for (unsigned position = 0; position < inventory_.digits; ++position) {
            names.push_back(std::to_string(position));
        }
        return trace_axis(swapped ? &Crossing::seg : &Crossing::dig, Kind::Digits,
                          "Which digits show an 8, counting from 0 at the left?", names);
    }

    bool trace_digits() {
        // If the axes are swapped, each SEG selects a digit and each DIG a bar. That needs at least seven
        // DIGs.
        const bool swapped =
            drivable_.size() >= 7 && !confirm([](Crossing at) { return at.seg < 4; }, Kind::Partial,
                                              "Is any digit only partly lit? Ignore the decimal points.");
        const AxisNumbers bars = trace_bars(swapped);
        const AxisNumbers digits = bars ? trace_positions(swapped) : std::nullopt;
        if (!digits) {
            return false;
        }
        if (try_digits(*bars, *digits, swapped)) {
            return true;
        }
        observer_.inform("Perhaps a bar was missed. Please check the bars again.");
        if (const AxisNumbers other_bars = trace_bars(swapped); other_bars != bars) {
            return other_bars && try_digits(*other_bars, *digits, swapped);
        }
        observer_.inform("The bars are right. Please check the digits again.");
        const AxisNumbers other_digits = trace_positions(swapped);
        return other_digits && other_digits != digits && try_digits(*bars, *other_digits, swapped);
    }

    bool try_digits(const std::vector<unsigned>& bars, const std::vector<unsigned>& digits, bool swapped) {
        wiring_.digits.assign(digits.size(), {});
        for (std::size_t position = 0; position < digits.size(); ++position) {
            for (std::size_t bar = 0; bar < bars.size(); ++bar) {
                wiring_.digits[position].at(bar) =
                    swapped ? Crossing{bars[bar], digits[position]} : Crossing{digits[position], bars[bar]};
            }
        }
        return confirm_test_figures();
    }

    // Returns the crossings that are not assigned yet, and how many of them share a DIG with a digit. Those
    // are the most likely candidates, so they come first.
    [[nodiscard]] std::pair<std::vector<Crossing>, std::size_t> unused_crossings() const {
        std::vector<Crossing> unused = crossings();
        std::set<unsigned> used_digs;
        for (const auto& digit : wiring_.digits) {
            for (const std::optional<Crossing>& at : digit) {
                if (at) {
                    std::erase(unused, *at);
                    used_digs.insert(at->dig);
                }
            }
        }
        if (wiring_.colon) {
            std::erase(unused, wiring_.colon->second);
        }
        for (const auto& [name, at] : wiring_.leds) {
            std::erase(unused, at);
        }
        const auto others = std::stable_partition(unused.begin(), unused.end(),
                                                  [&](Crossing at) { return used_digs.contains(at.dig); });
        return {unused, static_cast<std::size_t>(others - unused.begin())};
    }

    std::vector<ExtraLight> unassigned_lights() {
        std::vector<ExtraLight> lights;
        for (const unsigned position : inventory_.points) {
            if (auto& point = wiring_.digits[position][point_segment]; !point) {
                lights.push_back({fmt::format("point{}", position), [&point](Crossing at) { point = at; }});
            }
        }
        if (inventory_.colon_after) {
            lights.push_back(
                {"colon", [this](Crossing at) { wiring_.colon = {*inventory_.colon_after, at}; }});
        }
        for (const std::string& name : inventory_.leds) {
            lights.push_back({name, [this, name](Crossing at) { wiring_.leds[name] = at; }});
        }
        return lights;
    }

    bool find_lights() {
        const std::vector<ExtraLight> lights = unassigned_lights();
        if (const std::size_t outputs = unused_crossings().first.size(); lights.size() > outputs) {
            observer_.inform(fmt::format(
                "In addition to those digits, this chip has outputs for only {} more lights.", outputs));
            return false;
        }
        if (has_points(lights)) {
            observer_.inform(
                "The next questions are about the small lights. Each digit shows its number: point0 is the "
                "decimal point after the 0, and so on.");
        }
        if (trace_lights(lights)) {
            return true;
        }
        observer_.inform("Those answers are inconsistent. Please check the small lights again.");
        return trace_lights(lights);
    }

    static bool has_points(const std::vector<ExtraLight>& lights) {
        return !lights.empty() && lights.front().name.starts_with("point");
    }

    // With these lit, the user can read a point's number, and does not have to count from 0.
    [[nodiscard]] std::set<Crossing> position_numbers() const {
        std::set<Crossing> lit;
        for (std::size_t position = 0; position < wiring_.digits.size(); ++position) {
            add_figure(position, test_segments.at(test_figures.find(std::to_string(position % 10))), lit);
        }
        return lit;
    }

    // This is a binary search for all lights at once. Each round lights half of each light's candidates.
    bool trace_lights(std::vector<ExtraLight> lights) {
        auto [unused, likely_count] = unused_crossings();
        Strings names;
        for (ExtraLight& light : lights) {
            light.candidates = unused;
            names.push_back(light.name);
        }
        for (likely_count = likely_count < unused.size() ? likely_count : 0; std::ranges::any_of(
                 lights, [](const ExtraLight& light) { return light.candidates.size() > 1; });
             likely_count = 0) {
            std::set<Crossing> lit = has_points(lights) ? position_numbers() : std::set<Crossing>();
            for (const ExtraLight& light : lights) {
                lit.insert(light.candidates.begin(),
                           light.candidates.begin() +
                               static_cast<std::ptrdiff_t>(likely_count > 0 ? likely_count
                                                                            : light.candidates.size() / 2));
            }
            const auto seen = ask_which([&](Crossing at) { return lit.contains(at); }, Kind::Lights,
                                        "Which of these are lit?", names);
            for (std::size_t i = 0; i < lights.size(); ++i) {
                std::erase_if(lights[i].candidates,
                              [&](Crossing at) { return lit.contains(at) != seen.contains(i); });
            }
        }
        return assign_crossings(lights);
    }

    static bool assign_crossings(const std::vector<ExtraLight>& lights) {
        std::set<Crossing> taken;
        if (!std::ranges::all_of(lights, [&](const ExtraLight& light) {
                return !light.candidates.empty() && taken.insert(light.candidates.front()).second;
            })) {
            return false;
        }
        for (const ExtraLight& light : lights) {
            light.assign(light.candidates.front());
        }
        return true;
    }

    bool is_anything_else_lit() {
        const std::vector<Crossing> unused = unused_crossings().first;
        return !unused.empty() &&
               confirm([&](Crossing at) { return std::ranges::count(unused, at) > 0; }, Kind::Anything,
                       "The display should be dark now. Is any point or other light on?");
    }

    const Bytes& drivable_;
    DisplayObserver& observer_;
    Inventory inventory_;
    DisplayWiring wiring_;
};

}  // namespace

DisplayWiring detect_display_wiring(const Bytes& drivable, DisplayObserver& observer) {
    return WiringDetector(drivable, observer).run();
}

}  // namespace ch45x::client
