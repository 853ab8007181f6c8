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

/// A costly call. Two versions alternate, so that each call that is taken changes the content.
struct LargeCall {
    std::string_view name;
    const std::string& panel;
    std::array<BusCall, 2> versions;
};

std::array<BusCall, 2> show_calls(const char* kind, const RawValue& first, const RawValue& second,
                                  const RawOptions& options = {}) {
    return {BusCall{front_path, bus::panel, "Show", {kind, Variant{first}, options}},
            BusCall{front_path, bus::panel, "Show", {kind, Variant{second}, options}}};
}

std::vector<LargeCall> large_calls() {
    const auto texts = show_calls("text", fill_with("éàüñçÉÅø", 4096), fill_with("ÅøéàüñçÉ", 4096));
    const BusCall status{bus::root_path, "org.freedesktop.DBus.ObjectManager", "GetManagedObjects"};
    return {{"text", default_panel, texts},
            {"text on dots", dots_32x8, texts},
            {"picture", dots_32x8,
             show_calls("image", picture("P4 65000 8\n", "5", 65000), picture("P4 65000 8\n", "S", 65000))},
            {"clock", default_panel,
             show_calls("clock", fill_with("%H%M%d%m%y", 4096), fill_with("%y%H%M%d%m", 4096))},
            {"number", dots_32x8,
             show_calls("number", fill_with("9", 3000), fill_with("8", 3000),
                        {{"decimals", 1000}, {"unit", fill_with("㎯", 64)}})},
            {"refused zone", default_panel,
             show_calls("clock", "", "", {{"zone", "America/Argentina/Buenos_Aries"}})},
            {"status", dots_32x8, {status, status}}};
}

}  // namespace

void write_during_flood() {
    double worst = 0;
    for (const LargeCall& large : large_calls()) {
        Rig rig(large.panel);
        check_syscall(setpriority(PRIO_PROCESS, rig.sandbox.daemon->pid(), service_nice),
                      "raise the daemon's priority (run this as root)");
        Process flooder(fmt::format("exec '{}' --flood '{}'", build_path("tests/bench"), large.name));
        std::this_thread::sleep_for(1s);
        Peer other(nobody);
        Samples writes;
        for (const Instant end = Instant::clock::now() + 10s; Instant::clock::now() < end;
             std::this_thread::sleep_for(10ms)) {
            writes.time([&] { other.call({front_path, bus::display, "SetText", {"1234"}}); });
        }
        if (!flooder.running()) {
            throw Error(Cause::Failed, "the flood has stopped: {}", flooder.err());
        }
        worst = std::max(worst, writes.percentile(99));
    }
    print_row("A write while another user floods the daemon",
              fmt::format("99% take at most {:.0f} ms", worst / 1000));
}

// The messages are built only once, so that the bus limits the rate of the flood.
void flood_large_calls(std::string_view call_name) {
    const std::vector<LargeCall> calls = large_calls();
    const LargeCall& large = calls.at(parse_choice("a call", call_name, names_of(calls)));
    sd_bus* connection = nullptr;
    check_bus(sd_bus_open_system(&connection), "connect");
    const std::array messages{make_message(connection, large.versions[0]),
                              make_message(connection, large.versions[1])};
    for (unsigned turn = 0;; ++turn) {
        check_bus(sd_bus_send(connection, messages.at(turn % 2).get(), nullptr), "send a call");
        // sd_bus_flush busy-waits while there are unread messages.
        while (turn < 100 && sd_bus_process(connection, nullptr) > 0) {
        }
        check_bus(sd_bus_flush(connection), "send a call");
    }
}

}  // namespace ch45x::test
