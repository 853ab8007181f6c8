#pragma once

#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {

/// Returns the contents of the fenced blocks of one language in a Markdown text.
inline Strings code_blocks(const std::string& text, const std::string& language) {
    const std::string fence = "```" + language + "\n";
    Strings blocks;
    for (std::size_t at = text.find(fence); at != std::string::npos; at = text.find(fence, at)) {
        at += fence.size();
        const std::size_t end = text.find("```", at);
        blocks.push_back(text.substr(at, end - at));
        at = end + 3;
    }
    return blocks;
}

/// Returns the blocks after a heading of a page in the source tree.
inline Strings code_blocks_under(const std::string& page, const std::string& heading,
                                 const std::string& language) {
    const std::string text = read_file(source_path(page), 65536);
    return code_blocks(text.substr(text.find("## " + heading)), language);
}

/// For tests that are shell scripts, and run as a user's test would: under `ch45xctl simulate`.
class ScriptTest : public EndToEnd {
protected:
    // The default timeout of `expect` is too short for a busy machine with sanitizers.
    ScriptTest() {
        add_command("ch45xctl", R"([ "$1" = expect ] && shift && set -- expect --timeout 30s "$@"; )"
                                "exec $CH45X_EMULATOR '" +
                                    build_path("client/ch45xctl") + R"(' "$@")");
    }

    static std::string example_panel(const std::string& name) { return source_path("config/" + name); }

    /// Every command of the script must succeed. It can use the functions in `steps.bash`.
    void expect_success(const std::string& script,
                        const std::string& panel_file = example_panel("door.toml")) const {
        write("test", fmt::format(". '{}'\n{}\n[[ -z $(ch45xctl sim violations) ]]\n",
                                  source_path("tests/support/steps.bash"), script));
        const auto process = spawn("ch45xctl simulate '" + panel_file + "' -- bash -ex test");
        eventually([&] { return !process->running(); }, 120s);
        EXPECT_EQ(process->wait(), 0) << process->err();
    }
};

}  // namespace ch45x::test
