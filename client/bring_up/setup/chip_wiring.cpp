#include <algorithm>

#include "client/bring_up/daemon_program.hpp"
#include "client/bring_up/setup/answers.hpp"
#include "client/bring_up/setup/steps.hpp"
#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::client {
namespace {

constexpr auto wiring_keys = "i2c scl sda din dclk load dout interrupt addr chain";

/// One possible answer. `synonyms` lists other words that select it, separated by spaces.
struct Choice {
    std::string name;
    std::string synonyms;
};

class WiringQuestions {
public:
    WiringQuestions(VerbContext& context, Console& console) : context_(context), console_(console) {}

    ChosenChip ask(bool after_failure) {
        const ModelInfo model = ask_for_model();
        if (has_wiring_options(context_)) {
            copy_wiring_options();
        } else {
            ask_for_wires(model);
        }
        if (context_.has("--rate-hz")) {
            settings_.emplace_back(
                "rate_hz", std::to_string(parse_whole_number("--rate-hz", context_.value("--rate-hz"), 1000,
                                                             100'000'000)));
        } else if (after_failure && !has("i2c")) {
            ask_for_rate();
        }
        // Fude's chips, whose names begin with FD, are found in TV boxes.
        return {settings_, model.has_keys && (has("dout") || !has("load")), model.name.starts_with("fd")};
    }

private:
    [[nodiscard]] bool has(std::string_view key) const {
        return std::ranges::count(settings_, key, &ChipSettings::value_type::first) > 0;
    }

    void copy_wiring_options() {
        for (const std::string& key : split_words(wiring_keys)) {
            if (context_.has("--" + key)) {
                settings_.emplace_back(key, context_.value("--" + key));
            }
        }
    }

    std::string parse_model_option(const Strings& names) {
        try {
            return parse_model(context_.value("--model"), names);
        } catch (const Error&) {
            throw_unknown_word("the model", context_.value("--model"), names);
        }
    }

    ModelInfo ask_for_model() {
        const std::vector<ModelInfo> models = read_models();
        const Strings names = names_of(models);
        std::string name;
        if (context_.has("--model")) {
            name = parse_model_option(names);
        } else {
            console_.ask({fmt::format("Which chip is it? ({})", join_as_list(names))},
                         [&](const std::string& answer) {
                             name = parse_model(answer, names);
                             return name == lower(answer) ? "" : name;
                         });
        }
        settings_.emplace_back("model", name);
        return models[parse_choice("the model", name, names)];
    }

    // An answer is accepted if its words select exactly one choice.
    std::string ask_for_one_of(std::string_view question, const std::vector<Choice>& choices,
                               const std::string& default_answer) {
        const std::string names = join_as_list(names_of(choices));
        std::string chosen;
        console_.ask(
            {fmt::format("{} ({})", question, names), default_answer}, [&](const std::string& answer) {
                Strings matches;
                for (const Choice& choice : choices) {
                    const auto selects_choice = [&](const std::string& word) {
                        return word == choice.name || is_one_of(word, choice.synonyms);
                    };
                    if (std::ranges::any_of(normalise_words(answer), selects_choice)) {
                        matches.push_back(choice.name);
                    }
                }
                if (matches.size() != 1 ||
                    std::ranges::any_of(normalise_words(answer),
                                        [](const std::string& word) { return is_one_of(word, "no not"); })) {
                    throw bad_answer_error(answer, "type " + names);
                }
                chosen = matches.front();
                return chosen == lower(answer) ? "" : chosen;
            });
        return chosen;
    }

    std::string ask_for_kind(const Strings& kinds) {
        if (kinds.size() == 1) {
            return kinds.front();
        }
        std::vector<Choice> choices{{"i2c", "i²c iic bus"}, {"gpio", "two 2"}};
        if (std::ranges::count(kinds, "four") == 0) {
            return ask_for_one_of("Is the chip connected to an I2C bus, or to two GPIO lines?", choices,
                                  "i2c");
        }
        choices.push_back({"four", "4 four-wire 4-wire"});
        return ask_for_one_of(
            "Is the chip connected to an I2C bus, to two GPIO lines, or to four GPIO lines?", choices, "i2c");
    }

    void ask_for_wires(const ModelInfo& model) {
        const std::string kind = ask_for_kind(model.wirings);
        if (kind == "i2c") {
            ask_for_bus();
        }
        if (kind != "i2c" || model.has_keys) {
            list_lines();
        }
        const std::map<std::string, std::string> lines{
            {"i2c", ""}, {"gpio", "scl sda"}, {"four", "din dclk load"}};
        for (const std::string& key : split_words(lines.at(kind))) {
            ask_for_line(key, {fmt::format("Which line is {} on?", upper(key))});
        }
        if (kind == "four") {
            ask_for_line("dout", {"Which line is DOUT on? It is required only for keys.", "none"});
            ask_for_chain();
            return;
        }
        if (model.has_keys) {
            ask_for_line(
                "interrupt",
                {"Which line is the key interrupt on? It is optional: keys also work without it.", "none"});
        }
        const std::vector<Choice> levels{{"high", "1 vcc open"}, {"low", "0 gnd ground"}};
        if (model.has_address_pin &&
            ask_for_one_of("Is the chip's ADDR pin high or low? An unconnected pin is high.", levels,
                           "high") == "low") {
            settings_.emplace_back("addr", "low");
        }
    }

    void ask_for_bus() {
        const std::map<std::string, std::string> buses = context_.daemon().manager().ListBuses();
        if (buses.empty()) {
            throw Error(Cause::Device, "I2C is off, or this board has no I2C bus; {}, or choose gpio",
                        how_to_turn_i2c_on);
        }
        std::vector<Choice> choices;
        for (const auto& [path, adapter] : buses) {
            const std::string number = path.substr(path.rfind('-') + 1);
            choices.push_back({number, fmt::format("{0} i2c-{1} i2c{1}", path, number)});
            console_.print(fmt::format("  {:>2}  {}", number, adapter));
        }
        const bool has_header_bus = buses.contains("/dev/i2c-1");
        if (!has_header_bus) {
            console_.print_paragraph(fmt::format(
                "If the bus on the pin header is not in this list, I2C is off; {}.", how_to_turn_i2c_on));
        }
        settings_.emplace_back("i2c", ask_for_one_of("Which bus?", choices, has_header_bus ? "1" : ""));
    }

    void list_lines() {
        Strings free;
        for (const std::tuple<std::string, std::string>& line : context_.daemon().manager().ListLines()) {
            const auto& [name, consumer] = line;
            // The lines that ch45xd holds may belong to the panel that is being replaced.
            if (consumer.empty() || consumer == "ch45xd") {
                free.push_back(name);
            } else {
                line_consumers_[lower(name)] = consumer;
            }
        }
        console_.print_paragraph("Free lines (on a Raspberry Pi, 17 means GPIO17, not pin 17): " +
                                 join(free, " "));
    }

    void ask_for_line(const std::string& key, const Console::Question& question) {
        console_.ask(question, [&](const std::string& answer) -> std::string {
            if (!question.default_answer.empty() && answer != "0" &&
                (means_none(answer) || is_one_of(lower(answer), "n skip nc"))) {
                return answer == question.default_answer ? "" : "none";
            }
            const std::string line = parse_line(answer);
            const std::string name = parse_integer(line) ? "GPIO" + line : line;
            if (line_consumers_.contains(lower(name))) {
                const std::string& consumer = line_consumers_.at(lower(name));
                const bool is_bus = consumer.find("i2c") != std::string::npos;
                throw bad_answer_error(
                    answer,
                    fmt::format(
                        "{} is in use by {}, so choose a free line{}", name, consumer,
                        is_bus ? ". If the chip is on that bus, type undo, and choose i2c instead of gpio"
                               : ""));
            }
            line_consumers_[lower(name)] = "this chip's " + upper(key);
            settings_.emplace_back(key, line);
            return name == answer ? "" : name;
        });
    }

    void ask_for_chain() {
        console_.ask({"How many chips are connected in series?", "1"}, [&](const std::string& answer) {
            const Strings words = normalise_words(answer);
            const unsigned count = parse_count(words.empty() ? "" : words.front()).value_or(0);
            if (count < 1 || count > limits::chips_in_chain) {
                throw bad_answer_error(answer,
                                       fmt::format("type a number from 1 to {}", limits::chips_in_chain));
            }
            if (count > 1) {
                settings_.emplace_back("chain", std::to_string(count));
            }
            return "";
        });
    }

    void ask_for_rate() {
        console_.ask({"Which clock rate should be used? Long wires and some TV boxes need 20 kHz. Type a "
                      "rate, or press Enter for the usual rate.",
                      "usual"},
                     [&](const std::string& answer) -> std::string {
                         if (lower(answer) == "usual") {
                             return "";
                         }
                         settings_.emplace_back("rate_hz", std::to_string(parse_rate(answer)));
                         return settings_.back().second + " Hz";
                     });
    }

    VerbContext& context_;
    Console& console_;
    ChipSettings settings_;
    std::map<std::string, std::string> line_consumers_;
};

}  // namespace

bool has_wiring_options(const VerbContext& context) {
    return std::ranges::any_of(split_words(wiring_keys),
                               [&](const std::string& key) { return context.has("--" + key); });
}

ChosenChip choose_chip_wiring(VerbContext& context, Console& console, bool after_failure) {
    return WiringQuestions(context, console).ask(after_failure);
}

}  // namespace ch45x::client
