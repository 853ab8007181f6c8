#pragma once

#include <utility>

#include "tests/support/peer.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/wirings.hpp"

namespace ch45x::test {

inline const std::string default_panel = no_refresh + ch455;
inline const std::string dots_32x8 =
    no_refresh + chip_table("ch452", three_lines) + "chain = 4\n[matrix]\ntiles = [[0, 1, 2, 3]]\n";

/// A running daemon with the panel `front`, and a client.
struct Rig {
    explicit Rig(const std::string& toml) { sandbox.start_daemon(toml); }

    void ping() { client.call({front_path, "org.freedesktop.DBus.Peer", "Ping"}); }

    /// Changes all four digits.
    void write() {
        client.call({front_path, bus::display, "SetText", {std::to_string(1111 * (1 + ++writes % 9))}});
    }

    /// Returns the number of writes that the daemon has accepted from all clients.
    std::int64_t total_writes() {
        return client.get_property(front_path, bus::panel, "Counters").at("writes").get<std::int64_t>();
    }

    Sandbox sandbox;
    Peer client;
    unsigned writes = 0;
};

/// Presses a simulated key, and waits for its events.
struct KeyPresser {
    explicit KeyPresser(Peer& connection) : client(connection) { client.subscribe("Key"); }

    void press() {
        client.call({front_path, bus::simulator, "Press", {"d1s4"}});
        wait_for("d1s4 press");
        down = true;
    }

    void release() {
        if (std::exchange(down, false)) {
            client.call({front_path, bus::simulator, "Release"});
            wait_for("d1s4 release");
        }
    }

    void wait_for(const std::string& event) {
        if (client.next_key(2s) != event) {
            throw Error(Cause::Failed, "the event {} was lost", event);
        }
    }

    Peer& client;
    bool down = false;
};

}  // namespace ch45x::test
