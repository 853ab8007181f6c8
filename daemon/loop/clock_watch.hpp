#pragma once

#include "common/file.hpp"
#include "loop/loop.hpp"

namespace ch45x::loop {

/// Tells when the time of day is stepped, or the time zone changes. Between those, an ordinary timer keeps
/// pace with the time of day. It takes its descriptors once, so that showing a clock needs none.
class ClockWatch {
public:
    ClockWatch(Loop& loop, Callback on_change);

private:
    void watch_steps();
    void watch_zone(Loop& loop);
    void read_zone();

    Callback on_change_;
    Descriptor steps_;
    Descriptor zone_folder_;
    Watch step_events_;
    std::optional<Watch> zone_events_;
    Timer next_reading_;
};

}  // namespace ch45x::loop
