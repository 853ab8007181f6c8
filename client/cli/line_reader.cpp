#include "client/cli/line_reader.hpp"

#include <poll.h>
#include <unistd.h>

#include <utility>

#include "common/system/file.hpp"

namespace ch45x::client {

bool LineReader::ready(std::chrono::milliseconds timeout) const {
    const bool is_lf_of_crlf = consumed_ < buffer_.size() && previous_ == '\r' && buffer_[consumed_] == '\n';
    pollfd input{fd_, POLLIN, 0};
    return consumed_ + (is_lf_of_crlf ? 1 : 0) < buffer_.size() ||
           poll(&input, 1, static_cast<int>(timeout.count())) > 0;
}

std::optional<std::string> LineReader::next() {
    std::string line;
    while (true) {
        if (consumed_ == buffer_.size()) {
            before_read_();
            buffer_.resize(4096);
            const int length =
                check_syscall(static_cast<int>(read(fd_, buffer_.data(), buffer_.size())), "read the input");
            buffer_.resize(static_cast<std::size_t>(length));
            consumed_ = 0;
        }
        if (buffer_.empty()) {
            return line.empty() ? std::nullopt : std::optional(line);
        }
        const char c = buffer_[consumed_++];
        if (std::exchange(previous_, c) == '\r' && c == '\n') {
            continue;
        }
        if (c == '\n' || c == '\r') {
            return line;
        }
        if (line.size() <= max_length_) {
            line += c;
        }
    }
}

}  // namespace ch45x::client
