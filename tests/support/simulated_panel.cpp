#include "tests/support/simulated_panel.hpp"

#include <systemd/sd-event.h>

#include <limits>

namespace ch45x::test {
namespace {

constexpr auto until_timeout = 30s;

// Each event takes some time, so that timers still fire while a descriptor is always readable.
constexpr auto time_per_event = 10us;

// These are times on sd-event's real clock: one has always passed, and the other never comes.
constexpr std::uint64_t expired_usec = 0;
constexpr std::uint64_t never_usec = std::numeric_limits<std::uint64_t>::max();

}  // namespace

config::Panel parse(const std::string& toml) {
    return config::parse_panel("front", toml, "front.toml");
}

bool run_until(loop::Loop& loop, const std::function<bool()>& done) {
    const Instant end = loop.now() + until_timeout;
    while (!done()) {
        if (loop.now() > end) {
            return false;
        }
        loop.run_once(5ms);
    }
    return true;
}

ManualClock::ManualClock(sim::Board& board) : board_(board) {
    board.uptime = [this] { return now(); };
}

WallTime ManualClock::wall_time() const {
    return std::chrono::sys_days(2026y / 1 / 15) + now().time_since_epoch();
}

// The reference keeps the source valid after its `Timer` is destroyed. It is disabled from then on.
void ManualClock::set_deadline(sd_event_source* timer, Instant due) {
    std::erase_if(deadlines_, [&](const Deadline& deadline) { return deadline.timer.get() == timer; });
    deadlines_.push_back({{sd_event_source_ref(timer), sd_event_source_unref}, due});
    sd_event_source_set_time(timer, never_usec);
}

void ManualClock::advance(std::chrono::nanoseconds time) {
    offset_ += time;
    const auto is_due = [&](const Deadline& deadline) { return deadline.due <= now(); };
    for (const Deadline& deadline : deadlines_) {
        if (is_due(deadline)) {
            sd_event_source_set_time(deadline.timer.get(), expired_usec);
        }
    }
    std::erase_if(deadlines_, is_due);
}

std::optional<Instant> ManualClock::next_deadline() const {
    std::optional<Instant> next;
    for (const Deadline& deadline : deadlines_) {
        if (sd_event_source_get_enabled(deadline.timer.get(), nullptr) > 0) {
            next = earlier(next, deadline.due);
        }
    }
    return next;
}

bool SimulatedMachine::run_once(std::chrono::nanoseconds timeout) {
    const Instant end = clock.now() + timeout;
    clock.advance(time_per_event);
    while (!loop.run_once(0us)) {
        if (clock.now() >= end) {
            return false;
        }
        clock.advance(*earlier(clock.next_deadline(), end) - clock.now());
    }
    return true;
}

bool SimulatedMachine::until(const std::function<bool()>& done) {
    const Instant end = clock.now() + until_timeout;
    while (!done()) {
        if (clock.now() >= end) {
            return false;
        }
        run_once(end - clock.now());
    }
    return true;
}

void SimulatedMachine::run_for(std::chrono::nanoseconds time) {
    for (const Instant end = clock.now() + time; clock.now() < end;) {
        run_once(end - clock.now());
    }
}

SimulatedPanel::SimulatedPanel(const std::string& toml) : SimulatedPanel(Wiring{"", toml}, "") {}

SimulatedPanel::SimulatedPanel(const Wiring& wiring, const std::string& top_level_keys)
    : panel({loop, pins, &board}, parse(top_level_keys + wiring.toml)) {
    board.chips_never_acknowledge = !wiring.acknowledges;
    panel.listeners.on_key = [this](const keypad::Event& event, const std::string& /*connection*/) {
        // Holds and clicks have their own tests in keypad/.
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

std::string SimulatedPanel::wait_until_sent() {
    const auto result = std::make_shared<std::optional<std::string>>();
    panel.when_shown(
        [result](const std::optional<Error>& failure) { *result = failure ? failure->what() : ""; });
    until([&] { return result->has_value(); });
    return result->value_or("no reply");
}

std::string SimulatedPanel::show(const std::string& text) {
    panel.write({display::Text{text}});
    return wait_until_sent();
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
