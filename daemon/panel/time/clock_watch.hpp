#pragma once

#include "common/system/file.hpp"
#include "common/system/loop.hpp"

namespace ch45x::panel {

/// Tells when the time of day is stepped, or the time zone changes. Between those, an ordinary timer keeps
/// pace with the time of day. It takes its descriptors once, so that showing a clock needs none.
class ClockWatch {
public:
    ClockWatch(loop::Loop& loop, loop::Callback on_change);

private:
    void watch_steps();
    void watch_zone(loop::Loop& loop);
    void read_zone();

    loop::Callback on_change_;
    FileDescriptor steps_;
    FileDescriptor zone_folder_;
    loop::IoWatch step_events_;
    std::optional<loop::IoWatch> zone_events_;
    loop::Timer next_reading_;
};

}  // namespace ch45x::panel
