#include "panel/time/clock_watch.hpp"

#include <fcntl.h>
#include <sys/timerfd.h>
#include <unistd.h>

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

}  // namespace

ClockWatch::ClockWatch(loop::Loop& loop, loop::Callback on_change)
    : on_change_(std::move(on_change)),
      step_timer_(check_syscall(timerfd_create(CLOCK_REALTIME, TFD_NONBLOCK | TFD_CLOEXEC), "make a timer")),
      step_watch_(loop, step_timer_.get(),
                  [this] {
                      arm_step_timer();
                      on_change_();
                  }),
      retry_timer_(loop, [this] { read_zone(); }) {
    tzset();
    arm_step_timer();
    watch_zone(loop);
}

// The timer never expires, but the kernel cancels it when the clock is stepped, and that makes it readable.
void ClockWatch::arm_step_timer() {
    std::uint64_t expirations = 0;
    std::ignore = read(step_timer_.get(), &expirations, sizeof expirations);
    itimerspec never{};
    never.it_value.tv_sec = std::numeric_limits<std::time_t>::max();
    timerfd_settime(step_timer_.get(), TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &never, nullptr);
}

// The zone is changed by replacing its file, so the directory has to be watched.
void ClockWatch::watch_zone(loop::Loop& loop) {
    const std::string directory = zone_file().substr(0, zone_file().rfind('/') + 1);
    try {
        zone_watch_.emplace(loop, directory, [this] { read_zone(); });
    } catch (const Error& error) {
        log::warning(fmt::format(
            "cannot watch {} ({}); after a time zone change, a clock is corrected only at its next update",
            directory, error.what()));
    }
}

void ClockWatch::read_zone() {
    // If no descriptor is available, the C library would silently fall back to UTC.
    if (!FileDescriptor(open(zone_file().c_str(), O_RDONLY | O_CLOEXEC)) &&
        (errno == EMFILE || errno == ENFILE)) {
        retry_timer_.set_in(loop::retry_period);
        return;
    }
    // The C library reads the file that TZ names again only after the variable's value has changed.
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
