#include "common/system/loop.hpp"

#include <systemd/sd-event.h>

#include <csignal>

#include "common/error.hpp"
#include "common/system/file.hpp"
#include "common/system/log.hpp"

namespace ch45x::loop {
namespace {

// sd-event's default lets a timer be 250 ms late.
constexpr std::uint64_t timer_accuracy_usec = 1;

int check(int result) {
    if (result < 0) {
        throw Error(Cause::Failed, "the event loop failed: {}", errno_text(-result));
    }
    return result;
}

sd_event* new_event() {
    sd_event* event = nullptr;
    check(sd_event_new(&event));
    return event;
}

}  // namespace

Loop::Loop() : event_(new_event(), sd_event_unref) {}

int Loop::run() {
    check(sd_event_set_watchdog(event_.get(), 1));
    return check(sd_event_loop(event_.get()));
}

void Loop::exit(int status) {
    sd_event_exit(event_.get(), status);
}

bool Loop::run_once(std::chrono::microseconds patience) {
    return check(sd_event_run(event_.get(), static_cast<std::uint64_t>(patience.count()))) > 0;
}

Source::~Source() {
    sd_event_source_disable_unref(source_);
}

void Source::stop() {
    sd_event_source_set_enabled(source_, SD_EVENT_OFF);
}

bool Source::running() const {
    return sd_event_source_get_enabled(source_, nullptr) > 0;
}

void Source::set_priority(Priority priority) {
    sd_event_source_set_priority(source_, static_cast<std::int64_t>(priority));
}

bool Source::guard(const Callback& callback) {
    try {
        callback();
        return true;
    } catch (const std::exception& problem) {
        log::error(problem.what());
        return false;
    }
}

Timer::Timer(Loop& loop, Callback callback)
    : Source([this, callback = std::move(callback)] {
          if (!guard(callback) && !running()) {
              set_in(retry_period);
          }
      }) {
    check(sd_event_add_time(loop.get(), &source_, CLOCK_MONOTONIC, 0, timer_accuracy_usec,
                            dispatch<std::uint64_t>, static_cast<Source*>(this)));
    stop();
}

void Timer::set_or_stop(std::optional<Instant> due) {
    if (due) {
        set(*due);
    } else {
        stop();
    }
}

void Timer::set(Instant due) {
    due_ = due;
    const auto usec = std::chrono::ceil<std::chrono::microseconds>(due.time_since_epoch());
    sd_event_source_set_time(source_, static_cast<std::uint64_t>(usec.count()));
    sd_event_source_set_enabled(source_, SD_EVENT_ONESHOT);
}

Deferred::Deferred(Loop& loop, Callback callback) : Source(std::move(callback)) {
    check(sd_event_add_defer(loop.get(), &source_, dispatch<>, static_cast<Source*>(this)));
    stop();
}

void Deferred::schedule() {
    sd_event_source_set_enabled(source_, SD_EVENT_ONESHOT);
}

IoWatch::IoWatch(Loop& loop, int fd, Callback callback) : Source(std::move(callback)) {
    check(sd_event_add_io(loop.get(), &source_, fd, EPOLLIN, dispatch<int, std::uint32_t>,
                          static_cast<Source*>(this)));
}

void IoWatch::start() {
    sd_event_source_set_enabled(source_, SD_EVENT_ON);
}

void IoWatch::set_events(std::uint32_t events) {
    sd_event_source_set_io_events(source_, events);
}

void IoWatch::set_prepare_callback(Callback prepare) {
    prepare_ = std::move(prepare);
    check(sd_event_source_set_prepare(source_, [](sd_event_source* /*source*/, void* self) {
        guard(static_cast<IoWatch*>(static_cast<Source*>(self))->prepare_);
        return 0;
    }));
}

Signal::Signal(Loop& loop, int number, Callback callback) : Source(std::move(callback)) {
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, number);
    check_syscall(sigprocmask(SIG_BLOCK, &blocked, nullptr), "block a signal");
    check(sd_event_add_signal(loop.get(), &source_, number, dispatch<const signalfd_siginfo*>,
                              static_cast<Source*>(this)));
}

}  // namespace ch45x::loop
