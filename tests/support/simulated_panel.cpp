#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {

config::Panel parse(const std::string& toml) {
    return config::parse_panel("front", toml, "front.toml");
}

bool run_until(loop::Loop& loop, const std::function<bool()>& done) {
    const Instant end = loop::now() + 30s;
    while (!done()) {
        if (loop::now() > end) {
            return false;
        }
        loop.run_once(5ms);
    }
    return true;
}

SimulatedPanel::SimulatedPanel(const std::string& toml) : SimulatedPanel(Wiring{"", toml}, "") {}

SimulatedPanel::SimulatedPanel(const Wiring& wiring, const std::string& above)
    : panel({loop, pins, &board}, parse(above + wiring.toml)) {
    board.chips_never_acknowledge = !wiring.acknowledges;
    panel.listeners.on_key = [this](const keypad::Event& event, const std::string& /*connection*/) {
        // Whether a slow machine gets as far as a hold is no business of these tests.
        if (event.action == Action::Press || event.action == Action::Release) {
            events.push_back(event.key.name + " " + name_of(event.action, key_actions));
        }
    };
    panel.start();
}

SimulatedPanel::~SimulatedPanel() {
    if (panel.output().has_chips()) {
        EXPECT_THAT(chips().violations(), IsEmpty());
    }
}

std::string SimulatedPanel::settle() {
    const auto result = std::make_shared<std::optional<std::string>>();
    panel.when_shown(
        [result](const std::optional<Error>& failure) { *result = failure ? failure->what() : ""; });
    until([&] { return result->has_value(); });
    return result->value_or("no reply");
}

std::string SimulatedPanel::show(const std::string& text) {
    panel.write({display::Text{text}});
    return settle();
}

void SimulatedPanel::run_for(std::chrono::milliseconds time) {
    const Instant end = loop::now() + time;
    until([&] { return loop::now() >= end; });
}

Strings SimulatedPanel::take_events(std::size_t count) {
    until([&] { return events.size() >= count; });
    return std::exchange(events, {});
}

std::string SimulatedPanel::lit(std::size_t digs) {
    Bytes bytes = chips().lit();
    bytes.resize(std::min(digs, bytes.size()));
    return hex_bytes(bytes);
}

}  // namespace ch45x::test
