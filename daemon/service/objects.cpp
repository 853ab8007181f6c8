#include "service/objects.hpp"

namespace ch45x::service {

Published publish_panel(const Site& site, bool simulated) {
    Published object{site.path};
    object.interfaces.push_back(export_display(site, display::base_layer));
    object.interfaces.push_back(export_panel(site));
    object.interfaces.push_back(export_keypad(site));
    object.interfaces.push_back(export_chip(site));
    if (simulated) {
        object.interfaces.push_back(export_simulator(site));
    }
    object.announcement = site.bus.announce(site.path);
    return object;
}

std::string LayerObjects::path_of(display::LayerId layer) {
    if (layer == display::base_layer) {
        return site_.path;
    }
    if (!objects_.contains(layer)) {
        Published object{site_.bus.fresh_path(site_.path + "/layers")};
        object.interfaces.push_back(export_display({site_.bus, site_.panel, object.path}, layer));
        object.announcement = site_.bus.announce(object.path);
        objects_.emplace(layer, std::move(object));
    }
    return objects_.at(layer).path;
}

void LayerObjects::prune() {
    std::erase_if(objects_,
                  [&](const auto& entry) { return !site_.panel.layers().all().contains(entry.first); });
}

}  // namespace ch45x::service
