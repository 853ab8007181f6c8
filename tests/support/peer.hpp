#pragma once

#include <unistd.h>

#include <map>
#include <ostream>

#include "common/protocol/bus_names.hpp"
#include "common/text/strings.hpp"
#include "tests/support/bus_message.hpp"

namespace ch45x::test {

inline constexpr uid_t nobody = 65534;

/// The tests' own D-Bus client of the daemon. It can send calls without waiting for their replies, and it
/// records the replies and signals that it receives.
class Peer {
public:
    struct Reply {
        std::string error;  ///< The last part of the error's name, or empty on success.
        json values = json::array();

        bool operator==(const Reply&) const = default;
    };

    /// Only root can connect as another user.
    explicit Peer(uid_t user = geteuid());
    Peer(const Peer&) = delete;
    Peer& operator=(const Peer&) = delete;

    /// Returns the values of the reply, which is not recorded. Throws if the reply is an error.
    json call(const BusCall& call);
    json get_property(const std::string& path, const char* interface, const char* name);

    /// Returns the call's cookie, which is the key of its reply in `replies`.
    std::uint64_t send(const BusCall& call);
    Reply wait_for_reply(std::uint64_t cookie);
    Reply try_call(const BusCall& call) { return wait_for_reply(send(call)); }

    /// Sends a call with the flag NO_REPLY_EXPECTED.
    void send_no_reply(const BusCall& call) { send_message(call, nullptr); }

    /// Receives a broadcast signal from now on: `Key`, `ValueChanged` or `PropertiesChanged`.
    void subscribe(const char* signal);

    /// Handles messages until `done` is true. Returns false on timeout.
    bool process_until(const std::function<bool()>& done, std::chrono::milliseconds timeout = 30s);

    /// Removes the oldest event from `keys` and returns it. Returns an empty string on timeout.
    std::string next_key(std::chrono::milliseconds timeout = 20s);

    bool daemon_is_running() { return has_owner(bus::service); }

    /// Returns once the bus has forwarded everything that was sent.
    void sync_with_bus();

    /// Closes the connection, and returns once the bus has notified the daemon.
    void disconnect();

    std::map<std::uint64_t, std::vector<Reply>> replies;
    Strings keys;                              ///< Such as `ok press`, from broadcast and unicast signals.
    Strings values;                            ///< From `ValueChanged`.
    json changed_properties = json::object();  ///< The last value that was signalled for each property.

private:
    void send_message(const BusCall& call, std::uint64_t* cookie);
    void record(sd_bus_message* message);
    bool has_owner(const char* name);

    std::unique_ptr<sd_bus, sd_bus* (*)(sd_bus*)> bus_;
};

inline std::ostream& operator<<(std::ostream& out, const Peer::Reply& reply) {
    return out << reply.error << reply.values.dump();
}

}  // namespace ch45x::test
