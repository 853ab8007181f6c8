#include "sim/part.hpp"

#include "common/text/enum_names.hpp"

namespace ch45x::sim {
namespace {

std::vector<Part> parts() {
    // CH453 6.1 to 6.4.
    const SystemByte ch453{.first_digit = 0x60,
                           .keys = 0x02,
                           .sleep = 0x80,
                           .must_be_zero = 0x14,
                           .brightness_shift = 5,
                           .sixteenths = {16, 4, 8, 16},
                           .unlimited = 3,
                           .interrupt_enable = 0x08,
                           .interrupt_segments = 0xff,
                           .interrupt_digs = 0x8000,
                           .read_seg = 0x4d};
    // CH455 6.1 and 6.2.
    const SystemByte ch455{.first_digit = 0x68,
                           .keys = 0x01,
                           .sleep = 0x04,
                           .must_be_zero = 0x82,
                           .brightness_shift = 4,
                           .sixteenths = {16, 2, 4, 6, 8, 10, 12, 14},
                           .interrupt_enable = 0x08,
                           .interrupt_segments = 0x80,
                           .interrupt_digs = 0x000f};
    const Part ch455_part{.name = "ch455",
                          .digits = 4,
                          .reset_time = 60ms,
                          .system = ch455,
                          .key_at_power_on = 0x2e,
                          .fixed_key_bits = 0x04};
    Part ch455g_part = ch455_part;
    ch455g_part.name = "ch455g";
    ch455g_part.has_interrupt_pin = false;
    Part tm1650_part = ch455g_part;
    tm1650_part.name = "tm1650";
    tm1650_part.key_after_release = 0x2e;
    tm1650_part.system->ignored_command_bits = 0x06;
    tm1650_part.system->wakes_on_zero_byte = true;
    const SystemByte fd6551{.first_digit = 0x66,
                            .must_be_zero = 0xf0,
                            .brightness_shift = 1,
                            .sixteenths = {14, 12, 10, 8, 6, 4, 2, 1}};
    const SystemByte fd655{.first_digit = 0x66,
                           .keys = 0x02,
                           .sleep = 0x80,
                           .must_be_zero = 0x1c,
                           .brightness_shift = 5,
                           .sixteenths = {16, 4, 8, 16},
                           .unlimited = 3};
    return {
        {.name = "ch451", .digits = 8, .reset_time = 350ms, .needs_din_pulse = true, .blink_period = 455ms},
        {.name = "ch452",
         .digits = 8,
         .reset_time = 350ms,
         .has_ch452_commands = true,
         .min_scl_phase = 1us,
         .blink_period = 435ms},
        {.name = "ch453",
         .digits = 16,
         .reset_time = 60ms,
         .system = ch453,
         .has_interrupt_pin = false,
         .undefined_digits_at_power_on = true},
        ch455_part,
        ch455g_part,
        tm1650_part,
        {.name = "fd6551",
         .digits = 5,
         .segments = 0x7f,
         .reset_time = 60ms,
         .system = fd6551,
         .min_scl_phase = 500ns,
         .has_interrupt_pin = false,
         .undefined_digits_at_power_on = true},
        {.name = "fd655",
         .digits = 5,
         .segments = 0x7f,
         .reset_time = 50ms,
         .system = fd655,
         .min_scl_phase = 5us,
         .has_interrupt_pin = false,
         .needs_display_on_for_digits = true},
    };
}

}  // namespace

const Part& find_part(std::string_view name) {
    static const std::vector<Part> all = parts();
    return all[parse_choice("a simulated chip", name, names_of(all))];
}

}  // namespace ch45x::sim
