#include "client/bring_up/daemon_program.hpp"
#include "client/bring_up/setup/steps.hpp"
#include "common/arguments.hpp"
#include "common/file.hpp"
#include "common/utf8.hpp"

namespace ch45x::client {
namespace {

constexpr auto wiring_keys = "i2c scl sda din dclk load dout interrupt addr chain";

std::string ask_for_one_of(Dialogue& dialogue, std::string_view question, const Strings& choices,
                           std::string_view usual = "") {
    while (true) {
        std::string answer = lower(dialogue.ask(fmt::format("{} ({})", question, list_of(choices)), usual));
        if (std::ranges::count(choices, answer) > 0) {
            return answer;
        }
        print_line(fmt::format("I do not know {}; {}", quote(answer), suggest(answer, choices)));
    }
}

Json choose_model(Session& session, Dialogue& dialogue) {
    const std::vector<Json> models = run_ch45xd({"--models"});
    Strings names;
    for (const Json& model : models) {
        names.push_back(model.at("name"));
    }
    const std::string name = session.has("--model") ? session.value("--model")
                                                    : ask_for_one_of(dialogue, "Which chip is it?", names);
    return models[choose("the model", name, names)];
}

std::string choose_kind(const Strings& kinds, Dialogue& dialogue) {
    if (kinds.size() == 1) {
        return kinds.front();
    }
    return ask_for_one_of(dialogue,
                          std::ranges::count(kinds, "four") > 0
                              ? "Is it on an I2C bus, on two GPIO lines, or on four?"
                              : "Is it on an I2C bus, or on two GPIO lines?",
                          kinds, kinds.front());
}

std::string choose_bus(Session& session, Dialogue& dialogue) {
    const auto buses = session.daemon()
                           .call(bus::root_path, bus::manager, "ListBuses")
                           .at(0)
                           .get<std::map<std::string, std::string>>();
    if (buses.empty()) {
        throw Error(Cause::Device,
                    "this board has no I2C bus; on a Raspberry Pi enable it with \"dtparam=i2c_arm=on\" in "
                    "/boot/firmware/config.txt and reboot, or choose gpio");
    }
    Strings numbers;
    for (const auto& [path, adapter] : buses) {
        numbers.push_back(path.substr(path.rfind('-') + 1));
        print_line(fmt::format("  {:>2}  {}", numbers.back(), adapter));
    }
    // Bus 1 is the one on a Raspberry Pi's header.
    return ask_for_one_of(dialogue, "Which bus?", numbers, buses.contains("/dev/i2c-1") ? "1" : "");
}

void list_lines(Session& session) {
    const Json lines = session.daemon().call(bus::root_path, bus::manager, "ListLines").at(0);
    std::string text = "Free lines (on a Raspberry Pi, 17 means GPIO17, not pin 17):\n ";
    for (const Json& line : lines) {
        // Ours may be those of the panel that is being set up anew.
        if (line.at(1).get<std::string>().empty() || line.at(1) == "ch45xd") {
            text += (text.size() - text.rfind('\n') > 70 ? "\n  " : " ") + line.at(0).get<std::string>();
        }
    }
    print_line(text);
}

void ask_for_lines(Dialogue& dialogue, std::string_view keys, Settings& settings) {
    for (const std::string& key : split_words(keys)) {
        std::string line;
        while (line.empty()) {
            line = dialogue.ask(fmt::format("Which line is {} on?", upper(key)));
        }
        settings.emplace_back(key, line);
    }
}

void add_unless_usual(Settings& settings, const std::string& key, const std::string& answer,
                      std::string_view usual) {
    if (lower(answer) != usual) {
        settings.emplace_back(key, answer);
    }
}

}  // namespace

bool wiring_is_given(const Session& session) {
    return std::ranges::any_of(split_words(wiring_keys),
                               [&](const std::string& key) { return session.has("--" + key); });
}

Settings choose_wiring(Session& session, Dialogue& dialogue) {
    const Json model = choose_model(session, dialogue);
    Settings settings{{"model", model.at("name").get<std::string>()}};
    if (wiring_is_given(session)) {
        for (const std::string& key : split_words(wiring_keys)) {
            if (session.has("--" + key)) {
                settings.emplace_back(key, session.value("--" + key));
            }
        }
        return settings;
    }

    const std::string kind = choose_kind(model.at("wirings"), dialogue);
    if (kind == "i2c") {
        settings.emplace_back("i2c", choose_bus(session, dialogue));
    }
    list_lines(session);
    if (kind == "four") {
        ask_for_lines(dialogue, "din dclk load", settings);
        add_unless_usual(settings, "dout", dialogue.ask("Which line is DOUT on? Only keys need it.", "none"),
                         "none");
        add_unless_usual(settings, "chain", dialogue.ask("How many chips stand in series?", "1"), "1");
        return settings;
    }
    ask_for_lines(dialogue, kind == "gpio" ? "scl sda" : "", settings);
    add_unless_usual(settings, "interrupt",
                     dialogue.ask("Which line is the key interrupt on? Keys work without it too.", "none"),
                     "none");
    if (model.at("address_pin")) {
        add_unless_usual(
            settings, "addr",
            ask_for_one_of(dialogue, "Its ADDR pin, high if it is left open?", {"high", "low"}, "high"),
            "high");
    }
    return settings;
}

}  // namespace ch45x::client
