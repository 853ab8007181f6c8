#pragma once

#include "keypad/key_router.hpp"
#include "tests/support/dialogs.hpp"
#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {

inline keypad::Layout layout_of(const std::string& map) {
    return parse(ch455 + "[keys.map]\n" + map).keys;
}

inline const std::string pad = "1 = [0, 0]\n2 = [1, 0]\nok = [2, 0]\nback = [3, 0]\ncancel = [0, 1]\n";
inline const Caller door{":door", 0};
inline const Caller other{":other", 1000};

class KeyRouter : public testing::Test {
protected:
    KeyRouter() { set_keys(pad); }

    void set_keys(const std::string& map) { router.configure(layout_of(map), geometry, now); }

    void record(const std::string& who, const keypad::Event& event) {
        (is_click(event.action) ? clicks : events)
            .push_back(fmt::format("{} {} {}", who, event.key.name, name_of(event.action, key_actions)));
    }

    void set_key(const std::string& key, bool down, bool found = false) {
        router.take({router.layout().find(key).at, down, 0, found}, now);
    }

    void tap(const std::string& keys) {
        for (const std::string& key : split_words(keys)) {
            set_key(key, true);
            set_key(key, false);
        }
    }

    /// Stops at each time that is due on the way, as the daemon's timer does.
    void advance_time(std::chrono::milliseconds time) {
        const Instant end = now + time;
        while (router.next_due().value_or(end) < end) {
            router.advance(now = std::max(now, *router.next_due()));
        }
        router.advance(now = end);
    }

    void read(const Strings& keys, std::optional<Instant> deadline = std::nullopt) {
        router.read_key(
            {keys,
             {Action::Press},
             deadline,
             [this](const Outcome<keypad::Event>& outcome) {
                 const auto* event = std::get_if<keypad::Event>(&outcome);
                 answers.push_back(event != nullptr ? event->key.name : std::get<Error>(outcome).what());
             }},
            other);
    }

    keypad::Dialog::Done record_answer() {
        return [this](const Outcome<std::string>& outcome) {
            const auto* value = std::get_if<std::string>(&outcome);
            answers.push_back(value != nullptr ? *value : std::get<Error>(outcome).what());
        };
    }

    void prompt(const RawOptions& options = {{"secret", true}}, const Caller& caller = door) {
        router.open_dialog(prompt_request(options, record_answer()), caller, now);
    }

    std::string echo() {
        const std::optional<display::Content> content = router.dialog()->echo(now);
        return content ? std::get<std::string>(value_of(*content)) : "(none)";
    }

    std::string key_read_by(const Caller& caller, unsigned chip = 0) {
        return error_of([&] { router.check_key_read(chip, caller.connection); });
    }

    display::Geometry geometry{Bytes(4, 0xff)};
    Instant now;
    Strings events;
    Strings clicks;
    Strings answers;
    keypad::KeyRouter router{
        {.broadcast = [this](const keypad::Event& event) { record("all", event); },
         .send_to_holder = [this](const keypad::Event& event, const std::string& to) { record(to, event); },
         .on_echo = [] {},
         .on_change = [] {}}};
};

}  // namespace ch45x::test
