#pragma once

#include "panel/panel.hpp"
#include "service/interfaces.hpp"

/// Which interfaces stand on which path.
namespace ch45x::service {

struct PublishedObject {
    std::string path;
    std::vector<std::unique_ptr<Exported>> interfaces{};
    std::unique_ptr<Exported>
        announcement{};  ///< Last, so that it goes while the interfaces are still there.
};

PublishedObject publish_panel(const ObjectContext& context, bool simulated);

/// The objects of a panel's layers. But for a field's base, a layer gets one only when somebody asks for its
/// path.
class LayerObjects {
public:
    explicit LayerObjects(ObjectContext panel) : context_(std::move(panel)) {}

    std::string path_of(display::LayerId layer);

    void publish_fields();

    /// Withdraws those whose layers have gone.
    void prune();

private:
    void publish(display::LayerId layer, std::string path);

    ObjectContext context_;
    std::map<display::LayerId, PublishedObject> objects_;
};

}  // namespace ch45x::service
