#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>

#include "common/types.hpp"

struct sd_event;
struct sd_event_source;

/// RAII handles for sd-event. A callback must not destroy the source that called it.
namespace ch45x::loop {

using Callback = std::function<void()>;

/// Reads the real boot clock. Code that is tested on a manual clock must use `Loop::now` instead.
inline Instant now() {
    return BootClock::now();
}

/// How long to wait before a failed operation is retried.
inline constexpr std::chrono::milliseconds retry_period = 1s;

/// The time that a loop and its timers follow. This is the real time; tests override it.
class Clock {
public:
    virtual ~Clock() = default;
    [[nodiscard]] virtual Instant now() const { return loop::now(); }
    [[nodiscard]] virtual WallTime wall_time() const { return std::chrono::system_clock::now(); }

    /// Makes an sd-event timer expire when `now` reaches `due`.
    virtual void set_deadline(sd_event_source* timer, Instant due);
};

inline Clock real_clock;

class Loop {
public:
    explicit Loop(Clock& clock = real_clock);

    /// Runs until `exit` is called, and returns its status. It also notifies systemd's watchdog.
    int run();
    void exit(int status);

    /// Waits up to `timeout` of real time for one event, and dispatches it. Returns whether there was one.
    bool run_once(std::chrono::microseconds timeout);

    [[nodiscard]] Instant now() const { return clock_.now(); }
    [[nodiscard]] Moment moment() const;
    [[nodiscard]] Clock& clock() const { return clock_; }
    [[nodiscard]] sd_event* get() const { return event_.get(); }

private:
    Clock& clock_;
    std::unique_ptr<sd_event, sd_event* (*)(sd_event*)> event_;
};

class Source {
public:
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;
    ~Source();

    void stop();
    [[nodiscard]] bool running() const;

    /// When several sources are ready, the one with the lowest value is dispatched first.
    enum class Priority { Urgent = -100, Raised = -50, Normal = 0 };
    void set_priority(Priority priority);

protected:
    explicit Source(Callback callback) : callback_(std::move(callback)) {}

    template <typename... Details>
    static int dispatch(sd_event_source* /*source*/, Details... /*details*/, void* self) {
        call_and_log(static_cast<Source*>(self)->callback_);
        return 0;
    }

    /// Calls `callback`. If it throws, logs the exception and returns false.
    static bool call_and_log(const Callback& callback);

    sd_event_source* source_ = nullptr;

private:
    Callback callback_;
};

/// Fires once each time that it is set. If its callback throws, it fires again after `retry_period`.
class Timer : public Source {
public:
    Timer(Loop& loop, Callback callback);
    void set(Instant due);
    void set_in(std::chrono::nanoseconds wait) { set(clock_.now() + wait); }
    void set_or_stop(std::optional<Instant> due);

    /// Returns the deadline, or nothing if the timer is stopped.
    [[nodiscard]] std::optional<Instant> due() const {
        return running() ? std::optional(due_) : std::nullopt;
    }

private:
    Clock& clock_;
    Instant due_;
};

/// Runs once, in a later iteration of the loop than the one that scheduled it.
class Deferred : public Source {
public:
    Deferred(Loop& loop, Callback callback);
    void schedule();
};

/// Fires while a descriptor is readable. It must be destroyed before the descriptor is closed.
class IoWatch : public Source {
public:
    IoWatch(Loop& loop, int fd, Callback callback);
    void start();
    void set_events(std::uint32_t events);

    /// Calls `prepare` each time before the loop waits.
    void set_prepare_callback(Callback prepare);

private:
    Callback prepare_;
};

/// Fires when a file in a directory is created, replaced, rewritten or deleted.
class DirectoryWatch : public Source {
public:
    /// If the directory cannot be watched, this throws an error whose message is only the system's reason.
    DirectoryWatch(Loop& loop, const std::string& path, Callback callback);
};

/// Blocks a signal, and fires when it arrives.
class Signal : public Source {
public:
    Signal(Loop& loop, int number, Callback callback);
};

}  // namespace ch45x::loop
