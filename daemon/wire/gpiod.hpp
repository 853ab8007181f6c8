#pragma once

#include <poll.h>

#include <cerrno>

#include "wire/device_errors.hpp"
#include "wire/hardware.hpp"

/// A common interface to libgpiod 1 and 2. Meson builds either `gpiod_v1.cpp` or `gpiod_v2.cpp`.
namespace ch45x::wire::gpiod {

inline constexpr const char* consumer = "ch45xd";

/// The size of the kernel's edge queue for a line, so one read empties the queue.
inline constexpr unsigned max_edges_per_read = 16;

struct LineInfo {
    std::string name;
    bool used = false;
    std::string holder;
};

struct ChipInfo {
    int error = 0;  ///< The errno, if the chip cannot be opened.
    std::string label;
    std::vector<LineInfo> lines;
};

ChipInfo inspect(const std::string& device);

/// These return null, with errno set, if the request fails.
std::unique_ptr<OutputLines> request_outputs(std::span<const Line> lines, Drive drive);
std::unique_ptr<InputLine> request_input(const Line& line, bool with_edges);

/// Throws an error about `line` if `result` is negative. Otherwise it returns `result`.
inline int check(int result, const LineName& line) {
    if (result < 0) {
        throw line_error(line, errno);
    }
    return result;
}

inline bool is_readable(int fd) {
    pollfd request{fd, POLLIN, 0};
    return poll(&request, 1, 0) > 0;
}

inline std::string text_of(const char* text) {
    return text != nullptr ? text : "";
}

/// Frees a libgpiod object and preserves errno, which may describe a failed request.
template <auto Free>
struct Deleter {
    template <typename T>
    void operator()(T* object) const {
        const int error_number = errno;
        Free(object);
        errno = error_number;
    }
};

template <typename T, auto Free>
using Owned = std::unique_ptr<T, Deleter<Free>>;

}  // namespace ch45x::wire::gpiod
