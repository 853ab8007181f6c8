#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

struct Text {
    static constexpr ContentKind kind = ContentKind::Text;

    std::string text;
    Flags flags{};

    static Text parse(const RawValue& value, Flags flags);
    [[nodiscard]] RawValue value() const { return text; }
    void check(const Geometry& geometry) const;
    [[nodiscard]] Layout lay_out(const Geometry& geometry, const RenderTime& time) const;

    bool operator==(const Text&) const = default;
};

}  // namespace ch45x::display
