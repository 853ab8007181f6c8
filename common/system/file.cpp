#include "common/system/file.hpp"

#include <fcntl.h>
#include <glob.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "common/error.hpp"
#include "common/text/utf8.hpp"

namespace ch45x {
bool write_all(int fd, std::string_view content) {
    while (!content.empty()) {
        const ssize_t written = write(fd, content.data(), content.size());
        if (written < 0) {
            return false;
        }
        content.remove_prefix(static_cast<std::size_t>(written));
    }
    return true;
}

void print_line(std::string_view line) {
    check_syscall(write_all(STDOUT_FILENO, std::string(line) + "\n") ? 0 : -1, "write to standard output");
}

void print_error(std::string_view line) {
    write_all(STDERR_FILENO, std::string(line) + "\n");
}

FileDescriptor::~FileDescriptor() {
    if (fd_ >= 0) {
        close(fd_);
    }
}

std::string errno_text(int number) {
    return std::generic_category().message(number);
}

int check_syscall(int result, std::string_view doing) {
    if (result < 0) {
        throw Error(Cause::Failed, "cannot {}: {}", doing, errno_text(errno));
    }
    return result;
}

bool exists(const std::string& path) {
    return access(path.c_str(), F_OK) == 0;
}

bool is_regular_file(const std::string& path) {
    struct stat status{};
    return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

Strings glob_paths(const std::string& pattern) {
    glob_t found{};
    Strings paths;
    if (glob(pattern.c_str(), 0, nullptr, &found) == 0) {
        paths.assign(found.gl_pathv, found.gl_pathv + found.gl_pathc);
    }
    globfree(&found);
    return paths;
}

std::string read_file(const std::string& path, std::size_t max) {
    const FileDescriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    std::string content;
    std::array<char, 4096> block{};
    while (content.size() <= max) {
        const ssize_t length = file ? read(file.get(), block.data(), block.size()) : -1;
        if (length < 0) {
            const int number = errno;
            throw Error(Cause::BadFile, "{}: cannot read it ({}); check its {}", printable(path),
                        errno_text(number), number == EACCES ? "permissions" : "path");
        }
        if (length == 0) {
            return content;
        }
        content.append(block.data(), static_cast<std::size_t>(length));
    }
    throw Error(Cause::LimitExceeded,
                "{}: larger than the limit of {} bytes; check that it is the right file", printable(path),
                max);
}

std::string read_sysfs_file(const std::string& path) {
    try {
        return read_file(path, 4096);
    } catch (const Error&) {
        return "";
    }
}

void create_parent_directories(const std::string& path) {
    for (std::size_t end = path.find('/', 1); end != std::string::npos; end = path.find('/', end + 1)) {
        mkdir(path.substr(0, end).c_str(), 0700);
    }
}

// The temporary file has a fixed name, so that power cuts do not leave many of them behind.
void replace_file(const std::string& path, std::string_view content) {
    const std::string temporary = path + ".tmp";
    unlink(temporary.c_str());
    const FileDescriptor file(open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
    if (file && fchmod(file.get(), 0644) == 0 && write_all(file.get(), content) && fsync(file.get()) == 0 &&
        rename(temporary.c_str(), path.c_str()) == 0) {
        const std::string folder = path.substr(0, path.rfind('/') + 1) + ".";
        fsync(FileDescriptor(open(folder.c_str(), O_RDONLY | O_CLOEXEC)).get());
        return;
    }
    const int number = errno;
    unlink(temporary.c_str());
    throw Error(Cause::Failed, "{}: cannot write it ({}); check the folder's permissions and free space",
                printable(path), errno_text(number));
}

}  // namespace ch45x
