#include <gpiod.h>

#include <array>

#include "wire/gpiod.hpp"

namespace ch45x::wire::gpiod {
namespace {

// Closing a chip releases its lines, so each request has a chip handle of its own.
using Chip = Owned<gpiod_chip, gpiod_chip_close>;

class Outputs final : public OutputLines {
public:
    Outputs(Chip chip, const gpiod_line_bulk& bulk, LineName name)
        : chip_(std::move(chip)), bulk_(bulk), values_(bulk.num_lines), name_(std::move(name)) {}

    // Always set all lines. In libgpiod 1.6, setting one line of a bulk sets the first and clears the rest.
    void set(unsigned levels) override {
        for (unsigned i = 0; i < values_.size(); ++i) {
            values_[i] = has_bit(levels, i) ? 1 : 0;
        }
        check(gpiod_line_set_value_bulk(&bulk_, values_.data()), name_);
    }

    unsigned get() override {
        check(gpiod_line_get_value_bulk(&bulk_, values_.data()), name_);
        unsigned levels = 0;
        for (unsigned i = 0; i < values_.size(); ++i) {
            levels |= values_[i] != 0 ? 1U << i : 0U;
        }
        return levels;
    }

private:
    Chip chip_;
    gpiod_line_bulk bulk_;
    std::vector<int> values_;
    LineName name_;
};

class Input final : public InputLine {
public:
    Input(Chip chip, gpiod_line* line, LineName name, bool with_edges)
        : chip_(std::move(chip)), line_(line), name_(std::move(name)), with_edges_(with_edges) {}

    [[nodiscard]] bool supports_edges() const override { return with_edges_; }
    bool is_high() override { return check(gpiod_line_get_value(line_), name_) != 0; }
    [[nodiscard]] int fd() const override { return gpiod_line_event_get_fd(line_); }

    Edges take_edges() override {
        if (!with_edges_ || !is_readable(fd())) {
            return {};
        }
        std::array<gpiod_line_event, max_edges_per_read> events{};
        const auto count = static_cast<unsigned>(
            check(gpiod_line_event_read_multiple(line_, events.data(), max_edges_per_read), name_));
        const timespec& last = events.at(count - 1).ts;
        return {count, BootClock::from_monotonic(std::chrono::seconds(last.tv_sec) +
                                                 std::chrono::nanoseconds(last.tv_nsec))};
    }

private:
    Chip chip_;
    gpiod_line* line_;
    LineName name_;
    bool with_edges_;
};

}  // namespace

ChipInfo inspect(const std::string& device) {
    ChipInfo info;
    const Chip chip(gpiod_chip_open(device.c_str()));
    if (!chip) {
        info.error = errno;
        return info;
    }
    info.label = text_of(gpiod_chip_label(chip.get()));
    info.lines.resize(gpiod_chip_num_lines(chip.get()));
    for (unsigned offset = 0; offset < info.lines.size(); ++offset) {
        if (gpiod_line* line = gpiod_chip_get_line(chip.get(), offset)) {
            info.lines[offset] = {text_of(gpiod_line_name(line)), gpiod_line_is_used(line),
                                  text_of(gpiod_line_consumer(line))};
        }
    }
    return info;
}

std::unique_ptr<OutputLines> request_outputs(std::span<const Line> lines, Drive drive) {
    Chip chip(gpiod_chip_open(lines.front().device.c_str()));
    gpiod_line_bulk bulk{};
    for (const Line& line : lines) {
        gpiod_line* handle = chip ? gpiod_chip_get_line(chip.get(), line.offset) : nullptr;
        if (handle == nullptr) {
            return nullptr;
        }
        gpiod_line_bulk_add(&bulk, handle);
    }
    const int flags = drive == Drive::OpenDrain
                          ? GPIOD_LINE_REQUEST_FLAG_OPEN_DRAIN | GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP
                          : 0;
    const std::vector<int> high(lines.size(), 1);
    if (gpiod_line_request_bulk_output_flags(&bulk, consumer, flags, high.data()) < 0) {
        return nullptr;
    }
    return std::make_unique<Outputs>(std::move(chip), bulk, lines.front().name);
}

std::unique_ptr<InputLine> request_input(const Line& line, bool with_edges) {
    Chip chip(gpiod_chip_open(line.device.c_str()));
    gpiod_line* handle = chip ? gpiod_chip_get_line(chip.get(), line.offset) : nullptr;
    const auto request =
        with_edges ? gpiod_line_request_falling_edge_events_flags : gpiod_line_request_input_flags;
    if (handle == nullptr || request(handle, consumer, GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP) < 0) {
        return nullptr;
    }
    return std::make_unique<Input>(std::move(chip), handle, line.name, with_edges);
}

}  // namespace ch45x::wire::gpiod
