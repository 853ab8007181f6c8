#pragma once

#include "display/text/typesetter.hpp"

namespace ch45x::display {

/// The value that `ask` shows, with the part that the keys change blinking. Clients cannot write it, and
/// `status` lists it as text.
struct EditedValue {
    static constexpr ContentKind kind = ContentKind::Text;

    std::string text;
    Style style;
    Flags flags{};

    [[nodiscard]] RawValue value() const { return text; }
    void check(const Geometry& geometry) const { typesetter_for(geometry)->check("the value", text); }
    [[nodiscard]] Layout lay_out(const Geometry& geometry, const RenderTime& time) const;

    /// Returns true if it can be shown without scrolling.
    [[nodiscard]] bool fits(const Geometry& geometry) const;

    bool operator==(const EditedValue&) const = default;
};

}  // namespace ch45x::display
