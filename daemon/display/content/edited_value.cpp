#include "display/content/edited_value.hpp"

namespace ch45x::display {

Layout EditedValue::lay_out(const Geometry& geometry, const RenderTime& /*time*/) const {
    const auto typesetter = typesetter_for(geometry);
    return typesetter->typeset(typesetter->spell(text), style);
}

// The alignment does not decide whether it fits, and the left is the quickest to try.
bool EditedValue::fits(const Geometry& geometry) const {
    const auto typesetter = typesetter_for(geometry);
    return typesetter->fit(typesetter->spell(text), {.exact = style.exact, .is_time = style.is_time})
        .has_value();
}

}  // namespace ch45x::display
