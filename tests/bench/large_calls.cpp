#include <sys/resource.h>
#include <systemd/sd-bus.h>

#include <thread>

#include "common/system/file.hpp"
#include "common/text/enum_names.hpp"
#include "tests/bench/measures.hpp"
#include "tests/bench/rig.hpp"
#include "tests/bench/samples.hpp"

namespace ch45x::test {
namespace {

// The value of `Nice=` in ch45xd.service. This measure keeps three processes busy, so priority matters.
constexpr int service_nice = -5;

std::string fill_with(std::string_view part, std::size_t bytes) {
    std::string all;
    while (all.size() + part.size() <= bytes) {
        all += part;
    }
    return all;
}

RawValue picture(std::string_view header, std::string_view part, std::size_t bytes) {
    const std::string file = std::string(header) + fill_with(part, bytes);
    return Bytes(file.begin(), file.end());
}

/// A `Show` call with the largest value that the daemon accepts. Two values alternate, so that each call
/// changes the content.
struct LargeCall {
    std::string_view name;
    const std::string& panel;
    const char* kind;
    std::array<RawValue, 2> values;

    [[nodiscard]] BusCall call(unsigned turn) const {
        return {front_path, bus::panel, "Show", {kind, Variant{values.at(turn % 2)}, RawOptions{}}};
    }
};

std::vector<LargeCall> large_calls() {
    const std::array<RawValue, 2> accents{fill_with("éàüñçÉÅø", 4096), fill_with("ÅøéàüñçÉ", 4096)};
    return {
        {"text", default_panel, "text", accents},
        {"text on dots", dots_32x8, "text", accents},
        {"picture",
         dots_32x8,
         "image",
         {picture("P4 65000 8\n", "5", 65000), picture("P4 65000 8\n", "S", 65000)}},
        {"clock", default_panel, "clock", {fill_with("%H%M%d%m%y", 4096), fill_with("%y%H%M%d%m", 4096)}}};
}

}  // namespace

void write_during_flood() {
    Strings parts;
    double worst = 0;
    for (const LargeCall& large : large_calls()) {
        Rig rig(large.panel);
        check_syscall(setpriority(PRIO_PROCESS, rig.sandbox.daemon->pid(), service_nice),
                      "raise the daemon's priority (run this as root)");
        const Process flooder(fmt::format("exec '{}' --flood '{}'", build_path("tests/bench"), large.name));
        eventually([&] { return rig.total_writes() > 100; });
        Peer other(nobody);
        Samples writes;
        for (const Instant end = Instant::clock::now() + 10s; Instant::clock::now() < end;
             std::this_thread::sleep_for(10ms)) {
            writes.time([&] { other.call({front_path, bus::display, "SetText", {"1234"}}); });
        }
        parts.push_back(fmt::format("{} {:.0f} ms", large.name, writes.percentile(99) / 1000));
        worst = std::max(worst, writes.percentile(99));
    }
    print_row("Another user's write while a client floods the largest calls and never waits (p99)",
              join(parts, "; "), "under 100 ms", worst < 100'000);
}

// The two messages are built only once, so that the bus limits the rate of the flood.
void flood_without_replies(std::string_view call_name) {
    const std::vector<LargeCall> calls = large_calls();
    const LargeCall& large = calls.at(parse_choice("a call", call_name, names_of(calls)));
    sd_bus* connection = nullptr;
    check_bus(sd_bus_open_system(&connection), "connect");
    const std::array messages{make_message(connection, large.call(0)),
                              make_message(connection, large.call(1))};
    for (unsigned turn = 0;; ++turn) {
        check_bus(sd_bus_send(connection, messages.at(turn % 2).get(), nullptr), "send a call");
        // sd_bus_flush busy-waits while there are unread messages.
        while (turn < 100 && sd_bus_process(connection, nullptr) > 0) {
        }
        check_bus(sd_bus_flush(connection), "send a call");
    }
}

}  // namespace ch45x::test
