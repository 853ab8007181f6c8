#pragma once

#include <string>

#include "common/file.hpp"
#include "loop/loop.hpp"

namespace ch45x::loop {

/// Fires at a time of day, and also when the clock is stepped or the time zone changes.
class WallAlarm {
public:
    WallAlarm(Loop& loop, Callback callback);
    void set(WallTime due);
    void stop();

private:
    void on_timer();
    void on_zone_folder();

    Callback callback_;
    std::string zone_file_;
    Descriptor timer_;
    Descriptor inotify_;
    int zone_watch_ = -1;
    bool set_ = false;
    Watch timer_events_;
    Watch zone_events_;
};

/// Makes the C library read the time zone again.
void reload_time_zone();

}  // namespace ch45x::loop
