#pragma once

#include <sdbus-c++/sdbus-c++.h>

#include <cstdint>
#include <string>

#include "common/bus/compat.hpp"
#include "dbus/org.ch45x1.Chip_proxy.h"
#include "dbus/org.ch45x1.Display_proxy.h"
#include "dbus/org.ch45x1.Keypad_proxy.h"
#include "dbus/org.ch45x1.Manager_proxy.h"
#include "dbus/org.ch45x1.Panel_proxy.h"
#include "dbus/org.ch45x1.Simulator_proxy.h"

namespace ch45x::client {

/// Makes blocking calls to a generated interface. Creating one sends nothing, so temporaries are cheap.
/// Pass text from outside through `valid_utf8` first.
template <typename Interface>
class Proxy : public sdbus::ProxyInterfaces<Interface> {
public:
    Proxy(sdbus::IConnection& connection, const std::string& destination, const std::string& path)
        : sdbus::ProxyInterfaces<Interface>(connection, compat::ServiceName(destination),
                                            sdbus::ObjectPath(path)) {}
};

/// The generated signal handlers are never registered, because a proxy is bound to one object and one daemon
/// process. Use `DaemonClient::on_key` instead.
class KeypadProxy final : public Proxy<org::ch45x1::Keypad_proxy> {
public:
    using Proxy::Proxy;

private:
    void onKey(const std::string& /*name*/, const std::string& /*action*/, const std::uint32_t& /*dig*/,
               const std::uint32_t& /*seg*/, const std::uint64_t& /*monotonic_usec*/) override {}
    void onClick(const std::string& /*name*/, const std::string& /*action*/, const std::uint32_t& /*dig*/,
                 const std::uint32_t& /*seg*/, const std::uint64_t& /*monotonic_usec*/) override {}
    void onValueChanged(const std::string& /*value*/) override {}
};

using ChipProxy = Proxy<org::ch45x1::Chip_proxy>;
using DisplayProxy = Proxy<org::ch45x1::Display_proxy>;
using ManagerProxy = Proxy<org::ch45x1::Manager_proxy>;
using PanelProxy = Proxy<org::ch45x1::Panel_proxy>;
using SimulatorProxy = Proxy<org::ch45x1::Simulator_proxy>;

}  // namespace ch45x::client
