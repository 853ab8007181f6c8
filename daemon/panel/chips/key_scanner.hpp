#pragma once

#include "chip/driver.hpp"
#include "common/system/loop.hpp"
#include "keypad/latch.hpp"
#include "panel/chips/interrupt_monitor.hpp"

namespace ch45x::panel {

/// Knows when to read one chip's key code, and what to make of it.
///
/// An edge is only a reason to look. A read makes edges of its own on DOUT, and they may turn up at any time
/// after it, so keys are told by the line's level and by the code.
class KeyScanner {
public:
    enum class Reason { Edge, Time };

    /// `on_due` should call `scan`.
    KeyScanner(loop::Loop& loop, chip::Driver& driver, std::chrono::milliseconds poll,
               std::function<void(Reason)> on_due);

    /// The driver has started, or is about to lose its lines.
    void start();
    void stop();

    /// DIGs are counted from the chip's first.
    std::vector<keypad::KeyChange> scan(Reason reason);
    std::vector<keypad::KeyChange> lose_keys() { return latch_.lose(); }

    /// Waits for an edge, or the next poll, or for nothing, as the chip's state requires.
    void wait();

    /// It counts from the next `wait`.
    void set_poll(std::chrono::milliseconds poll);
    void poll_no_sooner_than(Instant soonest);

    /// Empty while the interrupt line is sound.
    [[nodiscard]] std::string warning() const;

    /// When the line last brought a key.
    [[nodiscard]] std::optional<Instant> last_interrupt() const { return last_interrupt_; }

    /// A reset takes an interrupt pin that is also a SEG out of its mode, and then it is low.
    [[nodiscard]] bool suspects_a_reset() const { return monitor_.newly_low(); }

private:
    std::vector<keypad::KeyChange> scan_by_level(wire::InputLine& line, Reason reason);
    std::vector<keypad::KeyChange> scan_by_pulse(wire::InputLine& line, Reason reason);
    [[nodiscard]] bool must_read(Reason reason) const;
    chip::KeyCode read(bool raised);
    std::vector<keypad::KeyChange> take(const chip::KeyCode& code, bool fresh);

    /// Strikes `edges` off those that are expected, and says whether there were more.
    bool beyond_expected(unsigned edges);
    [[nodiscard]] bool has_line_without_edges() const;

    loop::Loop& loop_;
    chip::Driver& driver_;
    std::chrono::milliseconds poll_;
    std::function<void(Reason)> on_due_;
    loop::Timer timer_;
    std::optional<loop::IoWatch> edges_;
    keypad::Latch latch_;
    InterruptMonitor monitor_;
    std::optional<chip::KeyCode> last_code_;
    Instant last_read_;
    unsigned expected_edges_ = 0;
    std::optional<Instant> last_interrupt_;
};

}  // namespace ch45x::panel
