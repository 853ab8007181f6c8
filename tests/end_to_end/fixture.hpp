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

/// A daemon that is still running at the end must have broken no rule of the chips, and must stop cleanly.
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

    /// The one line that a refused command prints.
    [[nodiscard]] std::string ctl_error(const std::string& arguments, int exit_status) const {
        const CommandResult outcome = run("ch45xctl " + arguments);
        EXPECT_EQ(outcome.status, exit_status) << arguments << ": " << outcome.err;
        EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
        return outcome.err;
    }

    [[nodiscard]] bool eventually_shows(const std::string& frame) const {
        return poll_ctl("frame", frame) == frame;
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
