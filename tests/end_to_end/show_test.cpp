#include <list>

#include "common/protocol/ask_flags.hpp"
#include "common/protocol/flags.hpp"
#include "common/protocol/led_flags.hpp"
#include "common/protocol/prompt_flags.hpp"
#include "tests/end_to_end/script_fixture.hpp"

namespace ch45x::test {
namespace {

class Show : public EndToEnd {
protected:
    Show() : EndToEnd({"tests/support/low-limits.conf"}) {}
    void SetUp() override { start_daemon(ch455 + keypad_map); }

    CommandResult show(const std::string& arguments) {
        return run(busctl_call + "Panel Show 'sva{sv}' -- " + arguments);
    }

    static BusCall tied_text(const std::string& layer, const std::string& text) {
        return {front_path,
                bus::panel,
                "Show",
                {"text", Variant{text}, RawOptions{{"layer", layer}, {"tied", true}}}};
    }
};

TEST_F(Show, AcceptsEachKindWithTheTypesThatBindingsChoose) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"text s 12 1 align s right", "00 00 06 5b"},
        {"set-digit '(us)' 0 7 0", "07 00 06 5b"},
        {"number s 21.456 1 decimals u 1", "00 5b 86 6d"},
        {"number d 1.5 1 decimals y 2", "00 86 6d 3f"},
        {"number i -7 2 zero_pad b true hex b false", "40 3f 3f 07"},
        {"number t 255 1 hex b true", "00 00 71 71"},
        {"number d nan 0", "40 40 40 40"},
        {"number d 7.25 2 unit s A overflow s dashes", "87 5b 6d 77"},
        {"countdown u 0 0", "00 bf 3f 3f"},
        {"countdown s 3h 0", "00 cf 3f 3f"},
        {"segments ay 2 1 128 0", "01 80 00 00"},
        {"clock s 7 0", "07 00 00 00"},
        {"bar d 50 0", "ff ff 00 00"},
        {"bar n 25 0", "ff 00 00 00"},
        {"bar s 75% 0", "ff ff ff 00"},
        {"text s 1 1 priority i 3", "06 00 00 00"},
        {"clear s '' 1 priority u 3", "ff ff ff 00"},
        {"clear s '' 0", "00 00 00 00"}};
    for (const auto& [arguments, lit] : cases) {
        EXPECT_EQ(show(arguments).err, "") << arguments;
        EXPECT_EQ(ctl("sim lit"), lit) << arguments;
    }
}

TEST_F(Show, AcceptsEveryIntegerTypeAsAnOption) {
    for (const char type : std::string_view("ynqiuxt")) {
        ctl("clear");
        EXPECT_EQ(show(fmt::format("number s 1.5 1 decimals {} 2", type)).err, "") << type;
        EXPECT_EQ(ctl("frame"), "00 86 6d 3f") << type;
    }
}

TEST_F(Show, AcceptsEveryIntegerTypeAsSegmentsAndAsAPosition) {
    for (const char type : std::string_view("ynqiuxt")) {
        EXPECT_EQ(show(fmt::format("segments a{} 3 1 2 255 0", type)).err, "") << type;
        EXPECT_EQ(show(fmt::format("set-digit '({}s)' 3 7 0", type)).err, "") << type;
        EXPECT_EQ(ctl("frame"), "01 02 ff 07") << type;
    }
}

TEST_F(Show, AcceptsThePythonValuesThatTheManualLists) {
    reload_with(ch452);
    write("dot.pbm", std::string("P4 8 1\n\x80"));
    write("show.py", R"(import dbus
panel = dbus.Interface(dbus.SystemBus().get_object("org.ch45x1", "/org/ch45x1/panels/front"), "org.ch45x1.Panel")
)" + code_blocks_under("docs/programming.md", "Values in Python", "python").at(0));
    EXPECT_EQ(run("/usr/bin/python3 show.py").err, "");
    EXPECT_EQ(ctl("frame"), "01 00 00 00 00 00 00 00");
}

TEST_F(Show, AnInvalidCallIsExplainedAndChangesNothing) {
    ctl("text 1234 --layer a");
    const json before = panel_status().at("layers");
    std::string too_many_options = "65";
    for (int i = 0; i < 65; ++i) {
        too_many_options += fmt::format(" o{} b true", i);
    }
    const std::vector<std::pair<std::string, std::string>> cases{
        {"txet s 1 0", "did you mean \"text\""},
        {"number s 1 2 layer s a zero-pad b true", "did you mean \"zero_pad\""},
        {"text s 1 1 for u 5", "did you mean \"for_ms\""},
        {"text s 1 2 layer s a hex b true", "text has no option \"hex\""},
        {"number s 1 2 layer s a decimals s 2", "give a whole number"},
        {"number s 1 2 layer s a decimals u 1001", "0 to 1000"},
        {"text s 1 2 layer s a for_ms u 0", "leave it out"},
        {"text s 1 2 layer s a priority x 2147483648", "2147483647"},
        {"text s 1 1 priority t 18446744073709551615", "63 bits"},
        {"text s 1 1 priority t 9223372036854775808", "63 bits"},
        {"text s 1 1 layer s ''", "needs a name"},
        {"text as 1 x 0", "give a string"},
        {"text ad 1 1.5 0", "\"ad\""},
        {"segments ai 2 1 256 0", "256, which is not a byte"},
        {"segments ax 1 -1 0", "0 to 255"},
        {"set-digit '(is)' -1 7 0", "no position -1"},
        {"set-digit '(xs)' 4294967296 7 0", "no position 4294967296"},
        {"number s x 0", "not a number"},
        {"clock s '' 1 zone s Mars", "no time zone"},
        {"text s 1 " + too_many_options, "64 options"}};
    for (const auto& [arguments, expected_error] : cases) {
        EXPECT_THAT(show(arguments).err, HasSubstr(expected_error)) << arguments;
    }
    EXPECT_EQ(panel_status().at("layers"), before);
}

TEST_F(Show, AFlagValueCannotInjectAnotherFlag) {
    EXPECT_THAT(ctl_error("number 255 --align 'left hex'", 2), HasSubstr("--align"));
    EXPECT_THAT(run(busctl_call + "Display SetNumber ss 255 align=left=hex").err, HasSubstr("\"=\""));
    EXPECT_EQ(ctl("frame"), "00 00 00 00");
}

TEST_F(Show, IsTheOnlyCallThatTheCliMakesForAWrite) {
    const auto bus_monitor = spawn_listener(
        "busctl monitor --json=short --match type=method_call,interface=org.ch45x1.Panel --match "
        "type=method_call,interface=org.ch45x1.Display");
    ctl("number 1 --decimals 1 --layer a --priority 3 --for 1m");
    ctl("wake");
    EXPECT_THAT(bus_monitor->wait_for_lines(2),
                ElementsAre(HasSubstr(R"("member":"Show")"), HasSubstr(R"("member":"Wake")")));
}

TEST_F(Show, EveryFlagIsInHelpCompletionAndTheManuals) {
    const std::string manual = read_file(source_path("docs/man/ch45xctl.1.scd"), 65536);
    const std::string bus_page = read_file(source_path("docs/dbus.md"), 65536);
    std::vector<std::pair<std::string_view, std::vector<const Flag*>>> verbs{
        {"prompt", prompt_flag::all()}, {"ask", ask_flag::all()}, {"led", led_flag::all()}};
    for (const auto& [kind, verb] : content_kinds) {
        verbs.emplace_back(verb, flag::command_line_flags(kind));
    }
    for (const auto& [verb, flags] : verbs) {
        const std::string help = ctl(fmt::format("{} --help", verb));
        const std::string completions = ctl(fmt::format("--complete {} --", verb));
        EXPECT_THAT(bus_page, HasSubstr(fmt::format("`{}`", verb)));
        for (const Flag* flag : flags) {
            EXPECT_THAT((Strings{help, completions, manual}),
                        testing::Each(HasSubstr(fmt::format("--{}", flag->info().name))));
            EXPECT_THAT(bus_page, HasSubstr("`" + flag->key() + "`"));
        }
    }
}

TEST_F(Show, TiedClientsDoNotUseUpTheDaemonsMatchRules) {
    std::list<Peer> peers;
    for (int i = 0; i < 40; ++i) {
        EXPECT_EQ(peers.emplace_back().try_call(tied_text(std::to_string(i), "1")).error, "");
    }
    EXPECT_THAT(ctl_error("prompt --timeout 20ms", 124), HasSubstr("in time"));
    peers.clear();
    EXPECT_EQ(poll_ctl("frame", "00 00 00 00"), "00 00 00 00");
}

TEST_F(Show, CallsKeepTheirOrderWhileCredentialsAreFetched) {
    Peer peer;
    daemon->signal(SIGSTOP);
    peer.send({front_path,
               bus::panel,
               "Show",
               {"text", Variant{"1"}, RawOptions{{"layer", "a"}, {"priority", 0}}}});
    const std::uint64_t last = peer.send({front_path, bus::display, "SetText", {"2"}});
    daemon->signal(SIGCONT);
    EXPECT_EQ(peer.wait_for_reply(last).error, "");
    EXPECT_EQ(ctl("frame"), "5b 00 00 00");
}

TEST_F(Show, ABaseLayerWriteIsShownWhenItsCallerDisconnectsAtOnce) {
    const std::vector<std::pair<BusCall, std::string>> cases{
        {{front_path, bus::display, "SetText", {"1"}}, "06 00 00 00"},
        {{front_path, bus::panel, "Show", {"text", Variant{"2"}, RawOptions{}}}, "5b 00 00 00"},
        {{front_path, bus::panel, "Show", {"text", Variant{"3"}, RawOptions{{"layer", "base"}}}},
         "4f 00 00 00"}};
    for (const auto& [call, frame] : cases) {
        Peer peer;
        // The caller has left the bus before the daemon reads the call.
        daemon->signal(SIGSTOP);
        peer.send_no_reply(call);
        peer.disconnect();
        daemon->signal(SIGCONT);
        EXPECT_EQ(poll_ctl("frame", frame), frame);
    }
    EXPECT_EQ(count_in_log("dropped"), 0);
}

TEST_F(Show, CallsThatNeedCredentialsAreDroppedIfTheCallerHasDisconnected) {
    Peer peer;
    daemon->signal(SIGSTOP);
    peer.send(tied_text("a", "1"));
    peer.send({front_path, bus::keypad, "Grab"});
    peer.send({front_path, bus::display, "SetText", {"2"}});
    peer.disconnect();
    daemon->signal(SIGCONT);
    EXPECT_EQ(poll_ctl("frame", "5b 00 00 00"), "5b 00 00 00");
    EXPECT_THAT(daemon->err(), testing::ContainsRegex("dropped a call to Show from :[0-9.]+"));
    EXPECT_THAT(ctl_error("prompt --timeout 20ms", 124), HasSubstr("in time"));
}

}  // namespace
}  // namespace ch45x::test
