#include <gpiod.h>

#include "wire/gpiod.hpp"

namespace ch45x::wire::gpiod {
namespace {

using Chip = Owned<gpiod_chip, gpiod_chip_close>;
using Settings = Owned<gpiod_line_settings, gpiod_line_settings_free>;
using Request = Owned<gpiod_line_request, gpiod_line_request_release>;
using EdgeBuffer = Owned<gpiod_edge_event_buffer, gpiod_edge_event_buffer_free>;

class Outputs final : public OutputLines {
public:
    Outputs(Request request, std::size_t count, LineName name)
        : request_(std::move(request)), values_(count), name_(std::move(name)) {}

    void set(unsigned levels) override {
        for (unsigned i = 0; i < values_.size(); ++i) {
            values_[i] = has_bit(levels, i) ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
        }
        check(gpiod_line_request_set_values(request_.get(), values_.data()), name_);
    }

    unsigned get() override {
        check(gpiod_line_request_get_values(request_.get(), values_.data()), name_);
        unsigned levels = 0;
        for (unsigned i = 0; i < values_.size(); ++i) {
            levels |= values_[i] == GPIOD_LINE_VALUE_ACTIVE ? 1U << i : 0U;
        }
        return levels;
    }

private:
    Request request_;
    std::vector<gpiod_line_value> values_;
    LineName name_;
};

class Input final : public InputLine {
public:
    Input(Request request, EdgeBuffer edges, Line line)
        : request_(std::move(request)), edges_(std::move(edges)), line_(std::move(line)) {}

    bool is_high() override {
        return check(gpiod_line_request_get_value(request_.get(), line_.offset), line_.name) != 0;
    }

    [[nodiscard]] int fd() const override { return gpiod_line_request_get_fd(request_.get()); }

    [[nodiscard]] bool supports_edges() const override { return edges_ != nullptr; }

    Edges take_edges() override {
        if (!edges_ || !is_readable(fd())) {
            return {};
        }
        const auto count = static_cast<unsigned>(
            check(gpiod_line_request_read_edge_events(request_.get(), edges_.get(), max_edges_per_read),
                  line_.name));
        gpiod_edge_event* last = gpiod_edge_event_buffer_get_event(edges_.get(), count - 1);
        return {count,
                BootClock::from_monotonic(std::chrono::nanoseconds(gpiod_edge_event_get_timestamp_ns(last)))};
    }

private:
    Request request_;
    EdgeBuffer edges_;  ///< Null if the line has no edge detection.
    Line line_;
};

Request request(std::span<const Line> lines, gpiod_line_settings* settings) {
    const Chip chip(gpiod_chip_open(lines.front().device.c_str()));
    if (!chip) {
        return nullptr;
    }
    const Owned<gpiod_line_config, gpiod_line_config_free> config(gpiod_line_config_new());
    const Owned<gpiod_request_config, gpiod_request_config_free> options(gpiod_request_config_new());
    std::vector<unsigned> offsets;
    for (const Line& line : lines) {
        offsets.push_back(line.offset);
    }
    if (!config || !options ||
        gpiod_line_config_add_line_settings(config.get(), offsets.data(), offsets.size(), settings) < 0) {
        return nullptr;
    }
    gpiod_request_config_set_consumer(options.get(), consumer);
    return Request(gpiod_chip_request_lines(chip.get(), options.get(), config.get()));
}

}  // namespace

ChipInfo inspect(const std::string& device) {
    ChipInfo info;
    const Chip chip(gpiod_chip_open(device.c_str()));
    const Owned<gpiod_chip_info, gpiod_chip_info_free> chip_info(chip ? gpiod_chip_get_info(chip.get())
                                                                      : nullptr);
    if (!chip_info) {
        info.error = errno;
        return info;
    }
    info.label = text_of(gpiod_chip_info_get_label(chip_info.get()));
    info.lines.resize(gpiod_chip_info_get_num_lines(chip_info.get()));
    for (unsigned offset = 0; offset < info.lines.size(); ++offset) {
        const Owned<gpiod_line_info, gpiod_line_info_free> line(gpiod_chip_get_line_info(chip.get(), offset));
        if (line) {
            info.lines[offset] = {text_of(gpiod_line_info_get_name(line.get())),
                                  gpiod_line_info_is_used(line.get()),
                                  text_of(gpiod_line_info_get_consumer(line.get()))};
        }
    }
    return info;
}

std::unique_ptr<OutputLines> request_outputs(std::span<const Line> lines, Drive drive) {
    const Settings settings(gpiod_line_settings_new());
    if (!settings) {
        return nullptr;
    }
    gpiod_line_settings_set_direction(settings.get(), GPIOD_LINE_DIRECTION_OUTPUT);
    gpiod_line_settings_set_output_value(settings.get(), GPIOD_LINE_VALUE_ACTIVE);
    if (drive == Drive::OpenDrain) {
        gpiod_line_settings_set_drive(settings.get(), GPIOD_LINE_DRIVE_OPEN_DRAIN);
        gpiod_line_settings_set_bias(settings.get(), GPIOD_LINE_BIAS_PULL_UP);
    }
    Request granted = request(lines, settings.get());
    return granted ? std::make_unique<Outputs>(std::move(granted), lines.size(), lines.front().name)
                   : nullptr;
}

std::unique_ptr<InputLine> request_input(const Line& line, bool with_edges) {
    const Settings settings(gpiod_line_settings_new());
    EdgeBuffer edges(with_edges ? gpiod_edge_event_buffer_new(max_edges_per_read) : nullptr);
    if (!settings || (with_edges && !edges)) {
        return nullptr;
    }
    gpiod_line_settings_set_direction(settings.get(), GPIOD_LINE_DIRECTION_INPUT);
    gpiod_line_settings_set_edge_detection(settings.get(),
                                           with_edges ? GPIOD_LINE_EDGE_FALLING : GPIOD_LINE_EDGE_NONE);
    gpiod_line_settings_set_bias(settings.get(), GPIOD_LINE_BIAS_PULL_UP);
    Request granted = request({&line, 1}, settings.get());
    return granted ? std::make_unique<Input>(std::move(granted), std::move(edges), line) : nullptr;
}

}  // namespace ch45x::wire::gpiod
