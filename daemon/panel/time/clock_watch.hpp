#pragma once

#include "common/system/file.hpp"
#include "common/system/loop.hpp"

namespace ch45x::panel {

/// Reports when the wall clock is stepped or the time zone changes. At all other times, a timer
/// stays in step with the wall clock. It opens its descriptors in the constructor, so showing a clock needs
/// no new one.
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
