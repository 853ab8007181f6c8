#include "service/manager.hpp"

#include <algorithm>

#include "common/version.hpp"
#include "org.ch45x1.Manager.hpp"
#include "service/object.hpp"

namespace ch45x::service {
namespace {

class ManagerInterface : public Object<org::ch45x1::Manager_adaptor, sdbus::ObjectManager_adaptor> {
public:
    ManagerInterface(Bus& bus, service::Panels& panels, wire::Hardware& hardware, std::string config_path)
        : Object(bus, bus::root_path),
          bus_(bus),
          panels_(panels),
          hardware_(hardware),
          config_path_(std::move(config_path)) {}

    void adopt(config::Loaded loaded) {
        problems_ = std::move(loaded.problems);
        notes_ = std::move(loaded.notes);
        std::ranges::for_each(problems_, log::error);
        std::ranges::for_each(notes_, log::warning);
        trial_tie_.reset();
        panels_.apply(std::move(loaded.panels));
        const Strings names = panels_.names();
        log::info(names.empty()
                      ? fmt::format("no panels in {}; `sudo ch45xctl setup` makes one", config_path_)
                      : "running " + list_of(names, "and"));
        announce_changes(bus::manager, {"Panels", "Problems", "Notes"});
    }

    void reload() {
        config::Loaded loaded = config::load(config_path_);
        if (!loaded.problems.empty()) {
            const std::string all = join(loaded.problems, ". ");
            log::error("not reloaded: " + all);
            throw Error(Cause::BadFile, "{} (nothing was reloaded)", all);
        }
        adopt(std::move(loaded));
    }

private:
    void Reload() override {
        guarded([&] { reload(); });
    }

    sdbus::ObjectPath TryPanel(const std::string& name, const std::string& toml) override {
        return guarded([&] {
            config::Panel trial = config::parse_panel(name, toml, "the new file");
            Bus::Tie tie = bus_.tie(getObject(), [this] { panels_.end_trial(); });
            const std::string path = panels_.begin_trial(std::move(trial));
            trial_tie_ = std::move(tie);
            return sdbus::ObjectPath(path);
        });
    }

    std::map<std::string, std::string> ListBuses() override {
        std::map<std::string, std::string> buses;
        for (const wire::Offer& offer : guarded([&] { return hardware_.buses(); })) {
            buses[offer.name] = offer.detail;
        }
        return buses;
    }

    std::vector<sdbus::Struct<std::string, std::string>> ListLines() override {
        decltype(ListLines()) lines;
        for (const wire::Offer& offer : guarded([&] { return hardware_.lines(); })) {
            lines.emplace_back(offer.name, offer.detail);
        }
        return lines;
    }

    Strings Panels() override { return panels_.names(); }
    Strings Problems() override { return problems_; }
    Strings Notes() override { return notes_; }
    std::string ConfigPath() override { return valid_utf8(config_path_); }
    std::string Version() override { return version; }

    Bus& bus_;
    service::Panels& panels_;
    wire::Hardware& hardware_;
    std::string config_path_;
    Strings problems_;
    Strings notes_;
    Bus::Tie trial_tie_;
};

class ExportedManager final : public Manager {
public:
    ExportedManager(Bus& bus, Panels& panels, wire::Hardware& hardware, std::string config_path,
                    config::Loaded loaded)
        : interface_(bus, panels, hardware, std::move(config_path)) {
        interface_.adopt(std::move(loaded));
    }

    void reload() override { interface_.reload(); }

private:
    Registered<ManagerInterface> interface_;
};

}  // namespace

std::unique_ptr<Manager> export_manager(Bus& bus, Panels& panels, wire::Hardware& hardware,
                                        std::string config_path, config::Loaded loaded) {
    return std::make_unique<ExportedManager>(bus, panels, hardware, std::move(config_path),
                                             std::move(loaded));
}

}  // namespace ch45x::service
