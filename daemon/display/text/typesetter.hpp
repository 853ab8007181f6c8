#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// How characters are to stand.
struct Style {
    Align align = Align::Left;
    bool exact = false;    ///< They fit only where no segment is missing.
    bool is_time = false;  ///< A point may light a colon.
    char32_t unlit = 0;    ///< This mark takes its place, and stays dark.
};

/// Sets characters on one face, which must outlive it.
class Typesetter {
public:
    Typesetter() = default;
    Typesetter(const Typesetter&) = delete;
    Typesetter& operator=(const Typesetter&) = delete;
    virtual ~Typesetter() = default;

    /// Text in the characters that this has glyphs for, which are all that the rest takes.
    [[nodiscard]] virtual std::u32string spell(std::string_view utf8) const = 0;

    /// Throws if a chip's decoding would turn one of them into another. `what` is made of them.
    virtual void check(std::string_view what, std::string_view utf8) const = 0;

    /// How many zeros fit side by side. A proportional font may get more of other digits in.
    [[nodiscard]] virtual unsigned digits_in_a_line() const = 0;

    /// Nothing if they cannot stand still.
    [[nodiscard]] virtual std::optional<Layout> fit(std::u32string_view text, const Style& style) const = 0;

    /// They stand still if they fit, and otherwise scroll. What can be exact in neither way is dashes.
    [[nodiscard]] virtual Layout set(std::u32string_view text, const Style& style) const = 0;

    /// As many as there is room for.
    [[nodiscard]] virtual Layout dashes() const = 0;
};

std::unique_ptr<Typesetter> digit_typesetter(const Geometry& geometry);
std::unique_ptr<Typesetter> dot_typesetter(const Geometry& geometry);

inline std::unique_ptr<Typesetter> typesetter_for(const Geometry& geometry) {
    return geometry.matrix ? dot_typesetter(geometry) : digit_typesetter(geometry);
}

}  // namespace ch45x::display
