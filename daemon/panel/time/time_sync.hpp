#pragma once

#include "common/system/loop.hpp"

struct sd_bus;

namespace ch45x::panel {

/// Asks systemd-timedated whether the wall clock is synchronised. timedated sends no signal for this, and the
/// unit's sandbox forbids asking the kernel. So it is polled, but only while a panel needs the answer.
///
/// This uses sd-bus directly, because sdbus-c++ blocks until the handshake of a new connection is complete.
/// The connection is opened while panels run, and the loop must never wait for a bus.
class TimeSync {
public:
    TimeSync(loop::Loop& loop, loop::Callback on_answer);

    /// Once true, it stays true: a clock that was set remains accurate enough without the network.
    [[nodiscard]] bool is_synchronised() const { return synchronised_; }

    /// Schedules one poll. `on_answer` is called after it, and should request another if it needs one.
    void request_poll();

private:
    void poll();
    void handle_answer(bool synchronised, const char* failure);

    loop::Loop& loop_;
    loop::Callback on_answer_;
    std::unique_ptr<sd_bus, sd_bus* (*)(sd_bus*)> bus_;
    loop::Timer poll_timer_;
    Instant earliest_poll_;
    bool call_pending_ = false;
    bool synchronised_ = false;
    bool warned_ = false;
};

}  // namespace ch45x::panel
