#include "common/bus/connection.hpp"

#include <sdbus-c++/sdbus-c++.h>
#include <systemd/sd-bus.h>

#include "common/protocol/bus_names.hpp"

namespace ch45x::bus {

#if CH45X_SDBUS_MAJOR >= 2

Connection connect(bool user) {
    sd_bus* handle = nullptr;
    if (const int result = user ? sd_bus_open_user(&handle) : sd_bus_open_system(&handle); result < 0) {
        throw sdbus::createError(-result, "Failed to open bus");
    }
    return {sdbus::createBusConnection(handle), handle};
}

#else

// Version 1.2 cannot wrap an existing sd-bus connection, and has no getter for its own. But its low-level
// `send` takes an sd-bus callback and returns the call's sd-bus slot, and a slot knows its connection.
Connection connect(bool user) {
    auto wrapper = user ? sdbus::createSessionBusConnection() : sdbus::createSystemBusConnection();
    const auto bus_driver = sdbus::createProxy(*wrapper, driver, driver_path);
    const sd_bus_message_handler_t ignore_reply = [](sd_bus_message*, void*, sd_bus_error*) { return 0; };
    const sdbus::Slot call =
        bus_driver->createMethodCall(driver, "GetId").send(reinterpret_cast<void*>(ignore_reply), nullptr, 0);
    return {std::move(wrapper), sd_bus_slot_get_bus(static_cast<sd_bus_slot*>(call.get()))};
}

#endif

}  // namespace ch45x::bus
