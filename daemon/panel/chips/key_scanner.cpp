#include "panel/chips/key_scanner.hpp"

#include <fmt/core.h>

#include <utility>

namespace ch45x::panel {
namespace {

// A release raises no interrupt. The chips themselves look no more often than this.
constexpr auto release_poll = 20ms;

// A chip takes longer than this to see a key go down and up again.
constexpr auto shortest_tap = 10ms;

// Edges that are close together count as one, so some that are expected never come. Those of two reads are
// enough to remember.
constexpr unsigned most_expected_edges = 8;

// In pulse mode an expected edge that never came must not swallow a key's, so it is given up after this.
constexpr auto longest_latency = 1ms;

}  // namespace

KeyScanner::KeyScanner(loop::Loop& loop, chip::Driver& driver, std::chrono::milliseconds poll,
                       std::function<void(Reason)> on_due)
    : loop_(loop), driver_(driver), poll_(poll), on_due_(std::move(on_due)), timer_(loop, [this] {
          on_due_(Reason::Time);
      }) {}

void KeyScanner::start() {
    edges_.reset();
    last_code_.reset();
    wire::InputLine* line = driver_.link()->interrupt();
    // Until now DOUT echoed our commands, and an unpowered chip may have dragged its line low. The last of
    // those edges may still be on its way.
    if (line != nullptr) {
        line->take_edges();
    }
    expected_edges_ = 2;
    last_read_ = loop_.now();
    if (line != nullptr && line->gives_edges()) {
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
    if (edges_ && monitor_.worth_watching()) {
        edges_->start();
    } else if (edges_) {
        edges_->stop();
    }
    const bool polls = !edges_ || has_line_without_edges() || monitor_.needs_polling();
    // A read would wake the chip, but a look at the line does not.
    if (driver_.asleep() ? !has_line_without_edges() : !(polls || latch_.held())) {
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

std::vector<keypad::KeyChange> KeyScanner::scan(Reason reason) {
    if (!driver_.scans_keys()) {
        return latch_.lose();
    }
    wire::InputLine* line = driver_.link()->interrupt();
    if (line == nullptr) {
        return take(read(false), false);
    }
    return driver_.pulses_interrupt() ? scan_by_pulse(*line, reason) : scan_by_level(*line, reason);
}

chip::KeyCode KeyScanner::read(bool raised) {
    last_code_ = driver_.read_key(raised);
    last_read_ = loop_.now();
    expected_edges_ += driver_.take_own_edges();
    return *last_code_;
}

std::vector<keypad::KeyChange> KeyScanner::take(const chip::KeyCode& code, bool fresh) {
    if (fresh) {
        last_interrupt_ = last_read_;
    }
    // The proof that such a code comes from a chip restarts its key scan, which may raise the key again.
    const bool proved = code.as_an_empty_wire && latch_.held() == code.at;
    return latch_.take(code.at, code.pressed, fresh && code.names_its_key && !proved);
}

// The first read shows that the chip is there, even if that wakes it.
bool KeyScanner::must_read(Reason reason) const {
    return reason == Reason::Time && (!driver_.asleep() || !last_code_);
}

bool KeyScanner::beyond_expected(unsigned edges) {
    const bool more = edges > expected_edges_;
    expected_edges_ = more ? 0 : std::min(expected_edges_ - edges, most_expected_edges);
    if (edges > 0) {
        monitor_.saw_an_edge();
    }
    return more;
}

// A key that came before we listened shows no edge, but it too holds the line low until it is read.
std::vector<keypad::KeyChange> KeyScanner::scan_by_level(wire::InputLine& line, Reason reason) {
    const Instant now = loop_.now();
    const wire::Edges edges = line.take_edges();
    InterruptMonitor::Sighting seen;
    seen.raised = !line.is_high();
    expected_edges_ += seen.raised ? 1 : 0;
    seen.noisy = beyond_expected(edges.count);
    if (!seen.raised && !must_read(reason)) {
        monitor_.judge(seen, now);
        return {};
    }

    const std::optional<chip::KeyCode> before = last_code_;
    const chip::KeyCode code = read(seen.raised);
    seen.stays_low = !line.is_high();
    const bool believed = monitor_.judge(seen, now);

    // A release may leave any code, and so may a reset.
    const bool tapped = before && !before->pressed && !code.as_at_power_on;
    if (before && code != before && (code.pressed || tapped) && !seen.raised) {
        monitor_.missed_key();
    }
    beyond_expected(line.take_edges().count);

    // A dip of the line would turn an old code, or the one that a chip has at power-on, into a tap.
    const bool too_quick = edges.count > 0 && now - edges.last < shortest_tap;
    const bool phantom = !code.pressed && too_quick && (code == before || code.as_at_power_on);
    return take(code, believed && !phantom);
}

// A pulse leaves no level to check, so only a new code is a key. A pulse that brings none counts as noise.
std::vector<keypad::KeyChange> KeyScanner::scan_by_pulse(wire::InputLine& line, Reason reason) {
    const wire::Edges edges = line.take_edges();
    if (edges.last > last_read_ + longest_latency) {
        expected_edges_ = 0;
    }
    const bool raised = beyond_expected(edges.count);
    if (!raised && !must_read(reason)) {
        return {};
    }
    const std::optional<chip::KeyCode> before = last_code_;
    expected_edges_ = 0;
    const chip::KeyCode code = read(raised);
    // This also makes SDA an input again.
    line.is_high();
    const bool news = code != before && (code.pressed || !code.as_at_power_on);
    return take(code, monitor_.judge({raised && news, raised && !news, false}, last_read_));
}

bool KeyScanner::has_line_without_edges() const {
    const wire::InputLine* line = driver_.link() != nullptr ? driver_.link()->interrupt() : nullptr;
    return line != nullptr && !line->gives_edges();
}

std::string KeyScanner::warning() const {
    const auto& line = driver_.settings().wiring.interrupt;
    const std::string_view complaint =
        has_line_without_edges() ? "cannot give interrupts on this board; move the wire to a line that can"
                                 : monitor_.complaint();
    if (!line || complaint.empty()) {
        return "";
    }
    return fmt::format("{}: the interrupt line {} {}. Keys are polled meanwhile", line->origin.place,
                       line->text(), complaint);
}

}  // namespace ch45x::panel
