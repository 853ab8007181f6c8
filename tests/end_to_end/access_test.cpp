#include <unistd.h>

#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

std::string as_nobody(const std::string& command) {
    return "setpriv --reuid=65534 --regid=65534 --clear-groups " + command;
}

class Access : public EndToEnd {
protected:
    explicit Access(const Strings& policies = {}) : EndToEnd(policies) {}

    void SetUp() override {
        if (geteuid() != 0) {
            GTEST_SKIP() << "only root can act as a second user";
        }
        start_daemon(ch455 + keypad_map);
    }
};

TEST_F(Access, AnyUserCanWriteAndReadKeys) {
    EXPECT_EQ(run(as_nobody(busctl_call + "Display SetText s HELP")).status, 0);
    EXPECT_EQ(ctl("sim lit"), "76 79 38 73");
    const auto reader = spawn_listener(as_nobody(busctl_call + "Keypad ReadKey ssu '' '' 0"));
    ctl("sim tap ok");
    EXPECT_THAT(reader->wait_for_lines(1), ElementsAre("ss \"ok\" \"press\""));
}

TEST_F(Access, ChipCommandsReloadingAndGrabsNeedTheGroup) {
    const std::string manager = "busctl call org.ch45x1 /org/ch45x1 org.ch45x1.Manager ";
    for (const std::string& call :
         {busctl_call + "Chip Write us 0 sleep", busctl_call + "Chip Read us 0 key",
          busctl_call + "Keypad Grab", busctl_call + "Keypad Prompt bu false 1",
          busctl_call + "Simulator Press s ok", manager + "Reload", manager + "TryPanel ss x y",
          std::string("busctl set-property org.ch45x1 /org/freedesktop/LogControl1 "
                      "org.freedesktop.LogControl1 LogLevel s debug")}) {
        EXPECT_THAT(run(as_nobody(call)).err, HasSubstr("Access denied")) << call;
    }
}

TEST_F(Access, OneUserCannotChangeAnothersLayer) {
    ctl("text 1 --layer door");
    EXPECT_THAT(run(as_nobody(busctl_call + "Panel UseLayer sub door 0 false")).err,
                HasSubstr("belongs to user 0"));
    const std::string layer = split_words(run(busctl_call + "Panel UseLayer sub door 0 false").out).at(1);
    EXPECT_THAT(run(as_nobody("busctl call org.ch45x1 " + layer + " org.ch45x1.Display Clear")).err,
                HasSubstr("belongs to user 0"));
    EXPECT_EQ(ctl("frame"), "06 00 00 00");
}

TEST_F(Access, RootCanEndAnotherUsersMessageAndDoctorSaysHow) {
    ctl("text 1");
    ASSERT_EQ(run(as_nobody(busctl_call + "Panel Show 'sva{sv}' text s 8 1 for_ms u 18000000")).status, 0);
    EXPECT_THAT(run("ch45xctl doctor").out, HasSubstr("clear --messages"));
    ctl("clear --messages");
    EXPECT_EQ(ctl("frame"), "06 00 00 00");
}

TEST_F(Access, TheLimitOnLayersIsPerUser) {
    Peer flood;
    EXPECT_THAT(error_of([&] {
                    for (int i = 0; i < 200; ++i) {
                        flood.call({front_path, bus::panel, "UseLayer", {"", 0U, true}});
                    }
                }),
                HasSubstr("128 layers"));
    EXPECT_EQ(run(as_nobody(busctl_call + "Panel UseLayer sub mine 0 false")).status, 0);
}

class GroupOnly : public Access {
protected:
    GroupOnly() : Access({"dbus/ch45x-group-only.conf"}) {}
};

TEST_F(GroupOnly, TheExamplePolicyDeniesOtherUsers) {
    EXPECT_THAT(run(as_nobody(busctl_call + "Display SetText s 1")).err, HasSubstr("Access denied"));
    EXPECT_EQ(run(busctl_call + "Display SetText s 1").status, 0);
}

}  // namespace
}  // namespace ch45x::test
