#include "panel/chips/chip_supervisor.hpp"

namespace ch45x::panel {
namespace {

// Commands are sent in time slices, so that a long chain on a slow board does not delay keys and calls.
constexpr auto max_slice = 10ms;
constexpr auto slice_gap = 1ms;

// A write retries an offline chip. This limit keeps a flood of writes from spending all its time on retries.
constexpr auto min_retry_interval = 200ms;

// This is well below the shortest watchdog period in the datasheets, 220 ms.
constexpr auto watchdog_feed_period = 100ms;

bool is_device_error(const Error& error) {
    return error.cause() == Cause::Device || error.cause() == Cause::Forbidden;
}

bool is_wire_error(const Error& error) {
    return is_device_error(error) || error.cause() == Cause::NoAnswer || error.cause() == Cause::TimedOut;
}

}  // namespace

ChipSupervisor::ChipSupervisor(loop::Loop& loop, wire::PinPool& pins, Options options)
    : loop_(loop),
      options_(std::move(options)),
      driver_(options_.chip, pins),
      scanner_(loop, driver_, options_.poll, [this](KeyScanner::Reason reason) { scan(reason); }),
      slice_timer_(loop, [this] { run_slice(); }),
      retry_timer_(loop,
                   [this] {
                       phase_ = Phase::StartPending;
                       run_slice();
                   }),
      refresh_timer_(loop, [this] { refresh(); }),
      watchdog_timer_(loop, [this] { feed_watchdog(); }) {
    watchdog_timer_.set_priority(loop::Source::Priority::Urgent);
}

void ChipSupervisor::show(const chip::TargetState& target, std::uint64_t serial) {
    driver_.set_target(target);
    target_serial_ = serial;
    if (phase_ == Phase::Offline && loop_.now() - last_start_ >= min_retry_interval) {
        phase_ = Phase::StartPending;
    }
    if (!slice_timer_.running()) {
        run_slice();
    }
}

void ChipSupervisor::set_periods(std::chrono::milliseconds refresh, std::chrono::milliseconds poll) {
    if (std::exchange(options_.refresh, refresh) != refresh) {
        refresh_timer_.stop();
    }
    scanner_.set_poll_period(poll);
}

void ChipSupervisor::run_slice() {
    send_pending(loop_.now() + max_slice);
}

void ChipSupervisor::send_pending(std::optional<Instant> deadline) {
    slice_timer_.stop();
    while (phase_ != Phase::Offline && !try_action([&] { send_commands(deadline); })) {
    }
    if (phase_ == Phase::Offline) {
        sent_serial_ = target_serial_;
    }
    options_.on_progress();
}

void ChipSupervisor::send_commands(std::optional<Instant> deadline) {
    if (phase_ == Phase::StartPending) {
        phase_ = Phase::Starting;
        in_batch_ = false;
        last_start_ = loop_.now();
        retry_timer_.stop();
        driver_.start(!problem_.empty());
    }
    while (true) {
        if (!in_batch_) {
            driver_.plan();
            planned_serial_ = target_serial_;
            in_batch_ = driver_.busy();
        }
        if (!in_batch_) {
            sent_serial_ = planned_serial_;
            set_timers();
            return;
        }
        if (deadline && loop_.now() >= *deadline) {
            // Other work runs first, then a poll if one is due, and then the next slice.
            scanner_.delay_poll_until(loop_.now() + slice_gap);
            slice_timer_.set_in(2 * slice_gap);
            return;
        }
        if (driver_.busy()) {
            driver_.step();
        } else {
            end_batch();
        }
    }
}

void ChipSupervisor::end_batch() {
    in_batch_ = false;
    if (phase_ == Phase::Starting) {
        scanner_.start();
    }
    // An interrupt pulse on SDA is lost while SDA is an output, so the chip has to be read.
    const bool needs_check = std::exchange(check_pending_, false) || settings().uses_sda_interrupt();
    if (phase_ == Phase::Starting || (needs_check && !driver_.asleep())) {
        check_chip();
    } else if (settings().uses_sda_interrupt()) {
        driver_.link()->interrupt()->take_edges();
    }
    // The chip answers now, but it may still have been in reset during the first commands.
    if (phase_ == Phase::Starting && (faults_ > 0 || !problem_.empty())) {
        driver_.invalidate();
    }
    phase_ = Phase::Running;
    sent_serial_ = planned_serial_;
    if (!std::exchange(problem_, "").empty()) {
        log::info(fmt::format("{}: the {} is back", options_.panel, describe(settings())),
                  log_fields(log::online_id));
    }
}

// If a chip does not acknowledge, only a read can show that it is present.
void ChipSupervisor::check_chip() {
    if (!driver_.scans_keys() && driver_.link()->acknowledges() == false && settings().model->key_digs > 0) {
        driver_.read_key(false);
    }
    report_keys(scanner_.scan(KeyScanner::Reason::Timer));
}

void ChipSupervisor::set_timers() {
    // If a chip command has stopped the key scan, the release of a key would never be seen.
    if (driver_.asleep() || !driver_.scans_keys()) {
        report_keys(scanner_.release_keys());
    }
    scanner_.schedule_next_scan();
    if (driver_.asleep() || options_.refresh == 0ms) {
        refresh_timer_.stop();
    } else if (!refresh_timer_.running()) {
        refresh_timer_.set_in(options_.refresh);
    }
    if (driver_.watchdog_needs_feeding() && !watchdog_timer_.running()) {
        watchdog_timer_.set_in(watchdog_feed_period);
    }
    if (std::string warning = scanner_.warning(); warning != warning_) {
        warning_ = std::move(warning);
        if (warning_.empty()) {
            log::info(fmt::format("{}: the interrupt line works again", options_.panel), log_fields());
        } else {
            log::warning(fmt::format("{}: {}", options_.panel, warning_), log_fields());
        }
    }
}

// A restart is deferred to the slice timer, because it would destroy the event source that called this.
void ChipSupervisor::scan(KeyScanner::Reason reason) {
    const bool was_asleep = driver_.asleep();
    const Instant start = loop_.now();
    const bool scanned = try_action([&] {
        report_keys(scanner_.scan(reason));
        scanner_.schedule_next_scan();
    });
    const bool was_reset = scanned && scanner_.suspects_reset();
    if (was_reset) {
        invalidate();
    }
    if (slice_timer_.running() && loop_.now() - start > max_slice) {
        slice_timer_.set_in(slice_gap);
    } else if ((!scanned || was_reset || was_asleep || scanner_.warning() != warning_) &&
               !slice_timer_.running()) {
        slice_timer_.set_in(0ms);
    }
}

void ChipSupervisor::feed_watchdog() {
    if (phase_ != Phase::Running || !driver_.watchdog_needs_feeding()) {
        return;
    }
    if (try_action([&] { driver_.feed_watchdog(); })) {
        watchdog_timer_.set_in(watchdog_feed_period);
    }
    if ((phase_ != Phase::Running || settings().uses_sda_interrupt()) && !slice_timer_.running()) {
        slice_timer_.set_in(0ms);
    }
}

void ChipSupervisor::invalidate() {
    if (!driver_.asleep()) {
        driver_.invalidate();
        check_pending_ = true;
    }
}

void ChipSupervisor::refresh() {
    invalidate();
    if (!slice_timer_.running()) {
        run_slice();
    }
}

void ChipSupervisor::run_command(const std::function<void(chip::Driver&)>& command) {
    flush();
    if (phase_ != Phase::Running) {
        throw Error(Cause::Offline, "the chip is offline: {}", problem_);
    }
    std::optional<Error> command_error;
    try {
        command(driver_);
    } catch (const Error& error) {
        command_error = error;
        if (is_wire_error(error)) {
            handle_fault(error);
        }
    }
    flush();
    if (command_error) {
        throw Error(*command_error);
    }
}

bool ChipSupervisor::try_action(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const Error& error) {
        handle_fault(error);
    } catch (const std::exception& error) {
        handle_fault(Error(Cause::Failed, "{}", error.what()));
    }
    return false;
}

void ChipSupervisor::handle_fault(const Error& error) {
    scanner_.stop();
    refresh_timer_.stop();
    if (is_device_error(error)) {
        driver_.close();
    }
    // The first error only restarts the chip. That is enough after a reset, or after noise in a frame.
    if (phase_ == Phase::Running) {
        ++faults_;
        last_fault_ = {loop_.now(), error.what()};
        log::debug(fmt::format("{}: restarting the chip after a fault: {}", options_.panel, error.what()),
                   log_fields());
        phase_ = Phase::StartPending;
        return;
    }
    phase_ = Phase::Offline;
    retry_timer_.set_in(options_.refresh == 0ms ? loop::retry_period
                                                : std::clamp(options_.refresh, 50ms, loop::retry_period));
    if (std::exchange(problem_, error.what()).empty()) {
        log::warning(fmt::format("{} is offline: {}", options_.panel, problem_), log_fields(log::offline_id));
    }
    report_keys(scanner_.release_keys());
}

void ChipSupervisor::report_keys(const std::vector<keypad::KeyChange>& changes) const {
    for (keypad::KeyChange change : changes) {
        change.found = phase_ == Phase::Starting;
        options_.on_key(change);
    }
}

log::Fields ChipSupervisor::log_fields(std::string_view id) const {
    return {options_.panel, describe(settings()), id};
}

State ChipSupervisor::state() const {
    if (!problem_.empty()) {
        return State::Offline;
    }
    const bool four_wires = settings().wiring.kind == wire::Kind::FourLines;
    const bool can_be_read = four_wires ? driver_.scans_keys() : settings().model->key_digs > 0;
    return can_be_read || (driver_.link() != nullptr && driver_.link()->acknowledges() == true)
               ? State::Ok
               : State::Unconfirmed;
}

}  // namespace ch45x::panel
