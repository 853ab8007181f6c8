#include "panel/time/clock_watch.hpp"

#include <fcntl.h>
#include <sys/inotify.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <ctime>
#include <limits>

#include "common/error.hpp"
#include "common/system/log.hpp"

namespace ch45x::panel {
namespace {

std::string zone_file() {
    const char* variable = std::getenv("TZ");
    std::string zone = variable != nullptr ? variable : "";
    zone.erase(0, zone.starts_with(':') ? 1 : 0);
    return zone.starts_with('/') ? zone : "/etc/localtime";
}

void drain(const FileDescriptor& source) {
    std::array<char, 4096> unused{};
    while (read(source.get(), unused.data(), unused.size()) > 0) {
    }
}

}  // namespace

ClockWatch::ClockWatch(loop::Loop& loop, loop::Callback on_change)
    : on_change_(std::move(on_change)),
      steps_(check_syscall(timerfd_create(CLOCK_REALTIME, TFD_NONBLOCK | TFD_CLOEXEC), "make a timer")),
      step_events_(loop, steps_.get(),
                   [this] {
                       watch_steps();
                       on_change_();
                   }),
      next_reading_(loop, [this] { read_zone(); }) {
    tzset();
    watch_steps();
    watch_zone(loop);
}

// The timer never comes due, but a step cancels it.
void ClockWatch::watch_steps() {
    drain(steps_);
    itimerspec never{};
    never.it_value.tv_sec = std::numeric_limits<std::time_t>::max();
    timerfd_settime(steps_.get(), TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &never, nullptr);
}

// The zone is changed by replacing its file, so it is the folder that has to be watched.
void ClockWatch::watch_zone(loop::Loop& loop) {
    const std::string folder = zone_file().substr(0, zone_file().rfind('/') + 1);
    zone_folder_ = FileDescriptor(inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
    if (!zone_folder_ || inotify_add_watch(zone_folder_.get(), folder.c_str(),
                                           IN_CREATE | IN_MOVED_TO | IN_DELETE | IN_CLOSE_WRITE) < 0) {
        log::warning(
            fmt::format("cannot watch {} ({}); a clock takes a new time zone only at its next change", folder,
                        errno_text(errno)));
        return;
    }
    zone_events_.emplace(loop, zone_folder_.get(), [this] {
        drain(zone_folder_);
        read_zone();
    });
}

void ClockWatch::read_zone() {
    // With no descriptor to spare, the C library would fall back to UTC in silence.
    if (!FileDescriptor(open(zone_file().c_str(), O_RDONLY | O_CLOEXEC)) &&
        (errno == EMFILE || errno == ENFILE)) {
        next_reading_.set_in(loop::retry_period);
        return;
    }
    // It looks at the file that TZ names only when the variable's value has changed.
    if (const char* variable = std::getenv("TZ")) {
        const std::string zone = variable;
        unsetenv("TZ");
        tzset();
        setenv("TZ", zone.c_str(), 1);
    }
    tzset();
    on_change_();
}

}  // namespace ch45x::panel
