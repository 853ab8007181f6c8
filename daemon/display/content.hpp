#pragma once

#include <string>

#include "display/text.hpp"

namespace ch45x::display {

/// What a client asked for, in a form that can be saved, and laid out again on another face.
struct Content {
    enum class Kind { Text, Number, Segments, Clock, Bar, Image } kind = Kind::Text;
    std::string text{};    ///< The text, the number, the clock's format or the bar's percentage.
    std::string option{};  ///< Text's alignment, or a number's format.
    Bytes bytes{};         ///< Segments, or a PBM file.
    bool colon = false;    ///< Beside segments.

    bool operator==(const Content&) const = default;
};

inline constexpr auto content_kinds = "text number segments clock bar image";

/// Content laid out on a face, which must outlive it. Making one checks the content.
class Rendering {
public:
    Rendering(Content content, const Face& face, Instant start, WallTime time);

    /// Brings a clock up to date.
    void set_time(WallTime time);

    [[nodiscard]] Shown at(Instant now) const;
    [[nodiscard]] std::optional<Instant> next_step(Instant now) const;
    [[nodiscard]] std::optional<WallTime> next_tick(WallTime time) const;

    [[nodiscard]] const Content& content() const { return content_; }

private:
    struct Layout {
        Shown still;
        Bytes tape{};  ///< Empty unless the content scrolls.
    };

    void set_text(std::string text, Align align);

    /// Text is laid out only once it is looked at, which most of a flood never is.
    [[nodiscard]] const Layout& layout() const;
    [[nodiscard]] std::int64_t steps(Instant now) const;

    Content content_;
    const Face* face_;
    Instant start_;
    std::string text_;
    Align align_ = Align::Left;
    mutable std::optional<Layout> layout_;
};

/// `shown`, with one position changed.
Content with_digit(Shown shown, const Face& face, unsigned position, std::string_view character);

void check_position(const Face& face, unsigned position);

}  // namespace ch45x::display
