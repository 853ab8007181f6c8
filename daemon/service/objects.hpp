#pragma once

#include "service/interfaces.hpp"

/// Decides which interfaces are exported on which object path.
namespace ch45x::service {

struct PublishedObject {
    std::string path;
    std::vector<std::unique_ptr<Exported>> interfaces{};
    std::unique_ptr<Exported>
        announcement{};  ///< Declared last, so that it is destroyed while the interfaces still exist.
};

PublishedObject publish_panel(const ObjectContext& context, bool simulated);

/// The D-Bus objects of a panel's layers. A field's base layer always has an object. Other layers get one
/// only when a client asks for the path.
class LayerObjects {
public:
    explicit LayerObjects(ObjectContext panel) : context_(std::move(panel)) {}

    std::string path_of(display::LayerId layer);

    void publish_fields();

    /// Removes the objects of layers that no longer exist.
    void prune();

private:
    void publish(display::LayerId layer, std::string path);

    ObjectContext context_;
    std::map<display::LayerId, PublishedObject> objects_;
};

}  // namespace ch45x::service
