#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "common/strings.hpp"

namespace ch45x {

/// Owns a file descriptor.
class Descriptor {
public:
    explicit Descriptor(int fd = -1) : fd_(fd) {}
    Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(fd_, other.fd_);
        return *this;
    }
    ~Descriptor();

    [[nodiscard]] int get() const { return fd_; }
    explicit operator bool() const { return fd_ >= 0; }

private:
    int fd_;
};

std::string errno_text(int number);

/// Returns `result`, unless it is the -1 of a system call that failed at `doing`.
int checked(int result, std::string_view doing);

/// Writes a line to standard output, at once. Throws if that fails.
void print_line(std::string_view line);
void print_error(std::string_view line);

/// False if it could not write everything.
bool write_all(int fd, std::string_view content);

bool exists(const std::string& path);

/// The paths that match a shell pattern, sorted.
Strings paths_like(const std::string& pattern);

/// Throws, without reading the rest, if there are more than `most` bytes.
std::string read_file(const std::string& path, std::size_t most);

/// Readers see the old file or the new one, never a part, and so does whoever comes after a power cut.
void replace_file(const std::string& path, std::string_view content);

}  // namespace ch45x
