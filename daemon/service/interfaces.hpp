#pragma once

#include "panel/panels.hpp"
#include "service/bus/bus.hpp"

/// Each function exports one interface of `dbus/` on an object.
namespace ch45x::service {

/// The manager also exports each panel when `panels` adds it.
std::unique_ptr<Exported> export_manager(Bus& bus, panel::Panels& panels, wire::Hardware& hardware);
std::unique_ptr<Exported> export_log_control(Bus& bus);

struct ObjectContext {
    Bus& bus;
    panel::Panel& panel;
    std::string path;
};

std::unique_ptr<Exported> export_display(const ObjectContext& context, display::LayerId layer);
std::unique_ptr<Exported> export_panel(const ObjectContext& context);
std::unique_ptr<Exported> export_keypad(const ObjectContext& context);
std::unique_ptr<Exported> export_chip(const ObjectContext& context);
std::unique_ptr<Exported> export_simulator(const ObjectContext& context);

}  // namespace ch45x::service
