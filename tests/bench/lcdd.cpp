#include "tests/bench/lcdd.hpp"

#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

namespace ch45x::test {

Lcdd::Lcdd(const Sandbox& sandbox) {
    const Strings drivers = glob_paths("/usr/lib/*/lcdproc/text.so");
    if (drivers.empty()) {
        throw Error(Cause::Failed, "LCDd has no text driver; install lcdproc");
    }
    const unsigned port = free_port();
    sandbox.write(
        "LCDd.conf",
        fmt::format("[server]\nDriverPath={}\nDriver=text\nBind=127.0.0.1\nPort={}\nServerScreen=no\n"
                    "Heartbeat=off\nForeground=yes\n[text]\nSize=20x4\n",
                    drivers.front().substr(0, drivers.front().rfind('/') + 1), port));
    check_syscall(mkfifo(sandbox.path("frames").c_str(), 0600), "make a pipe");
    frames_ = FileDescriptor(open(sandbox.path("frames").c_str(), O_RDWR | O_CLOEXEC));
    server_ = sandbox.spawn("stdbuf -oL LCDd -c LCDd.conf >frames");
    if (!eventually([&] { return static_cast<bool>(socket_ = connect_to(port)); })) {
        throw Error(Cause::Failed, "LCDd did not start: {}", server_->err());
    }
    const int on = 1;
    setsockopt(socket_.get(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    write_all(socket_.get(),
              "hello\nscreen_add s\nscreen_set s -priority foreground\nwidget_add s w string\n");
    show("ready");
}

void Lcdd::show(const std::string& text) {
    write_all(socket_.get(), fmt::format("widget_set s w 1 1 {}\n", text));
    for (std::string seen; seen.find("|" + text) == std::string::npos;) {
        pollfd frames{frames_.get(), POLLIN, 0};
        std::array<char, 4096> block{};
        const ssize_t length =
            poll(&frames, 1, 10000) > 0 ? read(frames_.get(), block.data(), block.size()) : -1;
        if (length < 0) {
            throw Error(Cause::Failed, "LCDd shows nothing: {}", server_->err());
        }
        seen.append(block.data(), static_cast<std::size_t>(length));
    }
}

}  // namespace ch45x::test
