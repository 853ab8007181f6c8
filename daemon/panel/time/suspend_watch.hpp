#pragma once

#include "common/system/file.hpp"
#include "common/system/loop.hpp"

struct sd_bus;
struct sd_bus_message;

namespace ch45x::panel {

/// Reports when systemd-logind suspends or resumes the system. It holds a delay lock, so that the suspend
/// waits until `on_change` has returned. Without polkit, logind refuses the lock but still sends its signal.
///
/// Like `TimeSync`, it has its own sd-bus connection. The lock is a file descriptor, and sd-bus closes a
/// connection that receives one while the process has none to spare.
class SuspendWatch {
public:
    SuspendWatch(loop::Loop& loop, std::function<void(bool suspended)> on_change);

private:
    void connect();
    void request_lock();
    void handle_lock_reply(sd_bus_message* reply);
    void handle_signal(sd_bus_message* signal);
    void resume();

    loop::Loop& loop_;
    std::function<void(bool)> on_change_;
    std::unique_ptr<sd_bus, sd_bus* (*)(sd_bus*)> bus_;
    FileDescriptor lock_;
    loop::Timer reconnect_timer_;
    loop::Timer resume_timer_;
};

}  // namespace ch45x::panel
