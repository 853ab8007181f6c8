#pragma once

#include "display/layers/layer.hpp"

namespace ch45x::display {

/// Combines the layers of the whole panel and of its fields into one frame. An empty field name means the
/// whole panel.
class Compositor {
public:
    explicit Compositor(const Geometry& panel);

    [[nodiscard]] bool has(const std::string& name) const { return geometries_.contains(name); }

    /// Throws if there is no such field. The reference stays valid when the compositor is moved.
    [[nodiscard]] const Geometry& geometry(const std::string& name) const;

    /// Returns the visible layers, from the bottom. First comes the top layer of the whole panel, unless
    /// fields cover all of it. Then comes the top layer of each field, if it ranks above that one. `idle`
    /// ranks below all other layers.
    [[nodiscard]] std::vector<const Layer*> top_layers(const LayerMap& layers, const Layer& idle) const;

    /// Draws the layers over each other, in order.
    [[nodiscard]] RenderedFrame compose(const std::vector<const Layer*>& showing, Moment now) const;

private:
    [[nodiscard]] Span span(const std::string& name) const;

    std::map<std::string, Geometry> geometries_;
};

}  // namespace ch45x::display
