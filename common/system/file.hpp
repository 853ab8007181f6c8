#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "common/text/strings.hpp"

namespace ch45x {

/// Owns a file descriptor.
class FileDescriptor {
public:
    explicit FileDescriptor(int fd = -1) : fd_(fd) {}
    FileDescriptor(FileDescriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
    FileDescriptor& operator=(FileDescriptor&& other) noexcept {
        std::swap(fd_, other.fd_);
        return *this;
    }
    ~FileDescriptor();

    [[nodiscard]] int get() const { return fd_; }
    explicit operator bool() const { return fd_ >= 0; }

private:
    int fd_;
};

std::string errno_text(int number);

/// Returns the `result` of a system call, or throws "cannot `doing`" with errno if it is negative.
int check_syscall(int result, std::string_view doing);

/// Writes a line to standard output without buffering. Throws on failure.
void print_line(std::string_view line);
void print_error(std::string_view line);

/// False if it could not write everything.
bool write_all(int fd, std::string_view content);

bool exists(const std::string& path);

/// Follows symbolic links. The daemon checks this before it opens a file, because a FIFO or a device can
/// block.
bool is_regular_file(const std::string& path);

/// The paths that match a shell pattern, sorted.
Strings glob_paths(const std::string& pattern);

/// Throws, without reading the rest, if there are more than `max` bytes.
std::string read_file(const std::string& path, std::size_t max);

/// Reads a small file in sysfs. Returns an empty string if the device lacks it, or has just been removed.
std::string read_sysfs_file(const std::string& path);

/// Creates them for the owner only. It ignores errors, because the write that follows reports them.
void create_parent_directories(const std::string& path);

/// Replaces a file atomically: readers see the old or the new content, even after a power cut.
void replace_file(const std::string& path, std::string_view content);

}  // namespace ch45x
