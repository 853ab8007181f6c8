#pragma once

#include "panel/panel.hpp"
#include "service/bus.hpp"

/// Each function puts one interface of `dbus/` on an object.
namespace ch45x::service {

struct Site {
    Bus& bus;
    panel::Panel& panel;
    std::string path;
};

std::unique_ptr<Exported> export_display(const Site& site, display::LayerId layer);
std::unique_ptr<Exported> export_panel(const Site& site);
std::unique_ptr<Exported> export_keypad(const Site& site);
std::unique_ptr<Exported> export_chip(const Site& site);
std::unique_ptr<Exported> export_simulator(const Site& site);

/// Tells ObjectManager's listeners of an object now, and of its end when the result goes.
std::unique_ptr<Exported> announce(Bus& bus, const std::string& path);

}  // namespace ch45x::service
