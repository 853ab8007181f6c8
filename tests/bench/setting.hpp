#pragma once

#include "client/bus/key_stream.hpp"
#include "tests/support/wirings.hpp"
#include "tests/support/world.hpp"

namespace ch45x::test {

inline const std::string usual_panel = no_refresh + ch455;
inline const std::string dots_32x8 =
    no_refresh + chip_table("ch452", three_lines) + "chain = 4\n[matrix]\ntiles = [[0, 1, 2, 3]]\n";

/// A daemon with one panel or more, and a client.
struct Setting {
    explicit Setting(const std::string& toml, const std::string& other = "") {
        if (!other.empty()) {
            world.write("panels/other.toml", other);
        }
        world.start(toml);
    }

    void ping() { client.call(front, "org.freedesktop.DBus.Peer", "Ping"); }
    void write(const std::string& path = front) {
        client.call(path, bus::display, "SetText", {std::to_string(1111 * (1 + ++writes % 9))});
    }
    std::int64_t count(const char* counter) {
        return client.get(front, bus::simulator, "Counters").at(counter).whole();
    }

    World world;
    client::Daemon client{false};
    unsigned writes = 0;
};

inline bool hears(client::KeyStream& stream, std::string_view action) {
    const auto event = stream.next(std::chrono::steady_clock::now() + 2s);
    return event && event->action == action;
}

/// Presses keys, and counts the events that do not come.
struct Finger {
    explicit Finger(client::Daemon& connection) : client(connection), stream(connection, front) {}

    void press() {
        client.call(front, bus::simulator, "Press", {"d1s4"});
        lost += hears(stream, "press") ? 0 : 1;
        down = true;
    }

    void lift() {
        if (std::exchange(down, false)) {
            client.call(front, bus::simulator, "Release");
            lost += hears(stream, "release") ? 0 : 1;
        }
    }

    client::Daemon& client;
    client::KeyStream stream;
    bool down = false;
    unsigned lost = 0;
};

}  // namespace ch45x::test
