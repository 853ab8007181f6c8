// Each function here takes the place of the C library's, or libevdev's, whose name stands in its label.

#include <dlfcn.h>
#include <fcntl.h>
#include <glob.h>
#include <libevdev/libevdev-uinput.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <cstring>

#include "tests/back_ends/fake_devices.hpp"

namespace ch45x::test {

int open_plain(const char* path, int flags, mode_t mode) __asm__("open");
int open_large(const char* path, int flags, mode_t mode) __asm__("open64");
int close_any(int fd) __asm__("close");
int control(int fd, unsigned long request, void* argument) __asm__("ioctl");
int may_access(const char* path, int mode) __asm__("access");
int status_of_link(const char* path, struct stat* file) __asm__("lstat");
int status_of_link_large(const char* path, struct stat* file) __asm__("lstat64");
int status_of(const char* path, struct stat* file) __asm__("stat");
int status_of_large(const char* path, struct stat* file) __asm__("stat64");
char* resolve(const char* path, char* resolved) __asm__("realpath");
int find_paths(const char* pattern, int flags, void* on_error, glob_t* found) __asm__("glob64");
int create_keyboard(const libevdev* wanted, int fd,
                    void** device) __asm__("libevdev_uinput_create_from_device");
int write_event(const void* device, unsigned type, unsigned code,
                int value) __asm__("libevdev_uinput_write_event");
void destroy_keyboard(void* device) __asm__("libevdev_uinput_destroy");

namespace {

int fail_with(int number) {
    errno = number;
    return -1;
}

int status_at(const char* path, struct stat* file, int flags) {
    const FakeDevices* fake = FakeDevices::current();
    const int result = fstatat(AT_FDCWD, fake != nullptr ? fake->redirect(path).c_str() : path, file, flags);
    if (result == 0 && fake != nullptr && std::string_view(path).starts_with("/dev/gpiochip") &&
        S_ISREG(file->st_mode)) {
        file->st_mode = S_IFCHR | 0660U;
        file->st_rdev = makedev(254, 0);
    }
    return result;
}

}  // namespace

int open_plain(const char* path, int flags, mode_t mode) {
    FakeDevices* fake = FakeDevices::current();
    if (fake == nullptr) {
        return openat(AT_FDCWD, path, flags, mode);
    }
    if (fake->open_error != 0 && std::string_view(path).starts_with("/dev/")) {
        return fail_with(fake->open_error);
    }
    const int fd = openat(AT_FDCWD, fake->redirect(path).c_str(), flags, mode);
    if (fd >= 0) {
        fake->opened(fd, path);
    }
    return fd;
}

int open_large(const char* path, int flags, mode_t mode) {
    return open_plain(path, flags, mode);
}

int close_any(int fd) {
    if (FakeDevices* fake = FakeDevices::current()) {
        fake->closed(fd);
    }
    return static_cast<int>(syscall(SYS_close, fd));
}

int control(int fd, unsigned long request, void* argument) {
    FakeDevices* fake = FakeDevices::current();
    if (fake == nullptr || !fake->owns(fd)) {
        return static_cast<int>(syscall(SYS_ioctl, fd, request, argument));
    }
    // The kernel looks at 32 bits, and libgpiod 2 leaves a sign in the rest.
    const int result = fake->ioctl(fd, static_cast<unsigned>(request), argument);
    return result < 0 ? fail_with(-result) : result;
}

int may_access(const char* path, int mode) {
    const FakeDevices* fake = FakeDevices::current();
    return faccessat(AT_FDCWD, fake != nullptr ? fake->redirect(path).c_str() : path, mode, 0);
}

int status_of_link(const char* path, struct stat* file) {
    return status_at(path, file, AT_SYMLINK_NOFOLLOW);
}

int status_of_link_large(const char* path, struct stat* file) {
    return status_of_link(path, file);
}

int status_of(const char* path, struct stat* file) {
    return status_at(path, file, 0);
}

int status_of_large(const char* path, struct stat* file) {
    return status_of(path, file);
}

// libgpiod 2 asks which subsystem a device belongs to.
char* resolve(const char* path, char* resolved) {
    if (FakeDevices::current() != nullptr && std::string_view(path) == "/sys/dev/char/254:0/subsystem") {
        return strdup("/sys/bus/gpio");
    }
    return reinterpret_cast<decltype(&resolve)>(dlsym(RTLD_NEXT, "realpath"))(path, resolved);
}

int find_paths(const char* pattern, int flags, void* on_error, glob_t* found) {
    const FakeDevices* fake = FakeDevices::current();
    const std::string real = fake != nullptr ? fake->redirect(pattern) : pattern;
    const int result = reinterpret_cast<decltype(&find_paths)>(dlsym(RTLD_NEXT, "glob64"))(
        real.c_str(), flags, on_error, found);
    const std::size_t prefix = real.size() - std::strlen(pattern);
    for (char* path : std::span(found->gl_pathv, result == 0 ? found->gl_pathc : 0)) {
        std::memmove(path, path + prefix, std::strlen(path + prefix) + 1);
    }
    return result;
}

int create_keyboard(const libevdev* wanted, int /*fd*/, void** device) {
    FakeDevices* fake = FakeDevices::current();
    if (fake->open_error != 0) {
        return -fake->open_error;
    }
    fake->input_events.emplace_back(libevdev_get_name(wanted));
    *device = fake;
    return 0;
}

int write_event(const void* /*device*/, unsigned type, unsigned code, int value) {
    if (type == EV_KEY) {
        FakeDevices::current()->input_events.push_back(std::to_string(code) + " " + std::to_string(value));
    }
    return 0;
}

void destroy_keyboard(void* /*device*/) {}

}  // namespace ch45x::test
