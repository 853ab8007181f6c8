#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

struct Text {
    static constexpr ContentKind kind = ContentKind::Text;

    std::string text;
    Flags flags{};

    static Text parse(const Datum& value, Flags flags);
    [[nodiscard]] Datum value() const { return text; }
    void check(const Face& face) const;
    [[nodiscard]] Layout lay_out(const Face& face, const When& when) const;

    bool operator==(const Text&) const = default;
};

}  // namespace ch45x::display
