#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>

#include "common/types.hpp"

struct sd_event;
struct sd_event_source;

/// RAII handles for sd-event. A callback may not destroy the source that called it.
namespace ch45x::loop {

using Callback = std::function<void()>;

inline Instant now() {
    return std::chrono::steady_clock::now();
}

/// The time of day is read first, so that a timer which is set for one is never early.
inline Moment moment() {
    const WallTime wall = std::chrono::system_clock::now();
    return {now(), wall};
}

/// How long until something that has failed is tried again.
inline constexpr std::chrono::milliseconds retry_period = 1s;

class Loop {
public:
    Loop();

    /// Runs until `exit`, and returns what that was given. Feeds systemd's watchdog meanwhile.
    int run();
    void exit(int status);

    /// Dispatches at most one event, and says whether there was one within `patience`.
    bool run_once(std::chrono::microseconds patience);

    [[nodiscard]] sd_event* get() const { return event_.get(); }

private:
    std::unique_ptr<sd_event, sd_event* (*)(sd_event*)> event_;
};

class Source {
public:
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;
    ~Source();

    void stop();
    [[nodiscard]] bool running() const;

    /// Of the sources that are due, the first in this order goes first.
    enum class Priority { Urgent = -100, Raised = -50, Normal = 0 };
    void set_priority(Priority priority);

protected:
    explicit Source(Callback callback) : callback_(std::move(callback)) {}

    template <typename... Details>
    static int dispatch(sd_event_source* /*source*/, Details... /*details*/, void* self) {
        guard(static_cast<Source*>(self)->callback_);
        return 0;
    }

    /// Logs what `callback` throws, and says whether it came to its end.
    static bool guard(const Callback& callback);

    sd_event_source* source_ = nullptr;

private:
    Callback callback_;
};

/// Fires once each time that it is set. If its callback throws, it fires again after `retry_period`.
class Timer : public Source {
public:
    Timer(Loop& loop, Callback callback);
    void set(Instant due);
    void set_in(std::chrono::nanoseconds wait) { set(now() + wait); }
    void set_or_stop(std::optional<Instant> due);

    /// Nothing unless it is running.
    [[nodiscard]] std::optional<Instant> due() const {
        return running() ? std::optional(due_) : std::nullopt;
    }

private:
    Instant due_;
};

/// Runs once, in its turn, after the callback that asked for it has returned.
class Deferred : public Source {
public:
    Deferred(Loop& loop, Callback callback);
    void schedule();
};

/// Fires while a descriptor is readable. It must go before the descriptor is closed.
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

class Signal : public Source {
public:
    Signal(Loop& loop, int number, Callback callback);
};

}  // namespace ch45x::loop
