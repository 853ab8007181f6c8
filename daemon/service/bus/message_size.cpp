#include "service/bus/message_size.hpp"

#include <systemd/sd-bus.h>

#include <cstring>

#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"

namespace ch45x::service {
namespace {

// The fixed cost of a message (its header and sd-bus's own structure) and of a value (length and padding).
constexpr std::size_t message_overhead = 1024;
constexpr std::size_t value_overhead = 16;

bool is_number_array(char type, const char* contents) {
    return type == SD_BUS_TYPE_ARRAY &&
           std::string_view("ybnqiuxtd").find(*contents) != std::string_view::npos;
}

std::size_t measure_basic_value(sd_bus_message* call, char type) {
    const char* text = "";
    const bool is_text = std::string_view("sog").find(type) != std::string_view::npos;
    sd_bus_message_read_basic(call, type, is_text ? static_cast<void*>(&text) : nullptr);
    return std::strlen(text);
}

}  // namespace

std::size_t measure_call(sd_bus_message* call) {
    std::size_t bytes = message_overhead + std::strlen(sd_bus_message_get_path(call));
    std::size_t array_bytes = 0;
    std::size_t values = 0;
    while (true) {
        char type = 0;
        const char* contents = nullptr;
        if (sd_bus_message_peek_type(call, &type, &contents) <= 0) {
            // Leaving a container fails at the top level, which is the end of the message.
            if (sd_bus_message_exit_container(call) < 0) {
                return bytes + array_bytes + values * value_overhead;
            }
            continue;
        }
        if (++values > limits::values_in_call) {
            throw Error(Cause::LimitExceeded, "a call can have at most {} options and {} values; remove some",
                        limits::options, limits::values_in_call);
        }
        if (contents == nullptr) {
            bytes += measure_basic_value(call, type);
        } else if (is_number_array(type, contents)) {
            const void* data = nullptr;
            std::size_t size = 0;
            sd_bus_message_read_array(call, *contents, &data, &size);
            array_bytes += size;
            check_size("the picture or array", array_bytes, limits::picture_bytes);
        } else {
            sd_bus_message_enter_container(call, type, contents);
        }
    }
}

}  // namespace ch45x::service
