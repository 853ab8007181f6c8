#pragma once

#include "common/error.hpp"
#include "common/system/log.hpp"
#include "panel/chips/health.hpp"
#include "panel/chips/key_scanner.hpp"

namespace ch45x::panel {

/// Keeps one chip, or one chain, showing its picture and giving keys, whatever happens to it.
class ChipSupervisor {
public:
    struct Setup {
        std::string panel;
        chip::Settings chip;
        std::chrono::milliseconds refresh;
        std::chrono::milliseconds poll;
        std::function<void(keypad::KeyChange)> on_key;
        std::function<void()> on_progress;  ///< `shown`, `state` or `warning` may have changed.
    };

    ChipSupervisor(loop::Loop& loop, wire::PinPool& pins, Setup setup);

    /// Sends what it can now, and the rest in slices between the loop's other work.
    void show(const chip::TargetState& picture, std::uint64_t serial);

    /// The serial of the last picture that is on the wire, or that cannot be for now.
    [[nodiscard]] std::uint64_t shown() const { return shown_; }

    /// They count from the next `show`.
    void set_periods(std::chrono::milliseconds refresh, std::chrono::milliseconds poll);

    /// The next `show` sends everything again and reads the chip, unless that would wake it.
    void invalidate();

    /// Sends the rest without a break.
    void finish();

    /// Lends the driver out for a datasheet command.
    void use(const std::function<void(chip::Driver&)>& command);

    [[nodiscard]] State state() const;
    [[nodiscard]] const std::string& problem() const { return problem_; }
    [[nodiscard]] const std::string& warning() const { return warning_; }
    [[nodiscard]] std::uint64_t faults() const { return faults_; }

    struct Fault {
        Instant at;
        std::string what;
    };
    [[nodiscard]] const std::optional<Fault>& last_fault() const { return last_fault_; }
    [[nodiscard]] std::optional<Instant> last_interrupt() const { return scanner_.last_interrupt(); }

    /// Only `use` may have it touch the wire.
    chip::Driver& driver() { return driver_; }
    [[nodiscard]] const chip::Driver& driver() const { return driver_; }

private:
    enum class Phase { Waiting, Due, Starting, Up };

    void work(std::optional<Instant> deadline);
    void work_a_slice();
    void advance(std::optional<Instant> deadline);
    void end_batch();
    void set_timers();
    void check_chip();
    void scan(KeyScanner::Reason reason);
    void refresh();
    void feed_watchdog();

    /// Runs `act`, and treats an error from the wire as a fault.
    bool attempt(const std::function<void()>& act);
    void fail(const Error& problem);
    void tell(const std::vector<keypad::KeyChange>& changes) const;
    [[nodiscard]] log::Fields fields(std::string_view id = {}) const;

    loop::Loop& loop_;
    Setup setup_;
    chip::Driver driver_;
    KeyScanner scanner_;
    loop::Timer next_slice_;
    loop::Timer next_try_;
    loop::Timer next_refresh_;
    loop::Timer next_feed_;

    Phase phase_ = Phase::Due;
    bool in_batch_ = false;
    bool check_due_ = false;
    Instant tried_at_;
    std::uint64_t wanted_ = 0;
    std::uint64_t planned_ = 0;
    std::uint64_t shown_ = 0;
    std::uint64_t faults_ = 0;
    std::optional<Fault> last_fault_;
    std::string problem_;
    std::string warning_;
};

}  // namespace ch45x::panel
