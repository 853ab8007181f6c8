#pragma once

#include "common/strings.hpp"
#include "service/bus.hpp"

namespace ch45x::panel {
class Panel;
class Panels;
}  // namespace ch45x::panel

namespace ch45x::wire {
class Hardware;
}

/// Each function puts one interface of `dbus/` on an object.
namespace ch45x::service {

/// It also puts each panel on the bus, as `panels` adds it.
std::unique_ptr<Exported> export_manager(Bus& bus, panel::Panels& panels, wire::Hardware& hardware);
std::unique_ptr<Exported> export_log_control(Bus& bus);

struct Site {
    Bus& bus;
    panel::Panel& panel;
    std::string path;
};

std::unique_ptr<Exported> export_display(const Site& site, std::uint64_t layer);
std::unique_ptr<Exported> export_panel(const Site& site);
std::unique_ptr<Exported> export_keypad(const Site& site);
std::unique_ptr<Exported> export_chip(const Site& site);
std::unique_ptr<Exported> export_simulator(const Site& site);

}  // namespace ch45x::service
