#include "client/cli/lines.hpp"

#include <poll.h>
#include <unistd.h>

#include <utility>

#include "common/system/file.hpp"

namespace ch45x::client {

bool Lines::ready() const {
    const bool ends_a_crlf = used_ < block_.size() && previous_ == '\r' && block_[used_] == '\n';
    pollfd input{fd_, POLLIN, 0};
    return used_ + (ends_a_crlf ? 1 : 0) < block_.size() || poll(&input, 1, 0) > 0;
}

std::optional<std::string> Lines::next() {
    std::string line;
    while (true) {
        if (used_ == block_.size()) {
            before_reading_();
            block_.resize(4096);
            const int length =
                check_syscall(static_cast<int>(read(fd_, block_.data(), block_.size())), "read the input");
            block_.resize(static_cast<std::size_t>(length));
            used_ = 0;
        }
        if (block_.empty()) {
            return line.empty() ? std::nullopt : std::optional(line);
        }
        const char c = block_[used_++];
        if (std::exchange(previous_, c) == '\r' && c == '\n') {
            continue;
        }
        if (c == '\n' || c == '\r') {
            return line;
        }
        if (line.size() <= most_) {
            line += c;
        }
    }
}

}  // namespace ch45x::client
