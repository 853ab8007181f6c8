#include "common/system/loop.hpp"

#include <systemd/sd-event.h>

#include <csignal>

#include "common/error.hpp"
#include "common/system/file.hpp"
#include "common/system/log.hpp"

namespace ch45x::loop {
namespace {

// With sd-event's default accuracy, a timer may be 250 ms late.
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

void Clock::set_deadline(sd_event_source* timer, Instant due) {
    const auto usec = std::chrono::ceil<std::chrono::microseconds>(due.time_since_epoch());
    sd_event_source_set_time(timer, static_cast<std::uint64_t>(usec.count()));
}

Loop::Loop(Clock& clock) : clock_(clock), event_(new_event(), sd_event_unref) {}

// The wall clock is read first, so that a timer which is set for a time of day never fires early.
Moment Loop::moment() const {
    const WallTime wall = clock_.wall_time();
    return {now(), wall};
}

int Loop::run() {
    check(sd_event_set_watchdog(event_.get(), 1));
    return check(sd_event_loop(event_.get()));
}

void Loop::exit(int status) {
    sd_event_exit(event_.get(), status);
}

bool Loop::run_once(std::chrono::microseconds timeout) {
    return check(sd_event_run(event_.get(), static_cast<std::uint64_t>(timeout.count()))) > 0;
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

bool Source::call_and_log(const Callback& callback) {
    try {
        callback();
        return true;
    } catch (const std::exception& error) {
        log::error(error.what());
        return false;
    }
}

Timer::Timer(Loop& loop, Callback callback)
    : Source([this, callback = std::move(callback)] {
          if (!call_and_log(callback) && !running()) {
              set_in(retry_period);
          }
      }),
      clock_(loop.clock()) {
    check(sd_event_add_time(loop.get(), &source_, CLOCK_BOOTTIME, 0, timer_accuracy_usec,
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
    clock_.set_deadline(source_, due);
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
        call_and_log(static_cast<IoWatch*>(static_cast<Source*>(self))->prepare_);
        return 0;
    }));
}

DirectoryWatch::DirectoryWatch(Loop& loop, const std::string& path, Callback callback)
    : Source(std::move(callback)) {
    const int result = sd_event_add_inotify(loop.get(), &source_, path.c_str(),
                                            IN_CREATE | IN_MOVED_TO | IN_DELETE | IN_CLOSE_WRITE,
                                            dispatch<const inotify_event*>, static_cast<Source*>(this));
    if (result < 0) {
        throw Error(Cause::Failed, "{}", errno_text(-result));
    }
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
