#include "panel/chips/chip_supervisor.hpp"

namespace ch45x::panel {
namespace {

// A long chain on a slow board must leave room for keys and calls.
constexpr auto slice = 10ms;
constexpr auto gap = 1ms;

// A write tries an offline chip again, but a flood of writes should not spend its time on that.
constexpr auto least_between_tries = 200ms;

// Well within the shortest period that the sheets give, 220 ms.
constexpr auto feed_period = 100ms;

bool is_from_the_device(const Error& problem) {
    return problem.cause() == Cause::Device || problem.cause() == Cause::Forbidden;
}

bool is_from_the_wire(const Error& problem) {
    return is_from_the_device(problem) || problem.cause() == Cause::NoAnswer ||
           problem.cause() == Cause::TimedOut;
}

}  // namespace

ChipSupervisor::ChipSupervisor(loop::Loop& loop, wire::PinPool& pins, Setup setup)
    : loop_(loop),
      setup_(std::move(setup)),
      driver_(setup_.chip, pins),
      scanner_(loop, driver_, setup_.poll, [this](KeyScanner::Reason reason) { scan(reason); }),
      next_slice_(loop, [this] { work_a_slice(); }),
      next_try_(loop,
                [this] {
                    phase_ = Phase::Due;
                    work_a_slice();
                }),
      next_refresh_(loop, [this] { refresh(); }),
      next_feed_(loop, [this] { feed_watchdog(); }) {
    next_feed_.set_priority(loop::Source::Priority::Urgent);
}

void ChipSupervisor::show(const chip::TargetState& picture, std::uint64_t serial) {
    driver_.set_target(picture);
    wanted_ = serial;
    if (phase_ == Phase::Waiting && loop_.now() - tried_at_ >= least_between_tries) {
        phase_ = Phase::Due;
    }
    if (!next_slice_.running()) {
        work_a_slice();
    }
}

void ChipSupervisor::set_periods(std::chrono::milliseconds refresh, std::chrono::milliseconds poll) {
    if (std::exchange(setup_.refresh, refresh) != refresh) {
        next_refresh_.stop();
    }
    scanner_.set_poll(poll);
}

void ChipSupervisor::finish() {
    work(std::nullopt);
}

void ChipSupervisor::work_a_slice() {
    work(loop_.now() + slice);
}

void ChipSupervisor::work(std::optional<Instant> deadline) {
    next_slice_.stop();
    while (phase_ != Phase::Waiting && !attempt([&] { advance(deadline); })) {
    }
    if (phase_ == Phase::Waiting) {
        shown_ = wanted_;
    }
    setup_.on_progress();
}

void ChipSupervisor::advance(std::optional<Instant> deadline) {
    if (phase_ == Phase::Due) {
        phase_ = Phase::Starting;
        in_batch_ = false;
        tried_at_ = loop_.now();
        next_try_.stop();
        driver_.start(!problem_.empty());
    }
    while (true) {
        if (!in_batch_) {
            driver_.plan();
            planned_ = wanted_;
            in_batch_ = driver_.busy();
        }
        if (!in_batch_) {
            shown_ = planned_;
            set_timers();
            return;
        }
        if (deadline && loop_.now() >= *deadline) {
            // A poll that is due goes before the next slice, and other work before both.
            scanner_.poll_no_sooner_than(loop_.now() + gap);
            next_slice_.set_in(2 * gap);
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
    // While SDA was an output, a pulse on it went unheard.
    const bool due = std::exchange(check_due_, false) || driver_.settings().listens_on_sda();
    if (phase_ == Phase::Starting || (due && !driver_.asleep())) {
        check_chip();
    } else if (driver_.settings().listens_on_sda()) {
        driver_.link()->interrupt()->take_edges();
    }
    // The chip answers now, but may have come out of its reset too late for the first commands.
    if (phase_ == Phase::Starting && (faults_ > 0 || !problem_.empty())) {
        driver_.invalidate();
    }
    phase_ = Phase::Up;
    shown_ = planned_;
    if (!std::exchange(problem_, "").empty()) {
        log::info(fmt::format("{}: the {} is back", setup_.panel, describe(driver_.settings())),
                  fields(log::online_id));
    }
}

// A chip that does not acknowledge shows that it is there only by answering a read.
void ChipSupervisor::check_chip() {
    if (!driver_.scans_keys() && driver_.link()->acknowledges() == false &&
        driver_.settings().model->key_digs > 0) {
        driver_.read_key(false);
    }
    tell(scanner_.scan(KeyScanner::Reason::Time));
}

void ChipSupervisor::set_timers() {
    // After a chip command that ends the scan, no release would ever be seen.
    if (driver_.asleep() || !driver_.scans_keys()) {
        tell(scanner_.lose_keys());
    }
    scanner_.wait();
    if (driver_.asleep() || setup_.refresh == 0ms) {
        next_refresh_.stop();
    } else if (!next_refresh_.running()) {
        next_refresh_.set_in(setup_.refresh);
    }
    if (driver_.needs_feeding() && !next_feed_.running()) {
        next_feed_.set_in(feed_period);
    }
    if (std::string warning = scanner_.warning(); warning != warning_) {
        warning_ = std::move(warning);
        if (warning_.empty()) {
            log::info(fmt::format("{}: the interrupt line works again", setup_.panel), fields());
        } else {
            log::warning(fmt::format("{}: {}", setup_.panel, warning_), fields());
        }
    }
}

// A restart is left to a later turn, since it would destroy the source that called this.
void ChipSupervisor::scan(KeyScanner::Reason reason) {
    const bool was_asleep = driver_.asleep();
    const Instant start = loop_.now();
    const bool read = attempt([&] {
        tell(scanner_.scan(reason));
        scanner_.wait();
    });
    const bool was_reset = read && scanner_.suspects_a_reset();
    if (was_reset) {
        invalidate();
    }
    if (next_slice_.running() && loop_.now() - start > slice) {
        next_slice_.set_in(gap);
    } else if ((!read || was_reset || was_asleep || scanner_.warning() != warning_) &&
               !next_slice_.running()) {
        next_slice_.set_in(0ms);
    }
}

void ChipSupervisor::feed_watchdog() {
    if (phase_ != Phase::Up || !driver_.needs_feeding()) {
        return;
    }
    if (attempt([&] { driver_.feed_watchdog(); })) {
        next_feed_.set_in(feed_period);
    }
    if ((phase_ != Phase::Up || driver_.settings().listens_on_sda()) && !next_slice_.running()) {
        next_slice_.set_in(0ms);
    }
}

void ChipSupervisor::invalidate() {
    if (!driver_.asleep()) {
        driver_.invalidate();
        check_due_ = true;
    }
}

void ChipSupervisor::refresh() {
    invalidate();
    if (!next_slice_.running()) {
        work_a_slice();
    }
}

void ChipSupervisor::use(const std::function<void(chip::Driver&)>& command) {
    finish();
    if (phase_ != Phase::Up) {
        throw Error(Cause::Offline, "the chip is offline: {}", problem_);
    }
    std::optional<Error> failure;
    try {
        command(driver_);
    } catch (const Error& problem) {
        failure = problem;
        if (is_from_the_wire(problem)) {
            fail(problem);
        }
    }
    finish();
    if (failure) {
        throw Error(*failure);
    }
}

bool ChipSupervisor::attempt(const std::function<void()>& act) {
    try {
        act();
        return true;
    } catch (const Error& problem) {
        fail(problem);
    } catch (const std::exception& problem) {
        fail(Error(Cause::Failed, "{}", problem.what()));
    }
    return false;
}

void ChipSupervisor::fail(const Error& problem) {
    scanner_.stop();
    next_refresh_.stop();
    if (is_from_the_device(problem)) {
        driver_.close();
    }
    // A chip that was reset, or a frame that was hit by noise, needs only a fresh start.
    if (phase_ == Phase::Up) {
        ++faults_;
        last_fault_ = {loop_.now(), problem.what()};
        log::debug(fmt::format("{}: starting again after: {}", setup_.panel, problem.what()), fields());
        phase_ = Phase::Due;
        return;
    }
    phase_ = Phase::Waiting;
    next_try_.set_in(setup_.refresh == 0ms ? loop::retry_period
                                           : std::clamp(setup_.refresh, 50ms, loop::retry_period));
    if (std::exchange(problem_, problem.what()).empty()) {
        log::warning(fmt::format("{} is offline: {}", setup_.panel, problem_), fields(log::offline_id));
    }
    tell(scanner_.lose_keys());
}

void ChipSupervisor::tell(const std::vector<keypad::KeyChange>& changes) const {
    for (keypad::KeyChange change : changes) {
        change.found = phase_ == Phase::Starting;
        setup_.on_key(change);
    }
}

log::Fields ChipSupervisor::fields(std::string_view id) const {
    return {setup_.panel, describe(driver_.settings()), id};
}

State ChipSupervisor::state() const {
    if (!problem_.empty()) {
        return State::Offline;
    }
    const bool four_wires = driver_.settings().wiring.kind == wire::Kind::FourLines;
    const bool can_be_read = four_wires ? driver_.scans_keys() : driver_.settings().model->key_digs > 0;
    return can_be_read || (driver_.link() != nullptr && driver_.link()->acknowledges() == true)
               ? State::Ok
               : State::Unconfirmed;
}

}  // namespace ch45x::panel
