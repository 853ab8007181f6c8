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
    void arm_step_timer();
    void watch_zone(loop::Loop& loop);
    void read_zone();

    loop::Callback on_change_;
    FileDescriptor step_timer_;
    loop::IoWatch step_watch_;
    std::optional<loop::DirectoryWatch> zone_watch_;
    loop::Timer retry_timer_;
};

}  // namespace ch45x::panel
