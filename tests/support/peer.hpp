#pragma once

#include <unistd.h>

#include "client/bus/daemon.hpp"

namespace ch45x::test {

inline constexpr uid_t nobody = 65534;

/// A connection that need not wait for its replies, and that keeps all it is sent. Only root can make one for
/// another user.
class Peer {
public:
    struct Answer {
        std::string error;  ///< The last word of its name; empty for a result.
        Json values = Json::array();

        bool operator==(const Answer&) const = default;
    };

    struct Call {
        std::string path;
        const char* interface;
        const char* member;
        std::vector<client::Argument> arguments{};
    };

    explicit Peer(uid_t user = geteuid());
    Peer(const Peer&) = delete;
    Peer& operator=(const Peer&) = delete;

    /// Gives the number under which `answers` will have what comes back.
    std::uint64_t send(const Call& call);
    Answer wait(std::uint64_t number);
    Answer call(const Call& call) { return wait(send(call)); }

    /// Asks for no reply.
    void tell(const Call& call) { put(call, nullptr); }

    /// Returns once the bus has passed on all that was sent.
    void wait_for_the_bus();

    /// Closes the connection, and returns once the bus has told the daemon.
    void leave();

    const uid_t user;
    std::map<std::uint64_t, std::vector<Answer>> answers;
    Strings keys;  ///< Such as `ok press`, whether broadcast or not.

private:
    void put(const Call& call, std::uint64_t* number);
    void take(sd_bus_message* message);

    std::unique_ptr<sd_bus, sd_bus* (*)(sd_bus*)> bus_;
};

inline std::ostream& operator<<(std::ostream& out, const Peer::Answer& answer) {
    return out << answer.error << answer.values.dump();
}

}  // namespace ch45x::test
