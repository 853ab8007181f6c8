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

    /// `stack` is highest first. Returns those of its layers that are not covered, from the bottom.
    [[nodiscard]] LayerList top_layers(const LayerList& stack) const;

    /// Draws the layers over each other, in order.
    [[nodiscard]] RenderedFrame compose(const LayerList& showing, Moment now) const;

private:
    /// Throws if there is no such field.
    [[nodiscard]] Span span(const std::string& name) const;

    std::map<std::string, Geometry> geometries_;
};

}  // namespace ch45x::display
