#include "service/objects.hpp"

#include "common/bus_names.hpp"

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
        publish(layer, site_.bus.fresh_path(site_.path + "/layers"));
    }
    return objects_.at(layer).path;
}

void LayerObjects::publish_fields() {
    prune();
    for (const auto& [id, layer] : site_.panel.layers().all()) {
        if (layer.is_base() && !layer.field.empty() && !objects_.contains(id)) {
            publish(id, bus::field_path(site_.path, layer.field));
        }
    }
}

void LayerObjects::publish(display::LayerId layer, std::string path) {
    Published object{std::move(path)};
    object.interfaces.push_back(export_display({site_.bus, site_.panel, object.path}, layer));
    object.announcement = site_.bus.announce(object.path);
    objects_.emplace(layer, std::move(object));
}

void LayerObjects::prune() {
    std::erase_if(objects_,
                  [&](const auto& entry) { return !site_.panel.layers().all().contains(entry.first); });
}

}  // namespace ch45x::service
