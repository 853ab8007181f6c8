#include "service/objects.hpp"

#include "common/protocol/bus_names.hpp"

namespace ch45x::service {

PublishedObject publish_panel(const ObjectContext& context, bool simulated) {
    PublishedObject object{context.path};
    object.interfaces.push_back(export_display(context, display::base_layer));
    object.interfaces.push_back(export_panel(context));
    object.interfaces.push_back(export_keypad(context));
    object.interfaces.push_back(export_chip(context));
    if (simulated) {
        object.interfaces.push_back(export_simulator(context));
    }
    object.announcement = context.bus.announce(context.path);
    return object;
}

std::string LayerObjects::path_of(display::LayerId layer) {
    if (layer == display::base_layer) {
        return context_.path;
    }
    if (!objects_.contains(layer)) {
        publish(layer, context_.bus.unique_path(context_.path + "/layers"));
    }
    return objects_.at(layer).path;
}

void LayerObjects::publish_fields() {
    prune();
    for (const auto& [id, layer] : context_.panel.layers().all()) {
        const auto* base = std::get_if<display::BaseLayer>(&layer.identity);
        if (base != nullptr && !base->field.empty() && !objects_.contains(id)) {
            publish(id, bus::field_path(context_.path, base->field));
        }
    }
}

void LayerObjects::publish(display::LayerId layer, std::string path) {
    PublishedObject object{std::move(path)};
    object.interfaces.push_back(export_display({context_.bus, context_.panel, object.path}, layer));
    object.announcement = context_.bus.announce(object.path);
    objects_.emplace(layer, std::move(object));
}

void LayerObjects::prune() {
    std::erase_if(objects_,
                  [&](const auto& entry) { return !context_.panel.layers().all().contains(entry.first); });
}

}  // namespace ch45x::service
