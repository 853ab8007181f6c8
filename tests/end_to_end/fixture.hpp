#pragma once

#include <csignal>

#include "tests/support/checks.hpp"
#include "tests/support/wirings.hpp"
#include "tests/support/world.hpp"

namespace ch45x::test {

inline const std::string keypad_map =
    "[keys.map]\n4 = [0, 0]\n2 = [1, 0]\nok = [2, 0]\nback = [3, 0]\ncancel = [0, 1]\n";
inline const std::string busctl_call = "busctl call org.ch45x1 " + front + " org.ch45x1.";
inline const std::string busctl_get = "busctl get-property org.ch45x1 " + front + " org.ch45x1.";

/// A daemon that is still running at the end must have broken no rule of the chips, and must stop cleanly.
class EndToEnd : public testing::Test, public World {
protected:
    explicit EndToEnd(const Strings& policies = {}) : World(policies) {}

    void TearDown() override {
        if (daemon && daemon->running()) {
            EXPECT_EQ(run("ch45xctl sim violations").out, "");
            EXPECT_EQ(stop(SIGTERM), 0) << daemon->err();
        }
    }

    [[nodiscard]] Json status() const { return Json::parse(ctl("--json status")).at("panels").at(0); }

    /// The one line that a refused command prints.
    [[nodiscard]] std::string error(const std::string& arguments, int exit_status) const {
        const Ran outcome = run("ch45xctl " + arguments);
        EXPECT_EQ(outcome.status, exit_status) << arguments << ": " << outcome.err;
        EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
        return outcome.err;
    }
};

}  // namespace ch45x::test
