// Fields, countdowns, clocks, and waiting for content to end.

#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

const std::string two_fields = "[display.fields]\nleft = [0, 1]\nright = [2, 3]\n";

class Content : public EndToEnd {
protected:
    Content() : EndToEnd({"tests/support/timedated.conf"}) {}
    void SetUp() override { start_daemon(ch455 + two_fields); }
};

TEST_F(Content, AFieldHasAnObjectOnlyWhileThePanelFileDefinesIt) {
    const std::string set_text =
        "busctl call org.ch45x1 " + front_path + "/fields/right org.ch45x1.Display SetText s 7";
    EXPECT_EQ(run(set_text).err, "");
    EXPECT_EQ(ctl("frame"), "00 00 07 00");
    reload_with(ch455);
    EXPECT_EQ(ctl("frame"), "00 00 00 00");
    EXPECT_NE(run(set_text).status, 0);
    reload_with(ch455 + "[display.fields]\nright = [3]\n");
    EXPECT_EQ(run(set_text).err, "");
    EXPECT_EQ(ctl("frame"), "00 00 00 07");
}

TEST_F(Content, FieldsAreRestoredInWriteOrderAfterARestart) {
    ctl("text 1 --field left");
    ctl("text 8888");
    ctl("number 3 --unit A --field right");
    ctl("led point0 on");
    stop_daemon(SIGTERM);
    start_daemon();
    EXPECT_EQ(ctl("frame"), "ff 7f 4f 77");
    ctl("clear");
    EXPECT_EQ(ctl("frame"), "86 00 4f 77");
}

TEST_F(Content, ACountdownContinuesWhileTheDaemonIsDown) {
    ctl("countdown 1s");
    stop_daemon(SIGTERM);
    EXPECT_EQ(run("sleep 1").status, 0);
    start_daemon();
    EXPECT_EQ(ctl("frame"), "00 bf 3f 3f");
}

TEST_F(Content, AWaitForACountdownSurvivesARestart) {
    const auto timer = spawn_listener("ch45xctl countdown 2s --wait --layer egg");
    stop_daemon(SIGKILL);
    start_daemon();
    EXPECT_EQ(timer->wait(), 0) << timer->err();
    EXPECT_EQ(ctl("frame"), "00 bf 3f 3f");
}

TEST_F(Content, AWaitReturnsAfterTheLowerLayerIsBackOnTheChip) {
    ctl("text 8888");
    ctl("text 123456 --passes 2 --step 10ms --wait");
    EXPECT_EQ(ctl("sim lit"), "7f 7f 7f 7f");
}

TEST_F(Content, AWaitFailsIfItsContentIsReplacedClearedOrLosesItsField) {
    const std::vector<std::function<void()>> interruptions{
        [&] { ctl("text 2 --layer a"); }, [&] { ctl("clear --layer a"); }, [&] { reload_with(ch455); }};
    for (const auto& interrupt_wait : interruptions) {
        const auto waiter = spawn_listener("ch45xctl text 1 --layer a --field left --for 1h --wait");
        ctl("text 3 --for 1ms --wait");
        reload_with(join({no_refresh, ch455, two_fields}, ""));
        EXPECT_TRUE(waiter->running());
        interrupt_wait();
        EXPECT_EQ(waiter->wait(), 1);
        EXPECT_THAT(waiter->err(), HasSubstr("before it ended"));
    }
}

TEST_F(Content, AWaitFailsWhenItsPanelIsRemoved) {
    const auto waiter = spawn_listener("ch45xctl countdown 1h --wait");
    write("panels/back.toml", ch451);
    EXPECT_EQ(run("rm panels/front.toml && ch45xctl reload").status, 0);
    EXPECT_EQ(waiter->wait(), 1);
}

TEST_F(Content, InterruptingATiedWaitRemovesItsContent) {
    const auto timer = spawn_listener("ch45xctl countdown 3h --wait --tied");
    EXPECT_TRUE(eventually_shows("00 cf 3f 3f"));
    timer->signal(SIGINT);
    EXPECT_TRUE(eventually_shows("00 00 00 00"));
}

TEST_F(Content, AnInvalidPipedNumberShowsDashesInsteadOfTheOldValue) {
    const auto meter = spawn("ch45xctl number - --unit A");
    for (const std::string& invalid :
         {std::string("n/a"), std::string(), std::string("\xff"), repeated("1", 5000)}) {
        meter->write_input("7\r\n");
        EXPECT_TRUE(eventually_shows("00 00 07 77"));
        meter->write_input(invalid + "\n");
        EXPECT_TRUE(eventually_shows("40 40 40 40"));
    }
    meter->close_input();
    EXPECT_EQ(meter->wait(), 0);
    EXPECT_THAT(meter->err(), AllOf(HasSubstr("dashes are shown"), HasSubstr("\"n/a\"")));
}

TEST_F(Content, AClockWaitsForTimedated) {
    write("timedated.py", R"(import dbus.service, dbus.mainloop.glib, os
from gi.repository import GLib
class Time(dbus.service.Object):
    @dbus.service.method("org.freedesktop.DBus.Properties", "ss", "v")
    def Get(self, interface, name):
        print(name, flush=True)
        return os.path.exists("synchronised")
bus = dbus.SystemBus(mainloop=dbus.mainloop.glib.DBusGMainLoop())
time = Time(dbus.service.BusName("org.freedesktop.timedate1", bus), "/org/freedesktop/timedate1")
print("ready", flush=True)
GLib.MainLoop().run()
)");
    const auto timedated = spawn("/usr/bin/python3 timedated.py");
    ASSERT_THAT(timedated->wait_for_lines(1), ElementsAre("ready")) << timedated->err();
    ctl("clock %C --synced");
    EXPECT_THAT(timedated->wait_for_lines(2), ElementsAre("ready", "NTPSynchronized"));
    EXPECT_EQ(ctl("frame"), "40 40 00 00");
    write("synchronised", "");
    EXPECT_TRUE(eventually_shows("5b 3f 00 00"));
}

TEST_F(Content, TheBrightnessChangesByStepsWithinItsRange) {
    for (const auto& [change, level] :
         {std::pair("50", "50"), {"+10", "60"}, {"-25%", "35"}, {"-90", "0"}, {"+200", "100"}}) {
        ctl(std::string("brightness ") + change);
        EXPECT_EQ(ctl("brightness"), level);
    }
    EXPECT_THAT(ctl_error("brightness x", 2), Not(HasSubstr("4294967295")));
}

TEST_F(Content, ALikelyMistakeIsAcceptedWithAWarning) {
    EXPECT_THAT(run("ch45xctl clock HH:MM").err, HasSubstr("%H:%M"));
    ctl("chip digit 0 ff");
    EXPECT_THAT(run("ch45xctl text 1").err, HasSubstr("chip resume"));
    ctl("chip resume");
    EXPECT_EQ(run("ch45xctl text 1").err, "");
}

TEST_F(Content, StatusReportsAColonThatTheContentLights) {
    reload_with(ch455 + "[display]\ncolon = { after = 1, at = [1, 7] }\n");
    ctl("text 12:34");
    EXPECT_THAT(ctl("status"), HasSubstr("colon lit by the content"));
}

}  // namespace
}  // namespace ch45x::test
