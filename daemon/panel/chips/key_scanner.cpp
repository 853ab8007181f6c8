#include "panel/chips/key_scanner.hpp"

#include <fmt/core.h>

#include <utility>

namespace ch45x::panel {
namespace {

// A release raises no interrupt, so it is polled for. The chips do not scan more often than this.
constexpr auto release_poll_period = 20ms;

// A chip needs longer than this to detect a press and its release.
constexpr auto min_tap_duration = 10ms;

// The kernel merges edges that are close together, so some expected edges never arrive. It is enough to
// remember the edges of two reads.
constexpr unsigned max_expected_edges = 8;

// In pulse mode, an expected edge is forgotten after this time. Otherwise one that never arrived would hide
// the edge of a key.
constexpr auto max_edge_latency = 1ms;

}  // namespace

KeyScanner::KeyScanner(loop::Loop& loop, chip::Driver& driver, std::chrono::milliseconds poll,
                       std::function<void(Reason)> on_due)
    : loop_(loop), driver_(driver), poll_period_(poll), on_due_(std::move(on_due)), poll_timer_(loop, [this] {
          on_due_(Reason::Timer);
      }) {}

void KeyScanner::start() {
    edge_watch_.reset();
    last_code_.reset();
    wire::InputLine* line = driver_.link()->interrupt();
    // Discard old edges: DOUT has echoed our commands, and an unpowered chip may have pulled the line low.
    // The last of those edges may not have been reported yet.
    if (line != nullptr) {
        line->take_edges();
    }
    expected_edges_ = 2;
    last_read_ = loop_.now();
    if (line != nullptr && line->supports_edges()) {
        edge_watch_.emplace(loop_, line->fd(), [this] { on_due_(Reason::Edge); });
        edge_watch_->set_priority(loop::Source::Priority::Urgent);
    }
}

void KeyScanner::stop() {
    poll_timer_.stop();
    if (edge_watch_) {
        edge_watch_->stop();
    }
}

void KeyScanner::schedule_next_scan() {
    if (!driver_.scans_keys()) {
        stop();
        return;
    }
    if (edge_watch_ && monitor_.should_watch_edges()) {
        edge_watch_->start();
    } else if (edge_watch_) {
        edge_watch_->stop();
    }
    const bool polls = !edge_watch_ || has_line_without_edges() || monitor_.needs_polling();
    // Reading the key code would wake the chip, but reading the line's level does not.
    if (driver_.asleep() ? !has_line_without_edges() : !(polls || latch_.held())) {
        poll_timer_.stop();
    } else if (!poll_timer_.running()) {
        poll_timer_.set_in(polls ? poll_period_ : release_poll_period);
    }
}

void KeyScanner::set_poll_period(std::chrono::milliseconds poll) {
    if (std::exchange(poll_period_, poll) != poll) {
        poll_timer_.stop();
    }
}

void KeyScanner::delay_poll_until(Instant earliest) {
    if (const auto due = poll_timer_.due()) {
        poll_timer_.set(std::max(*due, earliest));
    }
}

std::vector<keypad::KeyChange> KeyScanner::scan(Reason reason) {
    if (!driver_.scans_keys()) {
        return latch_.lose();
    }
    wire::InputLine* line = driver_.link()->interrupt();
    if (line == nullptr) {
        return update_latch(read(false), false);
    }
    return driver_.pulses_interrupt() ? scan_by_pulse(*line, reason) : scan_by_level(*line, reason);
}

chip::KeyCode KeyScanner::read(bool asserted) {
    last_code_ = driver_.read_key(asserted);
    last_read_ = loop_.now();
    expected_edges_ += driver_.take_own_edges();
    return *last_code_;
}

std::vector<keypad::KeyChange> KeyScanner::update_latch(const chip::KeyCode& code, bool from_interrupt) {
    if (from_interrupt) {
        last_interrupt_ = last_read_;
    }
    // This code looks like a disconnected wire, so the driver probes the chip. The probe restarts the key
    // scan, which may signal the same key again.
    const bool is_repeat_from_probe = code.is_open_line_code && latch_.held() == code.at;
    return latch_.take(code.at, code.pressed, from_interrupt && code.identifies_key && !is_repeat_from_probe);
}

// The first read checks that the chip is present, so it is done even if it wakes the chip.
bool KeyScanner::must_read(Reason reason) const {
    return reason == Reason::Timer && (!driver_.asleep() || !last_code_);
}

bool KeyScanner::consume_edges(unsigned edges) {
    const bool unexpected = edges > expected_edges_;
    expected_edges_ = unexpected ? 0 : std::min(expected_edges_ - edges, max_expected_edges);
    if (edges > 0) {
        monitor_.note_edge();
    }
    return unexpected;
}

// A key pressed before the line was requested has no edge, but it holds the line low until it is read.
std::vector<keypad::KeyChange> KeyScanner::scan_by_level(wire::InputLine& line, Reason reason) {
    const Instant now = loop_.now();
    const wire::Edges edges = line.take_edges();
    InterruptMonitor::Observation observed;
    observed.asserted = !line.is_high();
    expected_edges_ += observed.asserted ? 1 : 0;
    observed.noisy = consume_edges(edges.count);
    if (!observed.asserted && !must_read(reason)) {
        monitor_.observe(observed, now);
        return {};
    }

    const std::optional<chip::KeyCode> previous = last_code_;
    const chip::KeyCode code = read(observed.asserted);
    observed.stays_low = !line.is_high();
    const bool is_genuine = monitor_.observe(observed, now);

    // After a release or a reset, the chip may report any code.
    const bool tapped = previous && !previous->pressed && !code.is_power_on_code;
    if (previous && code != previous && (code.pressed || tapped) && !observed.asserted) {
        monitor_.note_missed_key();
    }
    consume_edges(line.take_edges().count);

    // A glitch on the line must not turn an old code, or the chip's power-on code, into a tap.
    const bool too_quick = edges.count > 0 && now - edges.last < min_tap_duration;
    const bool phantom = !code.pressed && too_quick && (code == previous || code.is_power_on_code);
    return update_latch(code, is_genuine && !phantom);
}

// A pulse leaves no level to check, so only a new code counts as a key. A pulse without one counts as noise.
std::vector<keypad::KeyChange> KeyScanner::scan_by_pulse(wire::InputLine& line, Reason reason) {
    const wire::Edges edges = line.take_edges();
    if (edges.last > last_read_ + max_edge_latency) {
        expected_edges_ = 0;
    }
    const bool asserted = consume_edges(edges.count);
    if (!asserted && !must_read(reason)) {
        return {};
    }
    const std::optional<chip::KeyCode> previous = last_code_;
    expected_edges_ = 0;
    const chip::KeyCode code = read(asserted);
    // This also makes SDA an input again.
    line.is_high();
    const bool is_new_code = code != previous && (code.pressed || !code.is_power_on_code);
    return update_latch(
        code, monitor_.observe({asserted && is_new_code, asserted && !is_new_code, false}, last_read_));
}

bool KeyScanner::has_line_without_edges() const {
    const wire::InputLine* line = driver_.link() != nullptr ? driver_.link()->interrupt() : nullptr;
    return line != nullptr && !line->supports_edges();
}

std::string KeyScanner::warning() const {
    const auto& line = driver_.settings().wiring.interrupt;
    const std::string_view fault_description =
        has_line_without_edges()
            ? "cannot generate interrupts on this board; move the wire to a line that can"
            : monitor_.fault_description();
    if (!line || fault_description.empty()) {
        return "";
    }
    return fmt::format("{}: the interrupt line {} {}. Until then, keys are polled", line->origin.place,
                       line->text(), fault_description);
}

}  // namespace ch45x::panel
