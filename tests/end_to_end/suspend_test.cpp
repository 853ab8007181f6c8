#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

// It prints each request for a lock, and each release. Its input is "suspend" or "resume". It refuses the
// lock if there is a file called "refuse", as logind does without polkit.
constexpr auto fake_logind = R"(import dbus.service, dbus.mainloop.glib, os
from gi.repository import GLib
class Logind(dbus.service.Object):
    @dbus.service.method("org.freedesktop.login1.Manager", "ssss", "h")
    def Inhibit(self, what, who, why, mode):
        print(what, mode, flush=True)
        if os.path.exists("refuse"):
            raise dbus.DBusException(name="org.freedesktop.DBus.Error.AccessDenied")
        ours, theirs = os.pipe()
        GLib.io_add_watch(ours, GLib.IO_HUP, lambda *_: print("released", flush=True))
        with open(theirs, "w") as lock:
            return dbus.types.UnixFd(lock)
    @dbus.service.signal("org.freedesktop.login1.Manager", "b")
    def PrepareForSleep(self, suspending):
        pass
bus = dbus.SystemBus(mainloop=dbus.mainloop.glib.DBusGMainLoop())
logind = Logind(dbus.service.BusName("org.freedesktop.login1", bus), "/org/freedesktop/login1")
GLib.io_add_watch(0, GLib.IO_IN, lambda *_: logind.PrepareForSleep(input() == "suspend") or True)
print("ready", flush=True)
GLib.MainLoop().run()
)";

class SystemSuspend : public EndToEnd {
protected:
    SystemSuspend() : EndToEnd({"tests/support/logind.conf"}) {}

    void start_with_logind() {
        write("logind.py", fake_logind);
        logind = spawn("/usr/bin/python3 logind.py");
        ASSERT_THAT(logind->wait_for_lines(1), ElementsAre("ready")) << logind->err();
        start_daemon(ch455);
        ASSERT_THAT(logind->wait_for_lines(2), ElementsAre("ready", "sleep delay"));
        ctl("text 1");
    }

    std::unique_ptr<Process> logind;
};

TEST_F(SystemSuspend, WaitsUntilThePanelIsDarkEachTime) {
    start_with_logind();
    for (const std::size_t lines : {3, 5}) {
        logind->write_input("suspend\n");
        EXPECT_EQ(logind->wait_for_lines(lines).back(), "released");
        EXPECT_EQ(ctl("sim lit"), "00 00 00 00");
        EXPECT_THAT(panel_status().at("dark_because"), ElementsAre("suspend"));
        logind->write_input("resume\n");
        EXPECT_EQ(logind->wait_for_lines(lines + 1).back(), "sleep delay");
        EXPECT_EQ(ctl("sim lit"), "06 00 00 00");
    }
}

TEST_F(SystemSuspend, WorksWithoutTheLockAndAcrossAReload) {
    write("refuse", "");
    start_with_logind();
    logind->write_input("suspend\n");
    EXPECT_EQ(poll_ctl("sim lit", "00 00 00 00"), "00 00 00 00");
    write("panels/rear.toml", ch451 + "[display]\ndigits = [0]\nstart_text = \"1\"\n");
    ctl("reload");
    EXPECT_THAT(ctl("--panel rear sim lit"), testing::StartsWith("00"));
    logind->write_input("resume\n");
    EXPECT_EQ(poll_ctl("--panel front sim lit", "06 00 00 00"), "06 00 00 00");
    EXPECT_THAT(ctl("--panel rear sim lit"), testing::StartsWith("06"));
}

TEST_F(SystemSuspend, CannotBeForgedByAnotherClient) {
    start_with_logind();
    const CommandResult forged = run(R"(for name in $(busctl list --unique --no-legend | cut -d' ' -f1); do
        busctl emit --destination=$name /org/freedesktop/login1 org.freedesktop.login1.Manager PrepareForSleep b 1 || exit
    done)");
    EXPECT_EQ(forged.status, 0) << forged.err;
    EXPECT_EQ(ctl("sim lit"), "06 00 00 00");
    EXPECT_THAT(logind->lines(), ElementsAre("ready", "sleep delay"));
}

using AfterASuspend = EndToEnd;

// In this time namespace, the boot clock is an hour ahead of the monotonic clock, as after a suspend.
TEST_F(AfterASuspend, KeyTimesAndOldSavedStateStillUseTheMonotonicClock) {
    const std::string in_namespace = "unshare --time --boottime 3600 ";
    if (run(in_namespace + "true").status != 0) {
        GTEST_SKIP() << "this needs root, and a kernel with time namespaces";
    }
    const auto monotonic_now = [] { return std::chrono::steady_clock::now().time_since_epoch(); };
    add_command("ch45xd",
                "exec " + in_namespace + "$CH45X_EMULATOR '" + build_path("daemon/ch45xd") + "' \"$@\"");
    write("run/front.json",
          fmt::format(R"({{"version": 4, "asleep": false, "brightness": 100, "file_brightness": 100,
        "bases": [{{"kind": "countdown", "value": "50m", "options": {{}}, "field": "", "began_ms": {}}}],
        "blinking": [], "leds": {{}}, "on": true, "secret_chips": [], "shows_start_text": false}})",
                      monotonic_now() / 1ms));
    start_daemon(ch455);
    EXPECT_THAT(ctl("frame"), testing::AnyOf("6d bf 3f 3f", testing::StartsWith("66 ef")));

    const auto monitor = spawn_listener("ch45xctl --json monitor --action press");
    const std::int64_t before = monotonic_now() / 1us;
    tap_keys("d0s0");
    const std::int64_t pressed = json::parse(monitor->wait_for_lines(1).at(0)).at("monotonic_usec");
    EXPECT_THAT(pressed, AllOf(testing::Ge(before), testing::Le(monotonic_now() / 1us)));
}

}  // namespace
}  // namespace ch45x::test
