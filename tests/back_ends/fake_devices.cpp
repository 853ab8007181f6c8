#include "tests/back_ends/fake_devices.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

namespace ch45x::test {
namespace {

namespace fs = std::filesystem;

constexpr unsigned line_count = 28;

FakeDevices*& instance() {
    static FakeDevices* devices = nullptr;
    return devices;
}

void copy_name(const std::string& text, std::span<char> field) {
    std::ranges::fill(field, '\0');
    text.copy(field.data(), field.size() - 1);
}

template <typename Info>
void describe_line(Info& info, unsigned offset, const FakeDevices& devices) {
    const std::map<unsigned, std::string>& holders = devices.holders;
    const bool used = holders.contains(offset);
    copy_name(devices.custom_line_names.contains(offset) ? devices.custom_line_names.at(offset)
                                                         : fmt::format("GPIO{}", offset),
              info.name);
    copy_name(used ? holders.at(offset) : "", info.consumer);
    info.flags = used ? 1 : 0;
}

template <typename T>
std::string_view bytes_of(const T& value) {
    return {reinterpret_cast<const char*>(&value), sizeof value};
}

}  // namespace

FakeDevices::FakeDevices() : root_(fs::temp_directory_path() / fmt::format("ch45x-devices.{}", getpid())) {
    const std::map<std::string, std::string> files{{"/dev/gpiochip0", ""},
                                                   {"/dev/i2c-1", ""},
                                                   {"/sys/bus/gpio/devices/gpiochip0/dev", "254:0\n"},
                                                   {"/sys/bus/i2c/devices/i2c-1", ""},
                                                   {"/sys/class/i2c-dev/i2c-1/name", "fake adapter\n"}};
    for (const auto& [path, content] : files) {
        add(path, content);
    }
    // A Pi 5 has this link.
    fs::create_symlink("gpiochip0", root_ + "/dev/gpiochip4");
    instance() = this;
}

FakeDevices::~FakeDevices() {
    instance() = nullptr;
    std::error_code ignored;
    fs::remove_all(root_, ignored);
}

FakeDevices* FakeDevices::current() {
    return instance();
}

std::string FakeDevices::redirect(const std::string& path) const {
    const bool is_faked =
        path.starts_with("/dev/gpiochip") || path.starts_with("/dev/i2c-") || path.starts_with("/sys/");
    return is_faked ? root_ + path : path;
}

void FakeDevices::add(const std::string& path, std::string_view content) const {
    fs::create_directories(fs::path(root_ + path).parent_path());
    replace_file(root_ + path, content);
}

void FakeDevices::remove(const std::string& path) const {
    fs::remove_all(root_ + path);
}

void FakeDevices::opened(int fd, const std::string& path) {
    if (path.starts_with("/dev/i2c-")) {
        files_[fd].adapter = board.open_i2c({path, {}});
    } else if (path.starts_with("/dev/gpiochip")) {
        files_[fd];
    }
}

// Advances the wire time by the real time that has passed, so that the chips check the real delays.
void FakeDevices::advance_wire_time() {
    board.delay(BootClock::now() - last_call_);
}

int FakeDevices::ioctl(int fd, unsigned long request, void* argument) {
    advance_wire_time();
    last_call_ = BootClock::now();
    File& file = files_.at(fd);
    if (file.adapter) {
        return i2c(file, request, argument);
    }
    if (request == GPIO_GET_CHIPINFO_IOCTL) {
        auto& info = *static_cast<gpiochip_info*>(argument);
        copy_name("gpiochip0", info.name);
        copy_name(label, info.label);
        info.lines = line_count;
        return 0;
    }
    const int result = gpio_v1(file, request, argument);
    return result != -ENOTTY ? result : gpio_v2(file, request, argument);
}

int FakeDevices::request_lines(const Request& request, int& fd) {
    std::vector<wire::Line> lines;
    for (const unsigned offset : request.offsets) {
        if (holders.contains(offset)) {
            return -EBUSY;
        }
        if (request.edges && !lines_have_interrupts) {
            return request.version_2 ? -ENXIO : -ENODEV;
        }
        lines.push_back(board.find({fmt::format("GPIO{}", offset), std::nullopt, {}}));
        const std::string drive = request.open_drain ? "open-drain" : "push-pull";
        requests[offset] = (request.output ? drive : "input") + (request.pull_up ? " pull-up" : "") +
                           (request.output && !request.starts_high ? " low" : "");
    }
    std::array<int, 2> ends{};
    check_syscall(pipe2(ends.data(), O_CLOEXEC), "make a pipe");
    fd = ends[0];
    File& file = files_[fd];
    file.edges = FileDescriptor(ends[1]);
    file.wants_edges = request.edges;
    file.version_2 = request.version_2;
    if (request.output) {
        file.outputs =
            board.request_outputs(lines, request.open_drain ? wire::Drive::OpenDrain : wire::Drive::PushPull);
    } else {
        file.input = board.request_input(lines.front());
    }
    return 0;
}

int FakeDevices::gpio_v1(File& file, unsigned long request, void* argument) {
    if (request == GPIO_GET_LINEINFO_IOCTL) {
        auto& info = *static_cast<gpioline_info*>(argument);
        describe_line(info, info.line_offset, *this);
        return 0;
    }
    if (request == GPIO_GET_LINEHANDLE_IOCTL) {
        auto& wanted = *static_cast<gpiohandle_request*>(argument);
        return request_lines({{wanted.lineoffsets, wanted.lineoffsets + wanted.lines},
                              (wanted.flags & GPIOHANDLE_REQUEST_OUTPUT) != 0,
                              (wanted.flags & GPIOHANDLE_REQUEST_OPEN_DRAIN) != 0,
                              (wanted.flags & GPIOHANDLE_REQUEST_BIAS_PULL_UP) != 0,
                              std::count(wanted.default_values, wanted.default_values + wanted.lines, 0) == 0,
                              false},
                             wanted.fd);
    }
    if (request == GPIO_GET_LINEEVENT_IOCTL) {
        auto& wanted = *static_cast<gpioevent_request*>(argument);
        const bool pull_up = (wanted.handleflags & GPIOHANDLE_REQUEST_BIAS_PULL_UP) != 0;
        return wanted.eventflags != GPIOEVENT_REQUEST_FALLING_EDGE
                   ? -EINVAL
                   : request_lines({{wanted.lineoffset}, false, false, pull_up, true, false, true},
                                   wanted.fd);
    }
    if (request != GPIOHANDLE_SET_LINE_VALUES_IOCTL && request != GPIOHANDLE_GET_LINE_VALUES_IOCTL) {
        return -ENOTTY;
    }
    auto& data = *static_cast<gpiohandle_data*>(argument);
    if (request == GPIOHANDLE_SET_LINE_VALUES_IOCTL) {
        file.outputs->set((data.values[0] != 0 ? 1U : 0U) | (data.values[1] != 0 ? 2U : 0U));
    } else {
        const unsigned levels =
            file.input ? static_cast<unsigned>(file.input->is_high()) : file.outputs->get();
        data.values[0] = levels & 1U;
        data.values[1] = has_bit(levels, 1) ? 1 : 0;
    }
    deliver_edges();
    return 0;
}

int FakeDevices::gpio_v2(File& file, unsigned long request, void* argument) {
    if (request == GPIO_V2_GET_LINEINFO_IOCTL) {
        auto& info = *static_cast<gpio_v2_line_info*>(argument);
        describe_line(info, info.offset, *this);
        return 0;
    }
    if (request == GPIO_V2_GET_LINE_IOCTL) {
        auto& wanted = *static_cast<gpio_v2_line_request*>(argument);
        const auto has = [&](std::uint64_t flag) { return (wanted.config.flags & flag) != 0; };
        const bool high = std::ranges::any_of(
            std::span(wanted.config.attrs, wanted.config.num_attrs), [&](const auto& entry) {
                return entry.attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES &&
                       entry.attr.values == (1U << wanted.num_lines) - 1;
            });
        return request_lines({{wanted.offsets, wanted.offsets + wanted.num_lines},
                              has(GPIO_V2_LINE_FLAG_OUTPUT),
                              has(GPIO_V2_LINE_FLAG_OPEN_DRAIN),
                              has(GPIO_V2_LINE_FLAG_BIAS_PULL_UP),
                              high,
                              true,
                              has(GPIO_V2_LINE_FLAG_EDGE_FALLING)},
                             wanted.fd);
    }
    auto& values = *static_cast<gpio_v2_line_values*>(argument);
    if (request == GPIO_V2_LINE_SET_VALUES_IOCTL) {
        file.levels = static_cast<unsigned>((file.levels & ~values.mask) | (values.bits & values.mask));
        file.outputs->set(file.levels);
    } else if (request == GPIO_V2_LINE_GET_VALUES_IOCTL) {
        values.bits =
            (file.input ? static_cast<unsigned>(file.input->is_high()) : file.outputs->get()) & values.mask;
    } else {
        return -ENOTTY;
    }
    deliver_edges();
    return 0;
}

void FakeDevices::deliver_edges() {
    for (const auto& [fd, file] : files_) {
        for (unsigned count = file.wants_edges ? file.input->take_edges().count : 0; count > 0; --count) {
            const auto now =
                static_cast<std::uint64_t>(std::chrono::steady_clock::now().time_since_epoch() / 1ns);
            const gpioevent_data v1_event{now, GPIOEVENT_EVENT_FALLING_EDGE};
            const gpio_v2_line_event event{now, GPIO_V2_LINE_EVENT_FALLING_EDGE, 0, 0, 0, {}};
            write_all(file.edges.get(), file.version_2 ? bytes_of(event) : bytes_of(v1_event));
        }
    }
}

int FakeDevices::i2c(File& file, unsigned long request, void* argument) const {
    const auto transfer = [&](Byte address, bool reading, Byte& data, wire::OnNak on_nak) {
        if (!reading) {
            return file.adapter->send(address, data, on_nak) ? 0 : -nak_error;
        }
        const std::optional<Byte> received = file.adapter->receive(address, on_nak);
        data = received.value_or(0);
        return received ? 0 : -nak_error;
    };
    if (request == I2C_FUNCS) {
        *static_cast<unsigned long*>(argument) =
            I2C_FUNC_I2C | I2C_FUNC_SMBUS_BYTE | (can_ignore_nak ? I2C_FUNC_PROTOCOL_MANGLING : 0);
        return 0;
    }
    if (request == I2C_SLAVE) {
        file.address = static_cast<Byte>(reinterpret_cast<std::uintptr_t>(argument));
        return file.address == kernel_driver_address ? -EBUSY : 0;
    }
    if (auto* call = static_cast<i2c_smbus_ioctl_data*>(argument);
        request == I2C_SMBUS && call->size == I2C_SMBUS_BYTE) {
        const bool reading = call->read_write == I2C_SMBUS_READ;
        return transfer(file.address, reading, reading ? call->data->byte : call->command, wire::OnNak::Stop);
    }
    if (auto* call = static_cast<i2c_rdwr_ioctl_data*>(argument);
        request == I2C_RDWR && call->nmsgs == 1 && call->msgs->len == 1) {
        const i2c_msg& message = *call->msgs;
        return transfer(low_byte(message.addr), (message.flags & I2C_M_RD) != 0, *message.buf,
                        (message.flags & I2C_M_IGNORE_NAK) != 0 ? wire::OnNak::Ignore : wire::OnNak::Stop);
    }
    return -EINVAL;
}

}  // namespace ch45x::test
