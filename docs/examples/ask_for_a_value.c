// Lets the user set a temperature with the keys up, down and ok, and prints it.
// On a real panel, run it as root or as a member of the group ch45x.
//
//     cc ask_for_a_value.c -lsystemd -o ask_for_a_value

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <systemd/sd-bus.h>

int main(void) {
    sd_bus* bus = NULL;
    sd_bus_error error = SD_BUS_ERROR_NULL;
    sd_bus_message* reply = NULL;
    const char* value = NULL;

    int result = sd_bus_open_system(&bus);
    if (result >= 0) {
        // The call waits for a person, so the default timeout of 25 seconds is too short.
        sd_bus_set_method_call_timeout(bus, UINT64_C(3600) * 1000 * 1000);
        // clang-format off
        result = sd_bus_call_method(
            bus, "org.ch45x1", "/org/ch45x1/panels/front", "org.ch45x1.Keypad", "Ask", &error, &reply,
            "sva{sv}", "number", "s", "21.0",
            5,  // The number of options. Each has a name, a type and a value.
            "min", "i", 5,
            "max", "i", 35,
            "by", "d", 0.5,
            "unit", "s", "°C",
            "idle_ms", "i", 30000);
        // clang-format on
    }
    if (result >= 0) {
        result = sd_bus_message_read(reply, "s", &value);
    }

    if (result >= 0) {
        printf("The new temperature is %s\n", value);
    } else {
        fprintf(stderr, "The temperature was not changed: %s\n",
                sd_bus_error_is_set(&error) ? error.message : strerror(-result));
    }
    sd_bus_message_unref(reply);
    sd_bus_error_free(&error);
    sd_bus_flush_close_unref(bus);
    return result >= 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
