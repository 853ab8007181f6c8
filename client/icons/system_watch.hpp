#pragma once

#include "client/icons/links.hpp"
#include "common/system/loop.hpp"

struct sd_device_monitor;

namespace ch45x::client {

/// Waits for the kernel's events about network interfaces, and for udev's about disks and monitors.
class SystemWatch {
public:
    SystemWatch();

    /// The descriptor is readable while events are waiting.
    [[nodiscard]] int fd() const;

    /// Returns whether there were any events since the last call. It does not block.
    bool take_events();

private:
    loop::Loop loop_;
    LinkMonitor links_;
    loop::IoWatch link_watch_;
    std::unique_ptr<sd_device_monitor, sd_device_monitor* (*)(sd_device_monitor*)> devices_;
};

}  // namespace ch45x::client
