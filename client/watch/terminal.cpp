#include "client/watch/terminal.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

namespace ch45x::client {
namespace {

// Switch to the alternate screen, hide the cursor and turn line wrapping off; and the reverse.
constexpr auto enter_screen = "\x1b[?1049h\x1b[?25l\x1b[?7l";
constexpr auto leave_screen = "\x1b[?7h\x1b[?25h\x1b[?1049l";

int catch_signals() {
    sigset_t caught;
    sigemptyset(&caught);
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGWINCH}) {
        sigaddset(&caught, number);
    }
    sigprocmask(SIG_BLOCK, &caught, nullptr);
    return check_syscall(signalfd(-1, &caught, SFD_NONBLOCK | SFD_CLOEXEC), "catch signals");
}

winsize window_size() {
    winsize size{};
    const bool known = ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0;
    return known ? size : winsize{24, 80, 0, 0};
}

}  // namespace

Terminal::Terminal() : signals_(catch_signals()) {
    if (termios modes{}; tcgetattr(STDIN_FILENO, &modes) == 0) {
        saved_modes_ = modes;
        modes.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
        modes.c_cc[VMIN] = 1;
        modes.c_cc[VTIME] = 0;
        tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    }
    write_all(STDOUT_FILENO, enter_screen);
}

Terminal::~Terminal() {
    write_all(STDOUT_FILENO, leave_screen);
    if (saved_modes_) {
        tcsetattr(STDIN_FILENO, TCSAFLUSH, &*saved_modes_);
    }
}

void Terminal::paint(const Strings& lines, bool clear_below) {
    const auto shown = static_cast<std::ptrdiff_t>(std::min<std::size_t>(lines.size(), window_size().ws_row));
    write_all(STDOUT_FILENO, "\x1b[H " + join({lines.begin(), lines.begin() + shown}, "\x1b[K\n ") +
                                 (clear_below ? "\x1b[J" : "\x1b[K"));
}

unsigned Terminal::columns() {
    return window_size().ws_col - 1U;
}

unsigned Terminal::rows() {
    return window_size().ws_row;
}

Strings Terminal::read_keys() {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    if (!saved_modes_ || poll(&input, 1, 0) <= 0) {
        return {};
    }
    std::array<char, 256> block{};
    const ssize_t length = read(STDIN_FILENO, block.data(), block.size());
    exit_requested_ = exit_requested_ || length <= 0;
    Strings keys;
    for (std::string_view rest(block.data(), static_cast<std::size_t>(std::max<ssize_t>(length, 0)));
         !rest.empty();) {
        const bool sequence = rest.starts_with("\x1b[") || rest.starts_with("\x1bO");
        const std::size_t size =
            sequence ? std::min(rest.find_first_not_of("0123456789;", 2), rest.size() - 1) + 1 : 1;
        keys.push_back(sequence ? "\x1b[" + std::string(rest.substr(2, size - 2))
                                : std::string(1, rest.front()));
        rest.remove_prefix(size);
    }
    return keys;
}

bool Terminal::read_signals() {
    bool resized = false;
    for (signalfd_siginfo info{}; read(signals_.get(), &info, sizeof info) > 0;) {
        resized = resized || info.ssi_signo == SIGWINCH;
        exit_requested_ = exit_requested_ || info.ssi_signo != SIGWINCH;
    }
    return resized;
}

}  // namespace ch45x::client
