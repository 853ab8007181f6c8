#include "panel/key_scanner.hpp"

#include <fmt/core.h>

#include <utility>

namespace ch45x::panel {
namespace {

// A release raises no interrupt. The chips themselves look no more often than this.
constexpr auto release_poll = 20ms;

}  // namespace

KeyScanner::KeyScanner(loop::Loop& loop, chip::Driver& driver, std::chrono::milliseconds poll,
                       std::function<void(Reason)> on_due)
    : loop_(loop), driver_(driver), poll_(poll), on_due_(std::move(on_due)), timer_(loop, [this] {
          on_due_(Reason::Time);
      }) {}

void KeyScanner::start() {
    edges_.reset();
    last_code_.reset();
    // Until now DOUT echoed our commands, and an unpowered chip may have dragged its line low.
    last_read_ = loop::now();
    if (const wire::InputLine* line = driver_.link()->interrupt()) {
        edges_.emplace(loop_, line->fd(), [this] { on_due_(Reason::Edge); });
        edges_->set_priority(loop::Source::Priority::Urgent);
    }
}

void KeyScanner::stop() {
    timer_.stop();
    if (edges_) {
        edges_->stop();
    }
}

void KeyScanner::wait() {
    if (!driver_.scans_keys()) {
        stop();
        return;
    }
    if (edges_ && judge_.worth_watching()) {
        edges_->start();
    } else if (edges_) {
        edges_->stop();
    }
    const bool polls = !edges_ || judge_.needs_polling();
    if (driver_.asleep() || !(polls || latch_.held())) {
        timer_.stop();
    } else if (!timer_.running()) {
        timer_.set_in(polls ? poll_ : release_poll);
    }
}

void KeyScanner::set_poll(std::chrono::milliseconds poll) {
    if (std::exchange(poll_, poll) != poll) {
        timer_.stop();
    }
}

void KeyScanner::poll_no_sooner_than(Instant soonest) {
    if (const auto due = timer_.due()) {
        timer_.set(std::max(*due, soonest));
    }
}

std::vector<keypad::Change> KeyScanner::scan(Reason reason) {
    if (!driver_.scans_keys()) {
        return latch_.lose();
    }
    wire::InputLine* line = driver_.link()->interrupt();
    if (line == nullptr) {
        const chip::KeyCode code = read(false);
        return latch_.take(code.at, code.pressed, false);
    }
    return driver_.pulses_interrupt() ? scan_by_pulse(*line, reason) : scan_by_level(*line, reason);
}

chip::KeyCode KeyScanner::read(bool raised) {
    const bool all_ones_held =
        last_code_ && last_code_->pressed && last_code_->at.dig % 8 == 7 && last_code_->at.seg == 7;
    const chip::KeyCode code = driver_.read_key(raised || all_ones_held);
    last_code_ = code;
    last_read_ = loop::now();
    return code;
}

// The level counts, not the edge: one that came before we listened shows none, and reading DOUT makes many.
std::vector<keypad::Change> KeyScanner::scan_by_level(wire::InputLine& line, Reason reason) {
    const Instant now = loop::now();
    InterruptJudge::Sighting seen;
    seen.young_edges = line.take_edges(std::max(last_read_, now - InterruptJudge::shortest_tap));
    seen.raised = !line.is_high();
    if (reason == Reason::Edge && !seen.raised) {
        judge_.judge(seen, now);
        return {};
    }

    const std::optional<chip::KeyCode> before = last_code_;
    const chip::KeyCode code = read(seen.raised);
    const bool edge_meanwhile = line.take_edges(now) > 0;
    seen.stays_low = !line.is_high();
    const bool believed = judge_.judge(seen, now);

    if (code.pressed && before && code != before && !seen.raised && !edge_meanwhile) {
        judge_.missed_key();
    }
    // A glitch would turn an old code, or the one that a chip has at power-on, into a tap.
    const bool phantom = !code.pressed && seen.young_edges > 0 && (code == before || code.as_at_power_on);
    return latch_.take(code.at, code.pressed, believed && !phantom);
}

std::vector<keypad::Change> KeyScanner::scan_by_pulse(wire::InputLine& line, Reason reason) {
    const bool raised = line.take_edges(last_read_) > 0;
    if (reason == Reason::Edge && !raised) {
        return {};
    }
    const std::optional<chip::KeyCode> before = last_code_;
    const Instant now = loop::now();
    const chip::KeyCode code = read(raised);
    // This also makes SDA an input again.
    line.is_high();
    // A pulse leaves no level to check. One that brings no news counts as noise.
    const bool news = code.pressed || (code != before && !code.as_at_power_on);
    const bool believed = judge_.judge({raised && news, raised ? 1U : 0U, false}, now);
    return latch_.take(code.at, code.pressed, believed);
}

std::string KeyScanner::warning() const {
    const auto& line = driver_.settings().wiring.interrupt;
    if (!line || judge_.complaint().empty()) {
        return "";
    }
    return fmt::format("{}: the interrupt line {} {}. Keys are polled meanwhile", line->origin.place,
                       line->text(), judge_.complaint());
}

}  // namespace ch45x::panel
