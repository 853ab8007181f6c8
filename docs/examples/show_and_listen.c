// A counter: the keys up and down change it. Stop it with Ctrl-C.
//
//     cc show_and_listen.c -lsystemd -o show_and_listen

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <systemd/sd-bus.h>

struct counter {
    sd_bus* bus;
    char* panel;  // Its object path.
    int32_t count;
};

static void check(int result, const sd_bus_error* error) {
    if (result < 0) {
        fprintf(stderr, "%s\n", sd_bus_error_is_set(error) ? error->message : strerror(-result));
        exit(EXIT_FAILURE);
    }
}

// Returns the object path of the first panel.
static char* find_panel(sd_bus* bus) {
    sd_bus_error error = SD_BUS_ERROR_NULL;
    sd_bus_message* reply = NULL;
    check(sd_bus_call_method(bus, "org.ch45x1", "/org/ch45x1", "org.freedesktop.DBus.ObjectManager",
                             "GetManagedObjects", &error, &reply, ""),
          &error);
    check(sd_bus_message_enter_container(reply, 'a', "{oa{sa{sv}}}"), NULL);
    char* found = NULL;
    while (found == NULL && sd_bus_message_enter_container(reply, 'e', "oa{sa{sv}}") > 0) {
        const char* path = NULL;
        check(sd_bus_message_read(reply, "o", &path), NULL);
        if (sd_bus_path_decode_many(path, "/org/ch45x1/panels/%", NULL) > 0) {
            found = strdup(path);
        }
        check(sd_bus_message_skip(reply, "a{sa{sv}}"), NULL);
        check(sd_bus_message_exit_container(reply), NULL);
    }
    sd_bus_message_unref(reply);
    return found;
}

// With "tied", the number disappears when this program ends. The 1 before it is the number of options.
static void show(const struct counter* counter) {
    sd_bus_error error = SD_BUS_ERROR_NULL;
    check(sd_bus_call_method(counter->bus, "org.ch45x1", counter->panel, "org.ch45x1.Panel", "Show", &error,
                             NULL, "sva{sv}", "number", "i", counter->count, 1, "tied", "b", 1),
          &error);
}

static int on_key(sd_bus_message* signal, void* data, sd_bus_error* unused) {
    (void)unused;
    struct counter* counter = data;
    const char* name = NULL;
    const char* action = NULL;
    if (sd_bus_message_read(signal, "ss", &name, &action) > 0 &&
        (strcmp(action, "press") == 0 || strcmp(action, "repeat") == 0)) {
        counter->count += strcmp(name, "up") == 0 ? 1 : 0;
        counter->count -= strcmp(name, "down") == 0 ? 1 : 0;
        show(counter);
    }
    return 0;
}

int main(void) {
    struct counter counter = {0};
    check(sd_bus_open_system(&counter.bus), NULL);
    counter.panel = find_panel(counter.bus);
    if (counter.panel == NULL) {
        fputs("There is no panel; run `sudo ch45xctl setup`\n", stderr);
        return EXIT_FAILURE;
    }

    // Signals wait in a queue while the program is busy, so no key is lost.
    check(sd_bus_match_signal(counter.bus, NULL, "org.ch45x1", counter.panel, "org.ch45x1.Keypad", "Key",
                              on_key, &counter),
          NULL);
    show(&counter);
    for (;;) {
        const int handled = sd_bus_process(counter.bus, NULL);
        check(handled != 0 ? handled : sd_bus_wait(counter.bus, UINT64_MAX), NULL);
    }
}
