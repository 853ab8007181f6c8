#pragma once

#include "chip/driver.hpp"
#include "keypad/latch.hpp"
#include "loop/loop.hpp"
#include "panel/interrupt_judge.hpp"

namespace ch45x::panel {

/// Knows when to read one chip's key code, and what to make of it.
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
    std::vector<keypad::Change> scan(Reason reason);
    std::vector<keypad::Change> lose_keys() { return latch_.lose(); }

    /// Waits for an edge, or the next poll, or for nothing, as the chip's state requires.
    void wait();

    /// It counts from the next `wait`.
    void set_poll(std::chrono::milliseconds poll);
    void poll_no_sooner_than(Instant soonest);

    /// Empty while the interrupt line is sound.
    [[nodiscard]] std::string warning() const;

private:
    std::vector<keypad::Change> scan_by_level(wire::InputLine& line, Reason reason);
    std::vector<keypad::Change> scan_by_pulse(wire::InputLine& line, Reason reason);
    chip::KeyCode read(bool raised);

    loop::Loop& loop_;
    chip::Driver& driver_;
    std::chrono::milliseconds poll_;
    std::function<void(Reason)> on_due_;
    loop::Timer timer_;
    std::optional<loop::Watch> edges_;
    keypad::Latch latch_;
    InterruptJudge judge_;
    std::optional<chip::KeyCode> last_code_;
    Instant last_read_;
};

}  // namespace ch45x::panel
