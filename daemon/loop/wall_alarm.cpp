#include "loop/wall_alarm.hpp"

#include <sys/inotify.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <ctime>

namespace ch45x::loop {
namespace {

std::string zone_file() {
    const char* variable = std::getenv("TZ");
    std::string zone = variable != nullptr ? variable : "";
    zone.erase(0, zone.starts_with(':') ? 1 : 0);
    return zone.starts_with('/') ? zone : "/etc/localtime";
}

void drain(const Descriptor& source) {
    std::array<char, 4096> unused{};
    while (read(source.get(), unused.data(), unused.size()) > 0) {
    }
}

}  // namespace

void reload_time_zone() {
    // glibc looks at the file that TZ names only when the variable's value has changed.
    if (const char* variable = std::getenv("TZ")) {
        const std::string zone = variable;
        unsetenv("TZ");
        tzset();
        setenv("TZ", zone.c_str(), 1);
    }
    tzset();
}

WallAlarm::WallAlarm(Loop& loop, Callback callback)
    : callback_(std::move(callback)),
      zone_file_(zone_file()),
      timer_(checked(timerfd_create(CLOCK_REALTIME, TFD_NONBLOCK | TFD_CLOEXEC), "make a timer")),
      inotify_(checked(inotify_init1(IN_NONBLOCK | IN_CLOEXEC), "watch the time zone")),
      timer_events_(loop, timer_.get(), [this] { on_timer(); }),
      zone_events_(loop, inotify_.get(), [this] { on_zone_folder(); }) {}

void WallAlarm::set(WallTime due) {
    itimerspec when{};
    when.it_value.tv_sec = std::chrono::system_clock::to_time_t(due);
    timerfd_settime(timer_.get(), TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &when, nullptr);
    if (!set_) {
        // The zone is changed by replacing the file, so it is the folder that has to be watched.
        const std::string folder = zone_file_.substr(0, zone_file_.rfind('/') + 1);
        zone_watch_ = inotify_add_watch(inotify_.get(), folder.c_str(),
                                        IN_CREATE | IN_MOVED_TO | IN_DELETE | IN_CLOSE_WRITE);
    }
    set_ = true;
}

void WallAlarm::stop() {
    if (std::exchange(set_, false)) {
        const itimerspec never{};
        timerfd_settime(timer_.get(), 0, &never, nullptr);
        inotify_rm_watch(inotify_.get(), zone_watch_);
    }
}

void WallAlarm::on_timer() {
    drain(timer_);
    callback_();
}

void WallAlarm::on_zone_folder() {
    drain(inotify_);
    if (set_) {
        callback_();
    }
}

}  // namespace ch45x::loop
