#pragma once

#include <poll.h>
#include <termios.h>

#include <array>
#include <csignal>

#include "common/system/file.hpp"

namespace ch45x::client {

/// Takes the terminal over, and leaves it as it was.
class Terminal {
public:
    Terminal();
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal();

    /// `afresh` clears the rest of the screen too.
    static void paint(const Strings& lines, bool afresh);
    static unsigned columns();
    static unsigned rows();

    /// One of these is readable when there is something for `take_keys` or `take_signals`.
    [[nodiscard]] std::array<pollfd, 2> sources() const {
        return {{{signals_.get(), POLLIN, 0}, {modes_ ? 0 : -1, POLLIN, 0}}};
    }

    /// What has been typed: single characters, and the escape sequences of arrows.
    Strings take_keys();

    /// Says whether the window has changed its size.
    bool take_signals();
    [[nodiscard]] bool told_to_end() const { return told_to_end_; }

private:
    FileDescriptor signals_;
    std::optional<termios> modes_;
    bool told_to_end_ = false;
};

}  // namespace ch45x::client
