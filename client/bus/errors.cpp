#include "client/bus/errors.hpp"

#include "common/protocol/bus_names.hpp"

namespace ch45x::client {

Error to_error(const sdbus::Error& error, bool user_bus) {
    const std::string& name = error.getName();
    const std::string& message = error.getMessage();
    const auto is = [&](const char* standard_name) {
        return name == fmt::format("org.freedesktop.DBus.Error.{}", standard_name);
    };
    if (name.starts_with(bus::service)) {
        return {bus::cause_of(name), "{}", message};
    }
    if (is("ServiceUnknown") || is("NameHasNoOwner") || name == "org.freedesktop.systemd1.NoSuchUnit") {
        return not_running_error(user_bus);
    }
    if (is("AccessDenied")) {
        return {Cause::AccessDenied,
                "access denied: only root and the group ch45x may do this; use sudo, or run `sudo adduser "
                "$USER ch45x` and log in again"};
    }
    if (is("NoReply") || is("Timeout") || is("TimedOut")) {
        return {Cause::NoDaemon,
                "ch45xd did not answer, because it stopped or is not responding; see `journalctl -u ch45xd`"};
    }
    if (is("Disconnected") || name.ends_with("ENOTCONN")) {
        return bus_disconnected_error();
    }
    if (is("UnknownObject")) {
        return {Cause::Failed,
                "the panel or the layer no longer exists; `ch45xctl status` lists the current ones"};
    }
    // sd-bus names the missing interface in the message.
    if ((is("UnknownMethod") || is("UnknownInterface") || is("UnknownProperty")) &&
        message.find(bus::simulator) != std::string::npos) {
        return {Cause::Unsupported, "these chips are real; `sim` needs a daemon started with --simulate"};
    }
    return {Cause::Failed, "ch45xd cannot be reached ({}); try `ch45xctl doctor`", message};
}

Error not_running_error(bool user_bus) {
    return {Cause::NoDaemon, "ch45xd is not running on the {}",
            user_bus ? "session bus; start it with `ch45xd --user`"
                     : "system bus; start it with `sudo systemctl start ch45xd`, or add --user if it runs on "
                       "the session bus"};
}

Error bus_disconnected_error() {
    return {Cause::Failed, "lost the connection to the bus; run this again when the bus is available"};
}

// The message has the form "Failed to open bus (No such file or directory)".
std::string errno_text_of(const sdbus::Error& error) {
    const std::string& message = error.getMessage();
    const std::size_t start = message.find('(') + 1;
    return message.substr(start, message.rfind(')') - start);
}

}  // namespace ch45x::client
