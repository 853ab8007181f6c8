#include "client/bring_up/setup/survey.hpp"

#include <algorithm>
#include <functional>
#include <set>

#include "client/bring_up/setup/answers.hpp"
#include "client/bring_up/setup/inventory.hpp"

namespace ch45x::client {
namespace {

using Kind = Question::Kind;

// No two segments are lit in the same ones of the first four figures, so any swap changes one of them.
constexpr std::string_view test_figures = "2457013689ACEFHL";
constexpr std::array<Byte, 16> test_segments{0x5b, 0x66, 0x6d, 0x07, 0x3f, 0x06, 0x4f, 0x7d,
                                             0x7f, 0x6f, 0x77, 0x39, 0x79, 0x71, 0x76, 0x38};

constexpr auto bars_diagram = R"(The bars of a digit are called:   aaa
                                 f   b
                                  ggg
                                 e   c
                                  ddd)";

/// A light that is no bar of a digit, and the crossings that might still be its.
struct Light {
    std::string name;
    std::function<void(Crossing)> place;
    std::vector<Crossing> candidates{};
};

class Surveyor {
public:
    Surveyor(const Bytes& lightable, Observer& observer) : lightable_(lightable), observer_(observer) {}

    // Whatever was made of the answers is put to the test, since a slip can fit another wiring.
    Survey run() {
        while (true) {
            take_inventory();
            if (!find_digits() || !trace_lights()) {
                survey_.digits.clear();
                observer_.tell("Those answers do not fit together. Let us go through them once more.");
            } else if (is_anything_else_lit()) {
                observer_.tell("Then there is more than you listed. Please list it all, each point too.");
            } else {
                return survey_;
            }
        }
    }

private:
    using Lit = std::function<bool(Crossing)>;

    [[nodiscard]] std::vector<Crossing> crossings() const {
        std::vector<Crossing> all;
        for (unsigned at = 0; at < lightable_.size() * 8; ++at) {
            if (has_bit(lightable_[at / 8], at % 8)) {
                all.push_back({at / 8, at % 8});
            }
        }
        return all;
    }

    void ask(const Lit& lit, const Question& question, const Understand& understand) {
        Bytes digs(lightable_.size());
        for (const Crossing at : crossings()) {
            digs[at.dig] = with_bit(digs[at.dig], at.seg, lit(at) != survey_.invert);
        }
        observer_.ask(digs, question, understand);
    }

    bool confirm(const Lit& lit, Kind kind, const std::string& text, const std::string& subject = "") {
        bool yes = false;
        ask(lit, {kind, text + " [y/n]", subject}, [&](const std::string& answer) {
            yes = parse_yes(answer);
            return "";
        });
        return yes;
    }

    Chosen ask_which(const Lit& lit, Kind kind, std::string_view text, const Strings& names) {
        const std::string all = join(names, " ");
        Chosen chosen;
        ask(lit, {kind, fmt::format("The picture has changed. {} ({}, or none)", text, all), all},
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

    void take_inventory() {
        const bool inverted_before = survey_.invert;
        survey_.invert = false;
        ask_what_there_is();
        if (inventory_.digits == 0) {
            observer_.tell("Common-anode digits are lit the other way round. Let us try that.");
            survey_.invert = true;
            ask_what_there_is();
        }
        if (inventory_.digits == 0) {
            throw Error(Cause::Failed,
                        "the display stays dark; check its supply and wires and the model, and on long wires "
                        "try --rate-hz 20000");
        }
        if (survey_.invert != inverted_before) {
            survey_.digits.clear();
        }
    }

    void ask_what_there_is() {
        const Lit everything = [](Crossing /*at*/) { return true; };
        do {
            ask(everything,
                {Kind::Inventory,
                 "Everything should be lit now. Type what you see, like 8.8.8.8. or 88:88, and then a name "
                 "of your choice for each other light. If it is dark, type dark:"},
                [&](const std::string& answer) {
                    inventory_ = parse_inventory(answer, crossings().size() / 7);
                    return describe(inventory_);
                });
            // Any word could be a name, and so could a remark.
        } while (!inventory_.leds.empty() &&
                 !confirm(everything, Kind::Names,
                          fmt::format("Is there a light that you call {}?",
                                      join_as_list(inventory_.leds, "and one that you call")),
                          join(inventory_.leds, " ")));
    }

    bool find_digits() {
        survey_.colon.reset();
        survey_.leds.clear();
        if (survey_.digits.size() == inventory_.digits) {
            std::ranges::for_each(survey_.digits, [](auto& digit) { digit[point_segment].reset(); });
            return true;
        }
        if (guess_the_usual_order() && reads_right()) {
            return true;
        }
        observer_.tell(bars_diagram);
        return trace_digits() && reads_right();
    }

    bool guess_the_usual_order() {
        survey_.digits.assign(inventory_.digits, {});
        for (unsigned position = 0; position < inventory_.digits; ++position) {
            for (unsigned segment = 0; segment < (inventory_.points.contains(position) ? 8 : 7); ++segment) {
                if (position >= lightable_.size() || !has_bit(lightable_[position], segment)) {
                    return false;
                }
                survey_.digits[position].at(segment) = Crossing{position, segment};
            }
        }
        return true;
    }

    // Every other point that has its place is lit too, which shows whether each belongs to the digit before
    // it.
    bool reads_right() {
        const auto has_point = [&](std::size_t position) {
            return survey_.digits[position][point_segment].has_value();
        };
        for (std::size_t first = 0; first < 4; first += survey_.digits.size()) {
            std::set<Crossing> lit;
            std::string text;
            for (std::size_t position = 0; position < survey_.digits.size(); ++position) {
                const bool point = has_point(position) && (position % 2 == 0 || !has_point(position - 1));
                const Byte figure = with_bit(test_segments.at((first + position) % 16), point_segment, point);
                for (unsigned segment = 0; segment < 8; ++segment) {
                    if (has_bit(figure, segment)) {
                        lit.insert(*survey_.digits[position].at(segment));
                    }
                }
                text += fmt::format("{}{}", test_figures[(first + position) % 16], point ? "." : "");
            }
            if (!confirm([&](Crossing at) { return lit.contains(at); }, Kind::Reads,
                         fmt::format("Does it read {} and nothing else?", text), text)) {
                return false;
            }
        }
        return true;
    }

    // Each round lights the DIGs, or the SEGs, whose number has one bit set. The rounds that a thing is lit
    // in spell its number. Nothing if two things spell the same one.
    std::optional<std::vector<unsigned>> trace_axis(unsigned Crossing::* axis, Kind kind,
                                                    std::string_view text, const Strings& names) {
        const std::size_t size = axis == &Crossing::dig ? lightable_.size() : 8;
        std::vector<unsigned> numbers(names.size());
        for (unsigned round = 0; (1U << round) < size; ++round) {
            for (const std::size_t index :
                 ask_which([&](Crossing at) { return has_bit(at.*axis, round); }, kind, text, names)) {
                numbers[index] |= 1U << round;
            }
        }
        const std::set<unsigned> different(numbers.begin(), numbers.end());
        return different.size() == numbers.size() && *different.rbegin() < size ? std::optional(numbers)
                                                                                : std::nullopt;
    }

    bool trace_digits() {
        // With the axes swapped, a SEG is a whole digit, and that takes seven DIGs.
        const bool swapped =
            lightable_.size() >= 7 && !confirm([](Crossing at) { return at.seg < 4; }, Kind::Partial,
                                               "Points aside, is any digit lit only in part?");
        const auto bars =
            trace_axis(swapped ? &Crossing::dig : &Crossing::seg, Kind::Bars,
                       "Which bars of the leftmost digit are lit?", split_words("a b c d e f g"));
        Strings names;
        for (unsigned position = 0; position < inventory_.digits; ++position) {
            names.push_back(std::to_string(position));
        }
        const auto digits = bars ? trace_axis(swapped ? &Crossing::seg : &Crossing::dig, Kind::Digits,
                                              "Which digits show an 8, counting from 0 at the left?", names)
                                 : std::nullopt;
        if (!bars || !digits) {
            return false;
        }
        survey_.digits.assign(digits->size(), {});
        for (std::size_t position = 0; position < digits->size(); ++position) {
            for (std::size_t bar = 0; bar < bars->size(); ++bar) {
                const unsigned common = (*digits)[position];
                survey_.digits[position].at(bar) =
                    swapped ? Crossing{(*bars)[bar], common} : Crossing{common, (*bars)[bar]};
            }
        }
        return true;
    }

    // Those that have no job yet. The ones beside digits are the likeliest, and come first.
    [[nodiscard]] std::pair<std::vector<Crossing>, std::size_t> spare_crossings() const {
        std::vector<Crossing> spare = crossings();
        std::set<unsigned> used_digs;
        for (const auto& digit : survey_.digits) {
            for (const std::optional<Crossing>& at : digit) {
                if (at) {
                    std::erase(spare, *at);
                    used_digs.insert(at->dig);
                }
            }
        }
        if (survey_.colon) {
            std::erase(spare, survey_.colon->second);
        }
        for (const auto& [name, at] : survey_.leds) {
            std::erase(spare, at);
        }
        const auto others = std::stable_partition(spare.begin(), spare.end(),
                                                  [&](Crossing at) { return used_digs.contains(at.dig); });
        return {spare, static_cast<std::size_t>(others - spare.begin())};
    }

    std::vector<Light> lights_without_a_place() {
        std::vector<Light> lights;
        for (const unsigned position : inventory_.points) {
            if (auto& point = survey_.digits[position][point_segment]; !point) {
                lights.push_back({fmt::format("point{}", position), [&point](Crossing at) { point = at; }});
            }
        }
        if (inventory_.colon_after) {
            lights.push_back(
                {"colon", [this](Crossing at) { survey_.colon = {*inventory_.colon_after, at}; }});
        }
        for (const std::string& name : inventory_.leds) {
            lights.push_back({name, [this, name](Crossing at) { survey_.leds[name] = at; }});
        }
        return lights;
    }

    // Each round lights part of every light's candidates, and so halves them for all lights at once.
    bool trace_lights() {
        auto [spare, likely] = spare_crossings();
        std::vector<Light> lights = lights_without_a_place();
        Strings names;
        for (Light& light : lights) {
            light.candidates = spare;
            names.push_back(light.name);
        }
        if (lights.size() > spare.size()) {
            observer_.tell(fmt::format("Beside those digits, this chip has outputs for only {} more lights.",
                                       spare.size()));
            return false;
        }
        if (!lights.empty() && lights.front().name.starts_with("point")) {
            observer_.tell("Now the small lights. point0 is the point after the leftmost digit.");
        }
        for (likely = likely < spare.size() ? likely : 0; std::ranges::any_of(
                 lights, [](const Light& l) { return l.candidates.size() > 1; });
             likely = 0) {
            std::set<Crossing> lit;
            for (const Light& light : lights) {
                lit.insert(light.candidates.begin(),
                           light.candidates.begin() + static_cast<std::ptrdiff_t>(
                                                          likely > 0 ? likely : light.candidates.size() / 2));
            }
            const auto seen = ask_which([&](Crossing at) { return lit.contains(at); }, Kind::Lights,
                                        "Which of these are lit?", names);
            for (std::size_t i = 0; i < lights.size(); ++i) {
                std::erase_if(lights[i].candidates,
                              [&](Crossing at) { return lit.contains(at) != seen.contains(i); });
            }
        }
        return place(lights);
    }

    static bool place(const std::vector<Light>& lights) {
        std::set<Crossing> taken;
        if (!std::ranges::all_of(lights, [&](const Light& l) {
                return !l.candidates.empty() && taken.insert(l.candidates.front()).second;
            })) {
            return false;
        }
        for (const Light& light : lights) {
            light.place(light.candidates.front());
        }
        return true;
    }

    bool is_anything_else_lit() {
        const std::vector<Crossing> spare = spare_crossings().first;
        return !spare.empty() &&
               confirm([&](Crossing at) { return std::ranges::count(spare, at) > 0; }, Kind::Anything,
                       "It should be dark now. Is any point or other light on?");
    }

    const Bytes& lightable_;
    Observer& observer_;
    Inventory inventory_;
    Survey survey_;
};

}  // namespace

Survey survey_display(const Bytes& lightable, Observer& observer) {
    return Surveyor(lightable, observer).run();
}

}  // namespace ch45x::client
