#include "client/bring_up/setup/survey.hpp"

#include <algorithm>
#include <functional>
#include <set>

#include "client/bring_up/setup/answers.hpp"
#include "common/error.hpp"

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

class Surveyor {
public:
    Surveyor(const Bytes& lightable, Observer& observer) : lightable_(lightable), observer_(observer) {}

    Survey run() {
        take_inventory();
        if (!is_in_order()) {
            observer_.tell(bars_diagram);
            while (!trace_digits()) {
                observer_.tell("Those answers do not fit together. Let us go through them once more.");
            }
        }
        while (!trace_lights()) {
            observer_.tell("Those answers do not fit together. Let us go through them once more.");
        }
        return survey_;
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

    template <typename Parse>
    auto ask(const Lit& lit, const Question& question, const Parse& parse) {
        Bytes digs(lightable_.size());
        for (const Crossing at : crossings()) {
            digs[at.dig] = with_bit(digs[at.dig], at.seg, lit(at) != survey_.invert);
        }
        while (true) {
            const std::string answer = observer_.ask(digs, question);
            try {
                return parse(answer);
            } catch (const Error& problem) {
                observer_.tell(problem.what());
            }
        }
    }

    std::set<std::size_t> ask_which(const Lit& lit, Kind kind, std::string_view text, const Strings& names) {
        const std::string all = join(names, " ");
        return ask(lit, {kind, fmt::format("The picture has changed. {} ({}, or none)", text, all), all},
                   [&](const std::string& answer) { return parse_names(answer, names); });
    }

    void take_inventory() {
        const Question question{
            Kind::Inventory,
            "Everything should be lit now. Type what you see, like 8.8.8.8. or 88:88, and then a name "
            "of your choice for each other light. If it is dark, type dark:"};
        for (const bool invert : {false, true}) {
            survey_.invert = invert;
            inventory_ = ask(
                [](Crossing /*at*/) { return true; }, question,
                [&](const std::string& answer) { return parse_inventory(answer, crossings().size() / 7); });
            if (inventory_.digits > 0) {
                return;
            }
        }
        throw Error(
            Cause::Failed,
            "the display stays dark; check its supply and wires, the model, and that it is common-cathode");
    }

    [[nodiscard]] bool has_point(unsigned position) const {
        return std::ranges::count(inventory_.lights, fmt::format(".{}", position + 1), &Light::name) > 0;
    }

    // Every other point is lit too, which shows whether each belongs to the digit before it.
    bool is_in_order() {
        const unsigned count = inventory_.digits;
        for (unsigned first = 0; first < 4; first += count) {
            Bytes digs(lightable_.size());
            std::string text;
            for (unsigned position = 0; position < count && position < digs.size(); ++position) {
                const bool point = has_point(position) && (position % 2 == 0 || !has_point(position - 1));
                digs[position] = with_bit(test_segments.at((first + position) % 16), point_segment, point);
                text += fmt::format("{}{}", test_figures[(first + position) % 16], point ? "." : "");
            }
            if (count > digs.size() ||
                !ask([&](Crossing at) { return has_bit(digs[at.dig], at.seg); },
                     {Kind::Reads, fmt::format("Does it read {} and nothing else? [y/n]", text), text},
                     parse_yes)) {
                return false;
            }
        }
        survey_.digits.resize(count);
        for (unsigned position = 0; position < count; ++position) {
            for (unsigned segment = 0; segment < (has_point(position) ? 8 : 7); ++segment) {
                survey_.digits[position].at(segment) = Crossing{position, segment};
            }
        }
        std::erase_if(inventory_.lights, [](const Light& light) { return light.name.starts_with('.'); });
        return true;
    }

    // Each round lights the DIGs, or the SEGs, whose number has one bit set. The rounds that a thing is lit
    // in spell its number. Nothing if two things spell the same one.
    std::optional<std::vector<unsigned>> trace_axis(unsigned Crossing::*axis, Kind kind,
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
            lightable_.size() >= 7 &&
            !ask([](Crossing at) { return at.seg < 4; },
                 {Kind::Partial, "Points aside, is any digit lit only in part? [y/n]"}, parse_yes);
        const auto bars =
            trace_axis(swapped ? &Crossing::dig : &Crossing::seg, Kind::Bars,
                       "Which bars of the leftmost digit are lit?", split_words("a b c d e f g"));
        Strings names;
        for (unsigned position = 1; position <= inventory_.digits; ++position) {
            names.push_back(std::to_string(position));
        }
        const auto digits = bars ? trace_axis(swapped ? &Crossing::seg : &Crossing::dig, Kind::Digits,
                                              "Which digits show an 8, counting from the left?", names)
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

    // Those that are not yet a digit's. The ones beside digits are the likeliest, and come first.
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
        const auto others = std::stable_partition(spare.begin(), spare.end(),
                                                  [&](Crossing at) { return used_digs.contains(at.dig); });
        return {spare, static_cast<std::size_t>(others - spare.begin())};
    }

    // Each round lights part of every light's candidates, and so halves them for all lights at once.
    bool trace_lights() {
        auto [spare, likely] = spare_crossings();
        std::vector<Light> lights = inventory_.lights;
        Strings names;
        for (Light& light : lights) {
            light.candidates = spare;
            names.push_back(light.name);
        }
        if (lights.size() > spare.size()) {
            throw Error(
                Cause::Failed,
                "this chip has too few outputs for all those lights; check the model, and count again");
        }
        if (!lights.empty()) {
            observer_.tell(
                "Now the small lights: .2 means the point after the second digit, and : the colon.");
        }
        for (likely = likely < spare.size() ? likely : 0;
             std::ranges::any_of(lights, [](const Light& l) { return l.candidates.size() > 1; });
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

    bool place(const std::vector<Light>& lights) {
        std::set<Crossing> taken;
        if (!std::ranges::all_of(lights, [&](const Light& l) {
                return !l.candidates.empty() && taken.insert(l.candidates.front()).second;
            })) {
            return false;
        }
        for (const Light& light : lights) {
            const Crossing at = light.candidates.front();
            if (light.name == ":") {
                survey_.colon = {inventory_.colon_after, at};
            } else if (light.name.starts_with('.')) {
                survey_.digits.at(std::stoul(light.name.substr(1)) - 1)[point_segment] = at;
            } else {
                survey_.leds[light.name] = at;
            }
        }
        return true;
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
