#include "keypad/uinput.hpp"

#include <libevdev/libevdev-uinput.h>

#include "common/error.hpp"
#include "common/system/file.hpp"

namespace ch45x::keypad {

std::optional<unsigned> input_code(std::string_view name) {
    const int code = libevdev_event_code_from_name(EV_KEY, upper(name).c_str());
    return code > 0 && code < KEY_MAX ? std::optional(static_cast<unsigned>(code)) : std::nullopt;
}

Strings input_names() {
    Strings names;
    for (unsigned code = 1; code < KEY_MAX; ++code) {
        if (const char* name = libevdev_event_code_get_name(EV_KEY, code)) {
            names.emplace_back(name);
        }
    }
    return names;
}

Uinput::Uinput(const std::string& panel, const Layout& layout) : device_(nullptr, libevdev_uinput_destroy) {
    const std::unique_ptr<libevdev, void (*)(libevdev*)> description(libevdev_new(), libevdev_free);
    libevdev_set_name(description.get(), ("ch45x " + panel).c_str());
    libevdev_set_id_bustype(description.get(), BUS_HOST);
    for (const Key& key : layout.keys) {
        if (key.input) {
            libevdev_enable_event_code(description.get(), EV_KEY, *key.input, nullptr);
        }
    }
    libevdev_uinput* device = nullptr;
    if (const int result =
            libevdev_uinput_create_from_device(description.get(), LIBEVDEV_UINPUT_OPEN_MANAGED, &device);
        result < 0) {
        throw Error(Cause::Device,
                    "keys do not reach the input system, because /dev/uinput cannot be used ({}); run `sudo "
                    "modprobe uinput`",
                    errno_text(-result));
    }
    device_.reset(device);
}

void Uinput::send(const Event& event) {
    if (!event.key.input || event.action == Action::Hold || is_click(event.action)) {
        return;
    }
    const int value = event.action == Action::Repeat ? 2 : static_cast<int>(event.action == Action::Press);
    libevdev_uinput_write_event(device_.get(), EV_KEY, *event.key.input, value);
    libevdev_uinput_write_event(device_.get(), EV_SYN, SYN_REPORT, 0);
}

}  // namespace ch45x::keypad
