#include "client/cli/picture_reader.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>

#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/system/file.hpp"
#include "common/system/loop.hpp"

namespace ch45x::client {
namespace {

// This is the shortest --step. More pictures would only keep the daemon busy.
constexpr auto min_picture_interval = 10ms;

}  // namespace

std::optional<std::string> PictureReader::next() {
    while (!latest_ && !ended_) {
        before_read_();
        read_available();
    }
    while (!ended_ && loop::now() < earliest_return_) {
        pollfd input{fd_, POLLIN, 0};
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(earliest_return_ - loop::now());
        if (poll(&input, 1, static_cast<int>(std::max(left, 0ms).count())) > 0) {
            read_available();
        }
    }
    if (!latest_ && error_) {
        std::rethrow_exception(error_);
    }
    earliest_return_ = loop::now() + min_picture_interval;
    const std::optional<Picture> picture = std::exchange(latest_, std::nullopt);
    return picture ? std::optional(to_pbm(*picture)) : std::nullopt;
}

// One read empties a pipe of the usual size.
void PictureReader::read_available() {
    std::array<char, 65536> buffer{};
    const int length =
        check_syscall(static_cast<int>(read(fd_, buffer.data(), buffer.size())), "read the input");
    unparsed_.append(buffer.data(), static_cast<std::size_t>(length));
    ended_ = length == 0;
    try {
        std::string_view rest = unparsed_;
        while (std::optional<Picture> picture = take_picture(rest)) {
            latest_ = std::move(picture);
        }
        check_size("a picture", rest.size(), limits::picture_bytes);
        if (ended_) {
            check_no_partial_picture(rest);
        }
        unparsed_.erase(0, unparsed_.size() - rest.size());
    } catch (const Error&) {
        error_ = std::current_exception();
        ended_ = true;
    }
}

}  // namespace ch45x::client
