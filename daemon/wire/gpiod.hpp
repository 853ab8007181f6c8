#pragma once

#include <cerrno>

#include "wire/hardware.hpp"

/// What differs between libgpiod 1 and 2. Meson picks `gpiod_v1.cpp` or `gpiod_v2.cpp`.
namespace ch45x::wire::gpiod {

inline constexpr const char* consumer = "ch45xd";

/// One read takes this many edges; the kernel's queue for a line is no longer.
inline constexpr unsigned edge_batch = 16;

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

/// Returns `result`, unless it is a failure of a call on `line`.
int check(int result, const LineName& line);

bool is_readable(int fd);

inline std::string text_of(const char* text) {
    return text != nullptr ? text : "";
}

/// Frees a libgpiod object without disturbing the errno of a request that failed.
template <auto Free>
struct Freeing {
    template <typename T>
    void operator()(T* object) const {
        const int number = errno;
        Free(object);
        errno = number;
    }
};

template <typename T, auto Free>
using Owned = std::unique_ptr<T, Freeing<Free>>;

}  // namespace ch45x::wire::gpiod
