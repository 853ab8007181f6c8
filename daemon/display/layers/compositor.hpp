#pragma once

#include "display/layers/layer.hpp"

namespace ch45x::display {

/// The places that content can have: the whole panel, whose name is empty, and each field.
class Compositor {
public:
    explicit Compositor(const Geometry& panel);

    [[nodiscard]] bool has(const std::string& name) const { return geometries_.contains(name); }

    /// Throws if there is no such field. The face stays where it is when this is moved.
    [[nodiscard]] const Geometry& geometry(const std::string& name) const;

    /// The layers that can be seen, from beneath: the highest of the whole panel, unless fields cover all of
    /// it, and then each field's highest that is above that. `idle` is lower than any of them.
    [[nodiscard]] std::vector<const Layer*> highest(const LayerMap& layers, const Layer& idle) const;

    /// What such layers make together.
    [[nodiscard]] RenderedFrame compose(const std::vector<const Layer*>& showing, Moment now) const;

private:
    [[nodiscard]] Span span(const std::string& name) const;

    std::map<std::string, Geometry> geometries_;
};

}  // namespace ch45x::display
