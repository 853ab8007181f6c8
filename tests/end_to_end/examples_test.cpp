// Runs the programs in docs/examples.

#include "tests/end_to_end/script_fixture.hpp"

namespace ch45x::test {
namespace {

std::string example_path(const std::string& name) {
    return "'" + source_path("docs/examples/" + name) + "'";
}

class ExampleProgram : public ScriptTest, public testing::WithParamInterface<std::string> {
protected:
    static std::string command(const std::string& job) {
        return GetParam() == "c" ? "$CH45X_EMULATOR '" + build_path("tests/" + job) + "'"
                                 : example_path(job + "." + GetParam());
    }
};

INSTANTIATE_TEST_SUITE_P(EachLanguage, ExampleProgram, testing::Values("sh", "py", "c"),
                         [](const auto& test) { return test.param; });

TEST_P(ExampleProgram, ShowAndListenPassesItsExampleTest) {
    add_command("sleep", R"([ "$1" = 1 ] && set -- 3; exec /bin/sleep "$1")");
    expect_success(example_path("test_show_and_listen.sh") + " " + command("show_and_listen"));
}

TEST_P(ExampleProgram, ShowAndListenFindsThePanelAndLosesNoKeyInABurst) {
    write("panels/back-door.toml", read_file(example_panel("door.toml"), 65536));
    expect_success(command("show_and_listen") + R"sh( &
        until ch45xctl sim tap down --for 1ms && ch45xctl expect -1 --timeout 3s; do kill -0 $!; done
        /usr/bin/python3 -c "import dbus
panel = dbus.SystemBus().get_object('org.ch45x1', '/org/ch45x1/panels/back_2ddoor')
chip = dbus.Interface(panel, 'org.ch45x1.Simulator')
for _ in range(51): chip.Press('up'); chip.Release()"
        ch45xctl expect 50)sh",
                   "panels");
}

TEST_P(ExampleProgram, SurviveARestart) {
    expect_success(command("survive_a_restart") + R"( &
        for signal in -TERM -KILL; do
            ch45xctl expect On
            kill_daemon $signal
        done
        ch45xctl expect On)");
}

TEST_P(ExampleProgram, AskForAValuePassesItsExampleTest) {
    expect_success(example_path("test_ask_for_a_value.py") + " " + command("ask_for_a_value"));
}

using Tour = ScriptTest;

TEST_F(Tour, RunsWithoutATerminal) {
    add_command("sleep", R"([ "$1" = 1 ] && set -- 3; exec /bin/sleep "$1")");
    expect_success(example_path("tour.sh") + " >output");
    EXPECT_THAT(read("output"),
                AllOf(HasSubstr("76 79 38 38 3f 00"), HasSubstr("    2580\n"), HasSubstr("    06:02\n")));
}

}  // namespace
}  // namespace ch45x::test
