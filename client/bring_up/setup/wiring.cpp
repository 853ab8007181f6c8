#include "client/bring_up/daemon_program.hpp"
#include "client/bring_up/setup/answers.hpp"
#include "client/bring_up/setup/steps.hpp"
#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::client {
namespace {

constexpr auto wiring_keys = "i2c scl sda din dclk load dout interrupt addr chain";

/// A choice, and the words that can only mean it.
struct Choice {
    std::string name;
    std::string words;
};

class WiringQuestions {
public:
    WiringQuestions(Session& session, Dialogue& dialogue) : session_(session), dialogue_(dialogue) {}

    ChosenChip ask(bool failed) {
        const Json model = ask_for_the_model();
        if (wiring_is_given(session_)) {
            take_the_flags();
        } else {
            ask_for_the_wires(model);
        }
        if (session_.has("--rate-hz")) {
            settings_.emplace_back(
                "rate_hz", std::to_string(parse_whole_number("--rate-hz", session_.value("--rate-hz"), 1000,
                                                             100'000'000)));
        } else if (failed && !has("i2c")) {
            ask_for_the_rate();
        }
        return {settings_, model.at("keys").truth() && (has("dout") || !has("load"))};
    }

private:
    [[nodiscard]] bool has(std::string_view key) const {
        return std::ranges::count(settings_, key, &Settings::value_type::first) > 0;
    }

    void take_the_flags() {
        for (const std::string& key : split_words(wiring_keys)) {
            if (session_.has("--" + key)) {
                settings_.emplace_back(key, session_.value("--" + key));
            }
        }
    }

    std::string model_of_the_flag(const Strings& names) {
        try {
            return parse_model(session_.value("--model"), names);
        } catch (const Error&) {
            throw_unknown_word("the model", session_.value("--model"), names);
        }
    }

    Json ask_for_the_model() {
        const std::vector<Json> models = run_ch45xd({"--models"});
        Strings names;
        for (const Json& model : models) {
            names.push_back(model.at("name").text());
        }
        std::string name;
        if (session_.has("--model")) {
            name = model_of_the_flag(names);
        } else {
            dialogue_.ask({fmt::format("Which chip is it? ({})", join_as_list(names))},
                          [&](const std::string& answer) {
                              name = parse_model(answer, names);
                              return name == lower(answer) ? "" : name;
                          });
        }
        settings_.emplace_back("model", name);
        return models[parse_choice("the model", name, names)];
    }

    // An answer counts if its words point to one choice alone.
    std::string ask_for_one_of(std::string_view question, const std::vector<Choice>& choices,
                               const std::string& usual) {
        const std::string names = join_as_list(names_of(choices));
        std::string chosen;
        dialogue_.ask({fmt::format("{} ({})", question, names), usual}, [&](const std::string& answer) {
            Strings meant;
            for (const Choice& choice : choices) {
                const auto points_to_it = [&](const std::string& word) {
                    return word == choice.name || is_one_of(word, choice.words);
                };
                if (std::ranges::any_of(words_of(answer), points_to_it)) {
                    meant.push_back(choice.name);
                }
            }
            if (meant.size() != 1 || std::ranges::any_of(words_of(answer), [](const std::string& word) {
                    return is_one_of(word, "no not");
                })) {
                throw not_understood(answer, "answer " + names);
            }
            chosen = meant.front();
            return chosen == lower(answer) ? "" : chosen;
        });
        return chosen;
    }

    std::string ask_for_the_kind(const Strings& kinds) {
        if (kinds.size() == 1) {
            return kinds.front();
        }
        std::vector<Choice> choices{{"i2c", "i²c iic bus"}, {"gpio", "two 2"}};
        if (std::ranges::count(kinds, "four") == 0) {
            return ask_for_one_of("Is it on an I2C bus, or on two GPIO lines?", choices, "i2c");
        }
        choices.push_back({"four", "4 four-wire 4-wire"});
        return ask_for_one_of("Is it on an I2C bus, on two GPIO lines, or on four?", choices, "i2c");
    }

    void ask_for_the_wires(const Json& model) {
        const std::string kind = ask_for_the_kind(model.at("wirings").texts());
        if (kind == "i2c") {
            ask_for_the_bus();
        }
        if (kind != "i2c" || model.at("keys").truth()) {
            list_lines();
        }
        const std::map<std::string, std::string> lines{
            {"i2c", ""}, {"gpio", "scl sda"}, {"four", "din dclk load"}};
        for (const std::string& key : split_words(lines.at(kind))) {
            ask_for_a_line(key, {fmt::format("Which line is {} on?", upper(key))});
        }
        if (kind == "four") {
            ask_for_a_line("dout", {"Which line is DOUT on? Only keys need it.", "none"});
            ask_for_the_chain();
            return;
        }
        if (model.at("keys").truth()) {
            ask_for_a_line("interrupt",
                           {"Which line is the key interrupt on? Keys work without it too.", "none"});
        }
        const std::vector<Choice> levels{{"high", "1 vcc open"}, {"low", "0 gnd ground"}};
        if (model.at("address_pin").truth() &&
            ask_for_one_of("Its ADDR pin, high if it is left open?", levels, "high") == "low") {
            settings_.emplace_back("addr", "low");
        }
    }

    void ask_for_the_bus() {
        const std::map<std::string, std::string> buses =
            session_.daemon().call(bus::root_path, bus::manager, "ListBuses").at(0).named_texts();
        if (buses.empty()) {
            throw Error(Cause::Device, "I2C is off, or this board has none; {}, or choose gpio",
                        how_to_turn_i2c_on);
        }
        std::vector<Choice> choices;
        for (const auto& [path, adapter] : buses) {
            const std::string number = path.substr(path.rfind('-') + 1);
            choices.push_back({number, fmt::format("{0} i2c-{1} i2c{1}", path, number)});
            dialogue_.show(fmt::format("  {:>2}  {}", number, adapter));
        }
        const bool has_the_headers = buses.contains("/dev/i2c-1");
        if (!has_the_headers) {
            dialogue_.say(fmt::format("If the bus on the header is not among these, I2C is off; {}.",
                                      how_to_turn_i2c_on));
        }
        settings_.emplace_back("i2c", ask_for_one_of("Which bus?", choices, has_the_headers ? "1" : ""));
    }

    void list_lines() {
        const Json lines = session_.daemon().call(bus::root_path, bus::manager, "ListLines").at(0);
        Strings free;
        for (const Json& line : lines) {
            // Ours may be those of the panel that is being set up anew.
            if (const std::string holder = line.at(1).text(); holder.empty() || holder == "ch45xd") {
                free.push_back(line.at(0).text());
            } else {
                holders_[lower(line.at(0).text())] = holder;
            }
        }
        dialogue_.say("Free lines (on a Raspberry Pi, 17 means GPIO17, not pin 17): " + join(free, " "));
    }

    void ask_for_a_line(const std::string& key, const Dialogue::Question& question) {
        dialogue_.ask(question, [&](const std::string& answer) -> std::string {
            if (!question.usual.empty() && answer != "0" &&
                (means_nothing(answer) || is_one_of(lower(answer), "n skip nc"))) {
                return answer == question.usual ? "" : "none";
            }
            const std::string line = parse_line(answer);
            const std::string name = parse_integer(line) ? "GPIO" + line : line;
            if (holders_.contains(lower(name))) {
                throw not_understood(answer, fmt::format("{} is in use by {}, so choose a free line", name,
                                                         holders_.at(lower(name))));
            }
            holders_[lower(name)] = "this chip's " + upper(key);
            settings_.emplace_back(key, line);
            return name == answer ? "" : name;
        });
    }

    void ask_for_the_chain() {
        dialogue_.ask({"How many chips stand in series?", "1"}, [&](const std::string& answer) {
            const Strings words = words_of(answer);
            const auto count =
                answer == "one" ? 1 : parse_integer(words.empty() ? "" : words.front()).value_or(0);
            if (count < 1 || count > limits::chips_in_chain) {
                throw not_understood(answer,
                                     fmt::format("give a number from 1 to {}", limits::chips_in_chain));
            }
            if (count > 1) {
                settings_.emplace_back("chain", std::to_string(count));
            }
            return "";
        });
    }

    void ask_for_the_rate() {
        dialogue_.ask({"How fast may the clock be? On long wires, try 20 kHz.", "usual"},
                      [&](const std::string& answer) -> std::string {
                          if (lower(answer) == "usual") {
                              return "";
                          }
                          settings_.emplace_back("rate_hz", std::to_string(parse_rate(answer)));
                          return settings_.back().second + " Hz";
                      });
    }

    Session& session_;
    Dialogue& dialogue_;
    Settings settings_;
    std::map<std::string, std::string> holders_;
};

}  // namespace

bool wiring_is_given(const Session& session) {
    return std::ranges::any_of(split_words(wiring_keys),
                               [&](const std::string& key) { return session.has("--" + key); });
}

ChosenChip choose_wiring(Session& session, Dialogue& dialogue, bool failed) {
    return WiringQuestions(session, dialogue).ask(failed);
}

}  // namespace ch45x::client
