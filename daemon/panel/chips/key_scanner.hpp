#pragma once

#include "chip/driver.hpp"
#include "common/system/loop.hpp"
#include "keypad/latch.hpp"
#include "panel/chips/interrupt_monitor.hpp"

namespace ch45x::panel {

/// Decides when to read one chip's key code, and turns the codes into presses and releases.
///
/// An edge on the interrupt line does not prove that there is a key. A read causes its own edges on DOUT, and
/// the kernel may report them at any later time. So keys are detected from the line's level and the code.
class KeyScanner {
public:
    enum class Reason { Edge, Timer };

    /// `on_due` should call `scan`.
    KeyScanner(loop::Loop& loop, chip::Driver& driver, std::chrono::milliseconds poll,
               std::function<void(Reason)> on_due);

    /// Call `start` after the driver has started, and `stop` before it releases its lines.
    void start();
    void stop();

    /// DIG numbers in the result are relative to this chip.
    std::vector<keypad::KeyChange> scan(Reason reason);
    std::vector<keypad::KeyChange> release_keys() { return latch_.lose(); }

    /// Enables or disables the edge watch and the poll timer, as the chip's state requires.
    void schedule_next_scan();

    /// The new period takes effect at the next `schedule_next_scan`.
    void set_poll_period(std::chrono::milliseconds poll);
    void delay_poll_until(Instant earliest);

    /// Returns what is wrong with the interrupt line, or an empty string.
    [[nodiscard]] std::string warning() const;

    /// Returns when the interrupt line last signalled a key.
    [[nodiscard]] std::optional<Instant> last_interrupt() const { return last_interrupt_; }

    /// If the interrupt pin is also a SEG, a reset makes it a SEG again, and then it stays low.
    [[nodiscard]] bool suspects_reset() const { return monitor_.just_stayed_low(); }

private:
    std::vector<keypad::KeyChange> scan_by_level(wire::InputLine& line, Reason reason);
    std::vector<keypad::KeyChange> scan_by_pulse(wire::InputLine& line, Reason reason);
    [[nodiscard]] bool must_read(Reason reason) const;
    chip::KeyCode read(bool asserted);
    std::vector<keypad::KeyChange> update_latch(const chip::KeyCode& code, bool from_interrupt);

    /// Subtracts `edges` from the expected edges. Returns true if there were more than expected.
    bool consume_edges(unsigned edges);
    [[nodiscard]] bool has_line_without_edges() const;

    loop::Loop& loop_;
    chip::Driver& driver_;
    std::chrono::milliseconds poll_period_;
    std::function<void(Reason)> on_due_;
    loop::Timer poll_timer_;
    std::optional<loop::IoWatch> edge_watch_;
    keypad::Latch latch_;
    InterruptMonitor monitor_;
    std::optional<chip::KeyCode> last_code_;
    Instant last_read_;
    unsigned expected_edges_ = 0;
    std::optional<Instant> last_interrupt_;
};

}  // namespace ch45x::panel
