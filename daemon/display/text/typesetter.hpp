#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

struct Style {
    Align align = Align::Left;

    /// The text is a value. It fits only where no needed segment is missing, and it runs from left to right.
    bool exact = false;

    /// On digits, a `.` may light a colon. On dots, all digits have one width, and `typeset` tries the narrow
    /// font before it scrolls.
    bool is_time = false;

    char32_t unlit = 0;  ///< This mark keeps its place, but is not lit.
    Span blinking{};     ///< These characters blink, unless the text scrolls.

    bool operator==(const Style&) const = default;
};

/// Lays out text on digits or on a dot matrix. The geometry must outlive it.
class Typesetter {
public:
    Typesetter() = default;
    Typesetter(const Typesetter&) = delete;
    Typesetter& operator=(const Typesetter&) = delete;
    virtual ~Typesetter() = default;

    /// Converts text to characters that have glyphs. `fit` and `typeset` accept only such text.
    [[nodiscard]] virtual std::u32string spell(std::string_view utf8) const = 0;

    /// Throws if BCD decoding would show any of these characters wrongly. `what` names the content.
    virtual void check(std::string_view what, std::string_view utf8) const = 0;

    /// Returns how many zeros fit in a line. In a proportional font, more of a narrower digit may fit.
    [[nodiscard]] virtual unsigned digits_per_line() const = 0;

    /// Returns nullopt if the text does not fit without scrolling.
    [[nodiscard]] virtual std::optional<Layout> fit(std::u32string_view text, const Style& style) const = 0;

    /// Scrolls the text if it does not fit. Returns dashes if `Style::exact` cannot be met either way.
    [[nodiscard]] virtual Layout typeset(std::u32string_view text, const Style& style) const = 0;

    /// Returns a line full of dashes.
    [[nodiscard]] virtual Layout dashes() const = 0;
};

std::unique_ptr<Typesetter> digit_typesetter(const Geometry& geometry);
std::unique_ptr<Typesetter> dot_typesetter(const Geometry& geometry);

inline std::unique_ptr<Typesetter> typesetter_for(const Geometry& geometry) {
    return geometry.matrix ? dot_typesetter(geometry) : digit_typesetter(geometry);
}

}  // namespace ch45x::display
