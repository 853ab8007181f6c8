// Runs the manual's examples exactly as it prints them.

#include <algorithm>

#include "tests/end_to_end/script_fixture.hpp"

namespace ch45x::test {
namespace {

using Manual = ScriptTest;

TEST_F(Manual, EveryPanelFilePassesTheCheck) {
    Strings files;
    for (const std::string& example : glob_paths(source_path("config/*.toml"))) {
        files.push_back(read_file(example, 65536));
    }
    for (const std::string& page :
         {source_path("README.md"), source_path("docs/*.md"), source_path("docs/man/*.5.scd")}) {
        for (const std::string& found : glob_paths(page)) {
            std::ranges::copy(code_blocks(read_file(found, 65536), found.ends_with(".md") ? "toml" : ""),
                              std::back_inserter(files));
        }
    }
    EXPECT_GE(files.size(), 15);
    for (const std::string& file : files) {
        write("example.toml", file);
        const CommandResult result = run("ch45xd --check --config example.toml");
        EXPECT_EQ(result.status, 0) << file << result.err;
    }
}

TEST_F(Manual, SeveralProgramsOnOnePanel) {
    const std::string marker = "# shows ";
    std::string script;
    std::size_t checks = 0;
    for (const std::string& line :
         split(code_blocks_under("docs/display.md", "Several programs", "sh").at(0), '\n')) {
        script += line + "\n";
        if (const std::size_t at = line.find(marker); at != std::string::npos) {
            script += "ch45xctl expect '" + line.substr(at + marker.size()) + "'\n";
            ++checks;
        }
    }
    EXPECT_GE(checks, 4);
    expect_success(script);
}

TEST_F(Manual, TheTestOfTheAlarmClockPassesAndCanFail) {
    const Strings blocks = code_blocks_under("docs/programming.md", "A tested alarm clock", "sh");
    write("clock.toml", code_blocks_under("docs/programming.md", "A tested alarm clock", "toml").at(0));
    write("test-alarm.sh", blocks.at(0));
    add_command("sleep", R"([ "$1" = 1 ] && set -- 3; exec /bin/sleep "$1")");
    const std::string recipe = code_blocks_under("docs/recipes.md", "An alarm clock", "sh").at(0);
    write("alarm.sh", recipe);
    write("run-test", blocks.at(1));
    const auto test = spawn("sh run-test");
    eventually([&] { return !test->running(); }, 120s);
    EXPECT_EQ(test->wait(), 0) << test->err();
    EXPECT_EQ(test->out(), "The test passed\n");

    add_command("ch45xctl", "exec $CH45X_EMULATOR '" + build_path("client/ch45xctl") + "' \"$@\"");
    write("alarm.sh", "ch45xctl text oops");
    EXPECT_THAT(run(blocks.at(1)).err, HasSubstr("shows \"oops\""));
}

}  // namespace
}  // namespace ch45x::test
