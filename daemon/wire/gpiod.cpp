#include "wire/gpiod.hpp"

#include <poll.h>

#include "wire/device_errors.hpp"

namespace ch45x::wire::gpiod {

int check(int result, const LineName& line) {
    if (result < 0) {
        throw line_error(line, errno);
    }
    return result;
}

bool is_readable(int fd) {
    pollfd wanted{fd, POLLIN, 0};
    return poll(&wanted, 1, 0) > 0;
}

}  // namespace ch45x::wire::gpiod
