#pragma once

#include <sdbus-c++/IConnection.h>

#include <memory>

struct sd_bus;

namespace ch45x::bus {

/// An sdbus-c++ connection, and the sd-bus connection that it wraps.
struct Connection {
    std::unique_ptr<sdbus::IConnection> wrapper;

    /// For what sdbus-c++ 1.2 lacks: message filters, and attaching to an sd-event loop.
    sd_bus* native_handle = nullptr;
};

/// Connects to the session bus if `user` is set, and to the system bus otherwise. Throws `sdbus::Error`.
Connection connect(bool user);

}  // namespace ch45x::bus
