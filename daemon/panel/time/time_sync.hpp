#pragma once

#include "common/system/loop.hpp"

struct sd_bus;

namespace ch45x::panel {

/// Learns from timedated when the time of day has been synchronised. That sends no signal, and the unit may
/// not ask the kernel, so it is polled, and only while somebody wants to know.
class TimeSync {
public:
    TimeSync(loop::Loop& loop, loop::Callback on_answer);

    /// Once true, it stays so: a clock that was set is near enough after the network has gone.
    [[nodiscard]] bool known() const { return known_; }

    /// Finds out soon. After each answer `on_answer` is called, and should ask again if need be.
    void ask();

private:
    void poll();
    void take(bool synchronised, const char* failure);

    loop::Loop& loop_;
    loop::Callback on_answer_;
    std::unique_ptr<sd_bus, sd_bus* (*)(sd_bus*)> bus_;
    loop::Timer next_poll_;
    Instant soonest_;
    bool asking_ = false;
    bool known_ = false;
    bool complained_ = false;
};

}  // namespace ch45x::panel
