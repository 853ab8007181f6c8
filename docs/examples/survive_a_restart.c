// Shows "On" for as long as it runs, even if ch45xd is restarted. Stop it with Ctrl-C.
//
//     cc survive_a_restart.c -lsystemd -o survive_a_restart

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <systemd/sd-bus.h>

static const char* const owner_changed_rule =
    "type='signal',sender='org.freedesktop.DBus',member='NameOwnerChanged',arg0='org.ch45x1'";

// A failure is not fatal, because this runs again when the daemon starts.
static void show(sd_bus* bus) {
    sd_bus_error error = SD_BUS_ERROR_NULL;
    if (sd_bus_call_method(bus, "org.ch45x1", "/org/ch45x1/panels/front", "org.ch45x1.Panel", "Show", &error,
                           NULL, "sva{sv}", "text", "s", "On", 1, "tied", "b", 1) < 0) {
        fprintf(stderr, "%s\n", error.message);
    }
    sd_bus_error_free(&error);
}

// A new daemon does not have our layer, so write it again. The new owner is empty if the daemon has stopped.
static int on_owner_changed(sd_bus_message* signal, void* bus, sd_bus_error* unused) {
    (void)unused;
    const char* new_owner = NULL;
    if (sd_bus_message_read(signal, "sss", NULL, NULL, &new_owner) > 0 && *new_owner != '\0') {
        show(bus);
    }
    return 0;
}

int main(void) {
    sd_bus* bus = NULL;
    int result = sd_bus_open_system(&bus);
    if (result >= 0) {
        result = sd_bus_add_match(bus, NULL, owner_changed_rule, on_owner_changed, bus);
    }
    if (result >= 0) {
        show(bus);
    }
    while (result >= 0) {
        result = sd_bus_process(bus, NULL);
        if (result == 0) {
            result = sd_bus_wait(bus, UINT64_MAX);
        }
    }
    fprintf(stderr, "Cannot use the system bus: %s\n", strerror(-result));
    sd_bus_unref(bus);
    return EXIT_FAILURE;
}
