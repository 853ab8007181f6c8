#pragma once

#include "common/protocol/bus_names.hpp"
#include "common/text/utf8.hpp"
#include "service/bus/method_runner.hpp"

/// Base classes for the daemon's D-Bus objects.
namespace ch45x::service {

/// Registers `Implementation` after it is fully constructed, and unregisters it before it is destroyed.
template <typename Implementation>
class Registered final : public Implementation {
public:
    template <typename... Args>
    explicit Registered(Args&&... args) : Implementation(std::forward<Args>(args)...) {
        this->registerAdaptor();
    }
    Registered(const Registered&) = delete;
    Registered& operator=(const Registered&) = delete;
    ~Registered() override { this->unregisterAdaptor(); }
};

template <typename... Adaptors>
class Object : public sdbus::AdaptorInterfaces<Adaptors...>, public MethodRunner {
protected:
    Object(Bus& bus, const std::string& path)
        : sdbus::AdaptorInterfaces<Adaptors...>(bus.connection(), sdbus::ObjectPath(path)),
          MethodRunner(bus, this->getObject()) {}
};

}  // namespace ch45x::service
