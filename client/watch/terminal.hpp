#pragma once

#include <poll.h>
#include <termios.h>

#include <array>
#include <csignal>

#include "common/system/file.hpp"

namespace ch45x::client {

/// Switches the terminal to full-screen mode with unbuffered input. The destructor restores it.
class Terminal {
public:
    Terminal();
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal();

    /// `clear_below` also clears the screen below the lines.
    static void paint(const Strings& lines, bool clear_below);
    static unsigned columns();
    static unsigned rows();

    /// One of these is readable when `read_keys` or `read_signals` has something to read.
    [[nodiscard]] std::array<pollfd, 2> poll_fds() const {
        return {{{signals_.get(), POLLIN, 0}, {saved_modes_ ? 0 : -1, POLLIN, 0}}};
    }

    /// Returns the typed keys: single characters, and the escape sequences of the arrow keys.
    Strings read_keys();

    /// Returns whether the window was resized. Any other signal sets `exit_requested`.
    bool read_signals();
    [[nodiscard]] bool exit_requested() const { return exit_requested_; }

private:
    FileDescriptor signals_;
    std::optional<termios> saved_modes_;
    bool exit_requested_ = false;
};

}  // namespace ch45x::client
