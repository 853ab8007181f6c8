#include <systemd/sd-bus.h>

#include <thread>

#include "common/text/enum_names.hpp"
#include "tests/bench/measures.hpp"
#include "tests/bench/samples.hpp"
#include "tests/bench/setting.hpp"
#include "tests/support/peer.hpp"

namespace ch45x::test {
namespace {

std::string repeated(std::string_view part, std::size_t bytes) {
    std::string all;
    while (all.size() + part.size() <= bytes) {
        all += part;
    }
    return all;
}

RawValue picture(std::string_view header, std::string_view part, std::size_t bytes) {
    const std::string file = std::string(header) + repeated(part, bytes);
    return Bytes(file.begin(), file.end());
}

/// The largest value that is taken. It has two forms, so that no call repeats the one before.
struct Costly {
    std::string_view name;
    const std::string& panel;
    const char* kind;
    std::array<RawValue, 2> values;

    [[nodiscard]] BusCall call(unsigned turn) const {
        return {front_path, bus::panel, "Show", {kind, Variant{values.at(turn % 2)}, RawOptions{}}};
    }
};

std::vector<Costly> costly_calls() {
    const std::array<RawValue, 2> accents{repeated("éàüñçÉÅø", 4096), repeated("ÅøéàüñçÉ", 4096)};
    return {{"text", usual_panel, "text", accents},
            {"text on dots", dots_32x8, "text", accents},
            {"picture",
             dots_32x8,
             "image",
             {picture("P4 65000 8\n", "5", 65000), picture("P4 65000 8\n", "S", 65000)}},
            {"clock", usual_panel, "clock", {repeated("%H%M%d%m%y", 4096), repeated("%y%H%M%d%m", 4096)}}};
}

}  // namespace

void beside_a_costly_flood() {
    Strings parts;
    double worst = 0;
    for (const Costly& costly : costly_calls()) {
        Setting setting(costly.panel);
        const Process flooder(fmt::format("exec '{}' --flood '{}'", build_path("tests/bench"), costly.name));
        eventually([&] {
            return setting.client.get_property(front_path, bus::panel, "Counters")
                       .at("writes")
                       .get<std::int64_t>() > 1000;
        });
        Peer other(geteuid() == 0 ? nobody : geteuid());
        Samples writes;
        for (const Instant end = Instant::clock::now() + 10s; Instant::clock::now() < end;
             std::this_thread::sleep_for(10ms)) {
            writes.time([&] { other.call({front_path, bus::display, "SetText", {"1234"}}); });
        }
        parts.push_back(fmt::format("{} {:.0f} ms", costly.name, writes.percentile(99) / 1000));
        worst = std::max(worst, writes.percentile(99));
    }
    row("Another user's write while a client floods those and never waits (p99)", join(parts, "; "),
        "under 100 ms", worst < 100'000);
}

// The two messages are made once, so that the flood is as fast as the bus takes it.
void flood_without_waiting(std::string_view costly_call) {
    const std::vector<Costly> calls = costly_calls();
    const Costly& costly = calls.at(parse_choice("a call", costly_call, names_of(calls)));
    sd_bus* connection = nullptr;
    check_bus(sd_bus_open_system(&connection), "connect");
    const std::array messages{make_message(connection, costly.call(0)),
                              make_message(connection, costly.call(1))};
    for (unsigned turn = 0;; ++turn) {
        check_bus(sd_bus_send(connection, messages.at(turn % 2).get(), nullptr), "send a call");
        // Anything unread would make the flush spin.
        while (turn < 100 && sd_bus_process(connection, nullptr) > 0) {
        }
        check_bus(sd_bus_flush(connection), "send a call");
    }
}

}  // namespace ch45x::test
