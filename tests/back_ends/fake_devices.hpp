#pragma once

#include <functional>
#include <map>

#include "common/text/strings.hpp"
#include "sim/board.hpp"

namespace ch45x::test {

/// Replaces the kernel's GPIO, I2C and uinput devices, and connects them to simulated chips. While an
/// instance exists, `interpose.cpp` redirects this program's device calls to it.
///
/// /dev/gpiochip0 is "pinctrl-fake" with GPIO0 to GPIO27, and /dev/i2c-1 is "fake adapter".
class FakeDevices {
public:
    FakeDevices();
    FakeDevices(const FakeDevices&) = delete;
    FakeDevices& operator=(const FakeDevices&) = delete;
    ~FakeDevices();

    static FakeDevices* current();

    /// Maps the path of a fake device or a sysfs file into the temporary folder. Other paths are unchanged.
    [[nodiscard]] std::string redirect(const std::string& path) const;

    void opened(int fd, const std::string& path);
    void closed(int fd) { files_.erase(fd); }
    [[nodiscard]] bool owns(int fd) const { return files_.contains(fd); }

    /// Returns the call's result, or a negative errno.
    int ioctl(int fd, unsigned long request, void* argument);

    /// Writes the pending edges to the descriptors of the line requests.
    void deliver_edges();

    void add(const std::string& path, std::string_view content = "") const;
    void remove(const std::string& path) const;

    sim::Board board;
    std::string label = "pinctrl-fake";
    std::map<unsigned, std::string> custom_line_names;
    bool lines_have_interrupts = true;
    int open_error = 0;
    std::map<unsigned, std::string> holders;
    std::optional<unsigned> kernel_driver_address;
    bool can_ignore_nak = true;
    int nak_error = ENXIO;

    /// How each line was last requested: "open-drain pull-up", "push-pull", "input pull-up".
    std::map<unsigned, std::string> requests;

    /// The uinput device's name, followed by the code and value of each key event, such as "28 1".
    Strings input_events;

private:
    struct File {
        std::unique_ptr<wire::OutputLines> outputs{};
        std::unique_ptr<wire::InputLine> input{};
        std::unique_ptr<wire::I2cAdapter> adapter{};
        FileDescriptor edges{};
        bool wants_edges = false;
        bool version_2 = false;
        unsigned levels = ~0U;
        Byte address = 0;
    };

    struct Request {
        std::vector<unsigned> offsets;
        bool output;
        bool open_drain;
        bool pull_up;
        bool starts_high;
        bool version_2;
        bool edges = false;
    };

    int gpio_v1(File& file, unsigned long request, void* argument);
    int gpio_v2(File& file, unsigned long request, void* argument);
    int i2c(File& file, unsigned long request, void* argument) const;
    int request_lines(const Request& request, int& fd);
    void advance_wire_time();

    std::string root_;
    std::map<int, File> files_;
    Instant last_call_ = BootClock::now();
};

}  // namespace ch45x::test
