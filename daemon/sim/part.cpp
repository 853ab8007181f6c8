#include "sim/part.hpp"

#include "common/words.hpp"

namespace ch45x::sim {
namespace {

std::vector<Part> parts() {
    // 6.1 to 6.4.
    const SystemByte ch453{.first_digit = 0x60,
                           .keys = 0x02,
                           .sleep = 0x80,
                           .must_be_zero = 0x14,
                           .brightness_shift = 5,
                           .sixteenths = {16, 4, 8, 16},
                           .unlimited = 3,
                           .lends_a_pin = 0x08,
                           .lent_segments = 0xff,
                           .lent_digs = 0x8000,
                           .read_seg = 0x4d};
    // 6.1 and 6.2.
    const SystemByte ch455{.first_digit = 0x68,
                           .keys = 0x01,
                           .sleep = 0x04,
                           .must_be_zero = 0x82,
                           .brightness_shift = 4,
                           .sixteenths = {16, 2, 4, 6, 8, 10, 12, 14},
                           .lends_a_pin = 0x08,
                           .lent_segments = 0x80,
                           .lent_digs = 0x000f};
    return {
        {.name = "ch451", .digits = 8, .reset_time = 140ms, .needs_wake_pulse = true},
        {.name = "ch452", .digits = 8, .reset_time = 140ms, .extended_words = true},
        {.name = "ch453",
         .digits = 16,
         .reset_time = 25ms,
         .system = ch453,
         .has_interrupt_pin = false,
         .rubbish_at_power_on = true},
        {.name = "ch455",
         .digits = 4,
         .reset_time = 25ms,
         .system = ch455,
         .key_at_power_on = 0x2e,
         .ones_in_key_code = 0x04},
        {.name = "ch455g",
         .digits = 4,
         .reset_time = 25ms,
         .system = ch455,
         .has_interrupt_pin = false,
         .key_at_power_on = 0x2e,
         .ones_in_key_code = 0x04},
    };
}

}  // namespace

const Part& part_called(std::string_view name) {
    static const std::vector<Part> all = parts();
    return all[choose("a simulated chip", name, names_of(all))];
}

}  // namespace ch45x::sim
