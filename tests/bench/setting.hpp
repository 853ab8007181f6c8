#pragma once

#include "tests/support/peer.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/wirings.hpp"

namespace ch45x::test {

inline const std::string usual_panel = no_refresh + ch455;
inline const std::string dots_32x8 =
    no_refresh + chip_table("ch452", three_lines) + "chain = 4\n[matrix]\ntiles = [[0, 1, 2, 3]]\n";

/// A daemon with one panel or more, and a client.
struct Setting {
    explicit Setting(const std::string& toml, const std::string& other = "") {
        if (!other.empty()) {
            sandbox.write("panels/other.toml", other);
        }
        sandbox.start_daemon(toml);
    }

    void ping() { client.call({front_path, "org.freedesktop.DBus.Peer", "Ping"}); }
    void write(const std::string& path = front_path) {
        client.call({path, bus::display, "SetText", {std::to_string(1111 * (1 + ++writes % 9))}});
    }
    std::int64_t count(const char* counter) {
        return client.get_property(front_path, bus::simulator, "Counters").at(counter).get<std::int64_t>();
    }

    Sandbox sandbox;
    Peer client;
    unsigned writes = 0;
};

/// Presses keys, and counts the events that do not come.
struct Finger {
    explicit Finger(Peer& connection) : client(connection) { client.subscribe("Key"); }

    void press() {
        client.call({front_path, bus::simulator, "Press", {"d1s4"}});
        lost += client.next_key(2s) == "d1s4 press" ? 0 : 1;
        down = true;
    }

    void lift() {
        if (std::exchange(down, false)) {
            client.call({front_path, bus::simulator, "Release"});
            lost += client.next_key(2s) == "d1s4 release" ? 0 : 1;
        }
    }

    Peer& client;
    bool down = false;
    unsigned lost = 0;
};

}  // namespace ch45x::test
