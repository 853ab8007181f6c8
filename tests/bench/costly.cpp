#include <systemd/sd-bus.h>

#include <thread>

#include "client/bus/message.hpp"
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

    [[nodiscard]] std::vector<client::Argument> arguments(unsigned turn) const {
        return {kind, client::Boxed{values.at(turn % 2)}, RawOptions{}};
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

void costliest_calls() {
    Strings parts;
    double worst = 0;
    for (const Costly& costly : costly_calls()) {
        Setting setting(costly.panel);
        Peer peer;
        const std::array<Peer::Call, 2> calls{{{front, bus::panel, "Show", costly.arguments(0)},
                                               {front, bus::panel, "Show", costly.arguments(1)}}};
        const Peer::Call idle{front, "org.freedesktop.DBus.Peer", "Ping", costly.arguments(0)};
        const auto make = [&](const Peer::Call& call) {
            if (const Peer::Answer answer = peer.call(call); !answer.error.empty()) {
                throw Error(Cause::Failed, "{} of the {} ends in {}", call.member, costly.name, answer.error);
            }
        };
        const auto [shown, ignored] =
            interleave(2000, [&] { make(calls.at(++setting.writes % 2)); }, [&] { make(idle); });
        const double ratio = shown.median() / ignored.median();
        parts.push_back(fmt::format("{} {:.0f} against {:.0f} us ({:.1f} x)", costly.name, shown.median(),
                                    ignored.median(), ratio));
        worst = std::max(worst, ratio);
    }
    row("The costliest calls, against a Ping of the same size", join(parts, "; "), "at most 2 x", worst <= 2);
}

void beside_a_costly_flood() {
    Strings parts;
    double worst = 0;
    for (const Costly& costly : costly_calls()) {
        Setting setting(costly.panel);
        const Process flooder(fmt::format("exec '{}' --flood '{}'", build_path("tests/bench"), costly.name));
        eventually(
            [&] { return setting.client.get(front, bus::panel, "Counters").at("writes").whole() > 1000; });
        Peer other(geteuid() == 0 ? nobody : geteuid());
        Samples writes;
        for (const Instant end = client::now() + 10s; client::now() < end;
             std::this_thread::sleep_for(10ms)) {
            writes.time([&] {
                if (const auto answer = other.call({front, bus::display, "SetText", {"1234"}});
                    !answer.error.empty()) {
                    throw Error(Cause::Failed, "a write beside the flood ends in {}", answer.error);
                }
            });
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
    check_syscall(sd_bus_open_system(&connection), "connect");
    std::array<sd_bus_message*, 2> messages{};
    for (unsigned turn = 0; turn < messages.size(); ++turn) {
        check_syscall(sd_bus_message_new_method_call(connection, &messages.at(turn), bus::service,
                                                     front.c_str(), bus::panel, "Show"),
                      "make a call");
        client::append(messages.at(turn), costly.arguments(turn));
    }
    for (unsigned turn = 0;; ++turn) {
        check_syscall(sd_bus_send(connection, messages.at(turn % 2), nullptr), "send a call");
        // Anything unread would make the flush spin.
        while (turn < 100 && sd_bus_process(connection, nullptr) > 0) {
        }
        check_syscall(sd_bus_flush(connection), "send a call");
    }
}

}  // namespace ch45x::test
