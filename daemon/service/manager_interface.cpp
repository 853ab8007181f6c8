#include "common/build_config.hpp"
#include "dbus/org.ch45x1.Manager_adaptor.h"
#include "service/bus/object.hpp"
#include "service/objects.hpp"

namespace ch45x::service {
namespace {

using Dictionary = std::map<std::string, std::string>;
using Pairs = std::vector<sdbus::Struct<std::string, std::string>>;

class ManagerInterface : public Object<org::ch45x1::Manager_adaptor, sdbus::ObjectManager_adaptor> {
public:
    ManagerInterface(Bus& bus, panel::Panels& panels, wire::Hardware& hardware)
        : Object(bus, bus::root_path), panels_(panels), hardware_(hardware) {
        panels_.listeners = {
            .on_added = [this](panel::Panel& panel, panel::Panels::Origin origin) { publish(panel, origin); },
            .on_removed = [this](panel::Panel& panel) { objects_.erase(&panel); },
            .on_loaded = [this] { emit_changes(bus::manager, {"Panels", "Problems", "Broken", "Notes"}); }};
    }
    ManagerInterface(const ManagerInterface&) = delete;
    ManagerInterface& operator=(const ManagerInterface&) = delete;
    ~ManagerInterface() override { panels_.listeners = {}; }

private:
    void Reload(sdbus::Result<>&& result) override {
        answer(std::move(result), [this](const Caller& /*caller*/) {
            if (const Strings problems = panels_.reload(); !problems.empty()) {
                throw Error(Cause::BadFile, "{} (nothing was reloaded)", join(problems, ". "));
            }
        });
    }

    void TryPanel(sdbus::Result<sdbus::ObjectPath>&& result, std::string name, std::string toml) override {
        answer(std::move(result), [=, this](const Caller& caller) {
            const panel::Panel& trial =
                panels_.begin_trial(config::parse_panel(name, toml, "the new file"), caller.connection);
            return sdbus::ObjectPath(objects_.at(&trial).path);
        });
    }

    void ListBuses(sdbus::Result<Dictionary>&& result) override {
        answer(std::move(result), [this](const Caller& /*caller*/) {
            Dictionary buses;
            for (const wire::DeviceInfo& device : hardware_.buses()) {
                buses[device.name] = valid_utf8(device.detail);
            }
            return buses;
        });
    }

    void ListLines(sdbus::Result<Pairs>&& result) override {
        answer(std::move(result), [this](const Caller& /*caller*/) {
            Pairs lines;
            for (const wire::DeviceInfo& device : hardware_.lines()) {
                lines.emplace_back(valid_utf8(device.name), valid_utf8(device.detail));
            }
            return lines;
        });
    }

    Strings Panels() override {
        return with_bus_errors([&] { return panels_.names(); });
    }
    Strings Problems() override {
        return with_bus_errors([&] { return valid_utf8_lines(panels_.diagnostics().problems); });
    }
    Strings Notes() override {
        return with_bus_errors([&] { return valid_utf8_lines(panels_.diagnostics().notes); });
    }
    Dictionary Broken() override {
        return with_bus_errors([&] { return panels_.diagnostics().broken; });
    }
    std::string ConfigPath() override {
        return with_bus_errors([&] { return valid_utf8(panels_.config_path()); });
    }
    std::string Version() override { return version; }

    void publish(panel::Panel& panel, panel::Panels::Origin origin) {
        const std::string path = origin == panel::Panels::Origin::File ? bus::panel_path(panel.config().name)
                                                                       : bus_.unique_path(bus::trials_path);
        objects_.emplace(&panel, publish_panel({bus_, panel, path}, panels_.simulated()));
    }

    panel::Panels& panels_;
    wire::Hardware& hardware_;
    std::map<const panel::Panel*, PublishedObject> objects_;
};

}  // namespace

std::unique_ptr<Exported> export_manager(Bus& bus, panel::Panels& panels, wire::Hardware& hardware) {
    return std::make_unique<Registered<ManagerInterface>>(bus, panels, hardware);
}

}  // namespace ch45x::service
