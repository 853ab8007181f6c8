#pragma once

#include "display/layers/layer.hpp"

namespace ch45x::display {

struct TextMatch {
    bool matches = false;
    std::string shown;  ///< The text that is visible. Empty if there is none, or if dots show a picture.
};

/// Compares text with what a panel shows, ignoring the alignment. `frame` is what is lit, and `showing` are
/// the layers that it was drawn from. If `field` is empty, the whole panel or any field with its own content
/// may match. Throws if there is no such field.
TextMatch match_text(std::string_view text, const std::string& field, const Geometry& geometry,
                     const Frame& frame, const LayerList& showing, Moment now);

}  // namespace ch45x::display
