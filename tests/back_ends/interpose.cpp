// Each function here replaces the C library or libevdev function that its assembler label names.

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

int fake_open(const char* path, int flags, mode_t mode) __asm__("open");
int fake_open64(const char* path, int flags, mode_t mode) __asm__("open64");
int fake_close(int fd) __asm__("close");
int fake_ioctl(int fd, unsigned long request, void* argument) __asm__("ioctl");
int fake_access(const char* path, int mode) __asm__("access");
int fake_lstat(const char* path, struct stat* file) __asm__("lstat");
int fake_lstat64(const char* path, struct stat* file) __asm__("lstat64");
int fake_stat(const char* path, struct stat* file) __asm__("stat");
int fake_stat64(const char* path, struct stat* file) __asm__("stat64");
char* fake_realpath(const char* path, char* resolved) __asm__("realpath");
int fake_glob64(const char* pattern, int flags, void* on_error, glob_t* found) __asm__("glob64");
int fake_uinput_create(const libevdev* wanted, int fd,
                       void** device) __asm__("libevdev_uinput_create_from_device");
int fake_uinput_write_event(const void* device, unsigned type, unsigned code,
                            int value) __asm__("libevdev_uinput_write_event");
void fake_uinput_destroy(void* device) __asm__("libevdev_uinput_destroy");

namespace {

int fail_with(int error_number) {
    errno = error_number;
    return -1;
}

int redirected_stat(const char* path, struct stat* file, int flags) {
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

int fake_open(const char* path, int flags, mode_t mode) {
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

int fake_open64(const char* path, int flags, mode_t mode) {
    return fake_open(path, flags, mode);
}

int fake_close(int fd) {
    if (FakeDevices* fake = FakeDevices::current()) {
        fake->closed(fd);
    }
    return static_cast<int>(syscall(SYS_close, fd));
}

int fake_ioctl(int fd, unsigned long request, void* argument) {
    FakeDevices* fake = FakeDevices::current();
    if (fake == nullptr || !fake->owns(fd)) {
        return static_cast<int>(syscall(SYS_ioctl, fd, request, argument));
    }
    // The kernel uses only the low 32 bits of the request, and libgpiod 2 sign-extends it.
    const int result = fake->ioctl(fd, static_cast<unsigned>(request), argument);
    return result < 0 ? fail_with(-result) : result;
}

int fake_access(const char* path, int mode) {
    const FakeDevices* fake = FakeDevices::current();
    return faccessat(AT_FDCWD, fake != nullptr ? fake->redirect(path).c_str() : path, mode, 0);
}

int fake_lstat(const char* path, struct stat* file) {
    return redirected_stat(path, file, AT_SYMLINK_NOFOLLOW);
}

int fake_lstat64(const char* path, struct stat* file) {
    return fake_lstat(path, file);
}

int fake_stat(const char* path, struct stat* file) {
    return redirected_stat(path, file, 0);
}

int fake_stat64(const char* path, struct stat* file) {
    return fake_stat(path, file);
}

// libgpiod 2 asks which subsystem a device belongs to.
char* fake_realpath(const char* path, char* resolved) {
    if (FakeDevices::current() != nullptr && std::string_view(path) == "/sys/dev/char/254:0/subsystem") {
        return strdup("/sys/bus/gpio");
    }
    return reinterpret_cast<decltype(&fake_realpath)>(dlsym(RTLD_NEXT, "realpath"))(path, resolved);
}

int fake_glob64(const char* pattern, int flags, void* on_error, glob_t* found) {
    const FakeDevices* fake = FakeDevices::current();
    const std::string real = fake != nullptr ? fake->redirect(pattern) : pattern;
    const int result = reinterpret_cast<decltype(&fake_glob64)>(dlsym(RTLD_NEXT, "glob64"))(
        real.c_str(), flags, on_error, found);
    const std::size_t prefix = real.size() - std::strlen(pattern);
    for (char* path : std::span(found->gl_pathv, result == 0 ? found->gl_pathc : 0)) {
        std::memmove(path, path + prefix, std::strlen(path + prefix) + 1);
    }
    return result;
}

int fake_uinput_create(const libevdev* wanted, int /*fd*/, void** device) {
    FakeDevices* fake = FakeDevices::current();
    if (fake->open_error != 0) {
        return -fake->open_error;
    }
    fake->input_events.emplace_back(libevdev_get_name(wanted));
    *device = fake;
    return 0;
}

int fake_uinput_write_event(const void* /*device*/, unsigned type, unsigned code, int value) {
    if (type == EV_KEY) {
        FakeDevices::current()->input_events.push_back(std::to_string(code) + " " + std::to_string(value));
    }
    return 0;
}

void fake_uinput_destroy(void* /*device*/) {}

}  // namespace ch45x::test
