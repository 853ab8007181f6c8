#pragma once

#include "common/error.hpp"
#include "common/system/log.hpp"
#include "common/text/enum_names.hpp"
#include "panel/chips/key_scanner.hpp"

namespace ch45x::panel {

/// The values are ordered from best to worst.
enum class State { Ok, Unconfirmed, Offline };

inline constexpr auto state_names = std::to_array<EnumName<State>>(
    {{State::Ok, "ok"}, {State::Unconfirmed, "unconfirmed"}, {State::Offline, "offline"}});

/// Drives one chip, or one chain: sends its target state, reads its keys, and restarts it after a fault.
class ChipSupervisor {
public:
    struct Options {
        std::string panel;
        chip::Settings chip;
        std::chrono::milliseconds refresh;
        std::chrono::milliseconds poll;
        std::function<void(keypad::KeyChange)> on_key;
        std::function<void()> on_progress;  ///< `sent_serial`, `state` or `warning` may have changed.
    };

    ChipSupervisor(loop::Loop& loop, wire::PinPool& pins, Options options);

    /// Sends one time slice of commands now, and the rest in later slices between the loop's other work.
    void show(const chip::TargetState& target, std::uint64_t serial);

    /// Returns the serial of the last target that was sent, or that was skipped because the chip is offline.
    [[nodiscard]] std::uint64_t sent_serial() const { return sent_serial_; }

    /// The new periods take effect at the next `show`.
    void set_periods(std::chrono::milliseconds refresh, std::chrono::milliseconds poll);

    /// Makes the next `show` send every register and read the chip, unless the chip is asleep.
    void invalidate();

    /// Sends all pending commands now.
    void flush() { send_pending(std::nullopt); }

    /// Passes the driver to `command`, which sends a datasheet command. A wire error counts as a fault.
    void run_command(const std::function<void(chip::Driver&)>& command);

    [[nodiscard]] const chip::Settings& settings() const { return driver_.settings(); }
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

    /// Do not access the wire through this reference; use `run_command` for that.
    chip::Driver& driver() { return driver_; }
    [[nodiscard]] const chip::Driver& driver() const { return driver_; }

private:
    /// `Offline` waits for a retry. `Starting` lasts until the first batch of commands has been sent.
    enum class Phase { Offline, StartPending, Starting, Running };

    void send_pending(std::optional<Instant> deadline);
    void run_slice();
    void send_commands(std::optional<Instant> deadline);
    void end_batch();
    void set_timers();
    void check_chip();
    void scan(KeyScanner::Reason reason);
    void refresh();
    void feed_watchdog();

    /// Runs `action`. If it throws, handles that as a fault and returns false.
    bool try_action(const std::function<void()>& action);
    void handle_fault(const Error& error);
    void report_keys(const std::vector<keypad::KeyChange>& changes) const;
    [[nodiscard]] log::Fields log_fields(std::string_view id = {}) const;

    loop::Loop& loop_;
    Options options_;
    chip::Driver driver_;
    KeyScanner scanner_;
    loop::Timer slice_timer_;
    loop::Timer retry_timer_;
    loop::Timer refresh_timer_;
    loop::Timer watchdog_timer_;

    Phase phase_ = Phase::StartPending;
    bool in_batch_ = false;
    bool check_pending_ = false;
    Instant last_start_;
    std::uint64_t target_serial_ = 0;
    std::uint64_t planned_serial_ = 0;
    std::uint64_t sent_serial_ = 0;
    std::uint64_t faults_ = 0;
    std::optional<Fault> last_fault_;
    std::string problem_;
    std::string warning_;
};

}  // namespace ch45x::panel
