#include "client/icons/system_watch.hpp"

#include <systemd/sd-device.h>
#include <systemd/sd-event.h>

#include "common/error.hpp"
#include "common/system/file.hpp"

namespace ch45x::client {
namespace {

void check_udev_call(int result) {
    if (result < 0) {
        throw Error(Cause::Failed, "cannot listen to udev: {}", errno_text(-result));
    }
}

}  // namespace

SystemWatch::SystemWatch()
    : link_watch_(loop_, links_.fd(), [this] { links_.discard_events(); }),
      devices_(nullptr, sd_device_monitor_unref) {
    sd_device_monitor* monitor = nullptr;
    check_udev_call(sd_device_monitor_new(&monitor));
    devices_.reset(monitor);
    check_udev_call(sd_device_monitor_filter_add_match_subsystem_devtype(monitor, "block", "disk"));
    check_udev_call(sd_device_monitor_filter_add_match_subsystem_devtype(monitor, "drm", nullptr));
    check_udev_call(sd_device_monitor_attach_event(monitor, loop_.get()));
    check_udev_call(sd_device_monitor_start(monitor, nullptr, nullptr));
}

int SystemWatch::fd() const {
    return sd_event_get_fd(loop_.get());
}

bool SystemWatch::take_events() {
    bool found = false;
    while (loop_.run_once(0us)) {
        found = true;
    }
    return found;
}

}  // namespace ch45x::client
