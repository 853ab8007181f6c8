#pragma once

#include <algorithm>
#include <csignal>

#include "tests/support/checks.hpp"
#include "tests/support/peer.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/wirings.hpp"

namespace ch45x::test {

inline const std::string keypad_map =
    "[keys.map]\n4 = [0, 0]\n2 = [1, 0]\nok = [2, 0]\nback = [3, 0]\ncancel = [0, 1]\n";
inline const std::string busctl_call = "busctl call org.ch45x1 " + front_path + " org.ch45x1.";
inline const std::string busctl_get = "busctl get-property org.ch45x1 " + front_path + " org.ch45x1.";

/// If the daemon is still running when a test ends, it must not have violated any rule of the chips, and it
/// must stop cleanly.
class EndToEnd : public testing::Test, public Sandbox {
protected:
    explicit EndToEnd(const Strings& policies = {}) : Sandbox(policies) {}

    void TearDown() override {
        if (daemon && daemon->running()) {
            EXPECT_EQ(run("ch45xctl sim violations").out, "");
            EXPECT_EQ(stop_daemon(SIGTERM), 0) << daemon->err();
        }
    }

    [[nodiscard]] json panel_status() const { return json::parse(ctl("--json status")).at("panels").at(0); }

    /// Runs a ch45xctl command that must fail with `exit_status` and one line of error. Returns that line.
    [[nodiscard]] std::string ctl_error(const std::string& arguments, int exit_status) const {
        const CommandResult result = run("ch45xctl " + arguments);
        EXPECT_EQ(result.status, exit_status) << arguments << ": " << result.err;
        EXPECT_EQ(std::ranges::count(result.err, '\n'), 1) << result.err;
        return result.err;
    }

    [[nodiscard]] bool eventually_shows(const std::string& frame) const {
        return poll_ctl("frame", frame) == frame;
    }

    /// Returns the number of lines that contain `text`, in the log of the daemon or of another process.
    [[nodiscard]] std::size_t count_in_log(const std::string& text) const {
        return count_in_log(text, *daemon);
    }
    [[nodiscard]] static std::size_t count_in_log(const std::string& text, const Process& process) {
        return static_cast<std::size_t>(std::ranges::count_if(
            split(process.err(), '\n'),
            [&](const std::string& line) { return line.find(text) != std::string::npos; }));
    }

    void reload_with(const std::string& toml) const {
        write("panels/front.toml", toml);
        ctl("reload");
    }

    /// `keys` are names separated by spaces.
    void tap_keys(const std::string& keys) const {
        for (const std::string& key : split_words(keys)) {
            ctl("sim tap --for 1ms " + key);
        }
    }
};

}  // namespace ch45x::test
