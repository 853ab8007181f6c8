#include "display/content.hpp"

#include "common/error.hpp"
#include "common/limits.hpp"
#include "common/refusals.hpp"
#include "common/strings.hpp"
#include "common/utf8.hpp"
#include "display/clock.hpp"
#include "display/graphics.hpp"
#include "display/number.hpp"

namespace ch45x::display {
namespace {

// A pass rests on its first cells for this many steps more, so that they can be read.
constexpr std::int64_t opening_rest = 2;

void check_size(std::string_view what, std::size_t size, std::size_t most) {
    if (size > most) {
        throw Error(Cause::LimitExceeded, "{} has {} bytes; the limit is {}, so shorten it", what, size,
                    most);
    }
}

double parse_percent(std::string_view text) {
    const std::optional<double> percent = parse_real(text);
    if (!percent) {
        throw no_percentage(Cause::InvalidArgument, text);
    }
    return *percent;
}

}  // namespace

Rendering::Rendering(Content content, const Face& face, Instant start, WallTime time)
    : content_(std::move(content)), face_(&face), start_(start) {
    check_size("the text", content_.text.size(), limits::text_bytes);
    check_size("the format", content_.option.size(), limits::text_bytes);
    switch (content_.kind) {
        case Content::Kind::Text:
            set_text(content_.text, parse_align(content_.option));
            break;
        case Content::Kind::Number: {
            const NumberFormat format = parse_number_format(content_.option);
            set_text(format_number(content_.text, format, face), format.align);
            break;
        }
        case Content::Kind::Segments:
            if (content_.bytes.size() > face.positions()) {
                throw Error(Cause::InvalidArgument, "{} bytes are too many; this panel has {} positions",
                            content_.bytes.size(), face.positions());
            }
            layout_ = Layout{{content_.bytes, content_.colon}};
            layout_->still.frame.resize(face.positions());
            break;
        case Content::Kind::Clock:
            set_time(time);
            break;
        case Content::Kind::Bar:
            layout_ = Layout{{bar_frame(parse_percent(content_.text), face)}};
            break;
        case Content::Kind::Image:
            check_size("the picture", content_.bytes.size(), limits::picture_bytes);
            layout_ = Layout{{image_frame(std::string(content_.bytes.begin(), content_.bytes.end()), face)}};
            break;
    }
}

void Rendering::set_text(std::string text, Align align) {
    text_ = std::move(text);
    align_ = align;
    layout_.reset();
}

const Rendering::Layout& Rendering::layout() const {
    if (!layout_) {
        const std::vector<Symbol> symbols = spell(text_);
        const std::optional<Shown> fitted = fit(symbols, *face_, align_);
        layout_ = Layout{fitted.value_or(Shown{Bytes(face_->positions())}),
                         fitted || face_->positions() == 0 ? Bytes() : scroll_tape(symbols, *face_)};
    }
    return *layout_;
}

void Rendering::set_time(WallTime time) {
    if (content_.kind == Content::Kind::Clock) {
        set_text(clock_text(content_.text, time), parse_align(content_.option));
    }
}

std::int64_t Rendering::steps(Instant now) const {
    return std::max<std::int64_t>((now - start_) / face_->scroll_step, 0);
}

Shown Rendering::at(Instant now) const {
    Shown shown = layout().still;
    const Bytes& tape = layout().tape;
    if (!tape.empty()) {
        const std::int64_t in_pass = steps(now) % (std::ssize(tape) + opening_rest);
        const auto first = static_cast<std::size_t>(std::max<std::int64_t>(in_pass - opening_rest, 0));
        for (std::size_t position = 0; position < shown.frame.size(); ++position) {
            shown.frame[position] = tape[(first + position) % tape.size()];
        }
    }
    return shown;
}

std::optional<Instant> Rendering::next_step(Instant now) const {
    const Bytes& tape = layout().tape;
    if (tape.empty()) {
        return std::nullopt;
    }
    const std::int64_t in_pass = steps(now) % (std::ssize(tape) + opening_rest);
    return start_ + face_->scroll_step * (steps(now) + 1 + std::max<std::int64_t>(opening_rest - in_pass, 0));
}

std::optional<WallTime> Rendering::next_tick(WallTime time) const {
    return content_.kind == Content::Kind::Clock ? std::optional(next_clock_change(content_.text, time))
                                                 : std::nullopt;
}

Content with_digit(Shown shown, const Face& face, unsigned position, std::string_view character) {
    check_position(face, position);
    check_size("the character", character.size(), limits::text_bytes);
    const Byte segments = spell_one(character);
    if (has_bit(segments, point_segment) && !face.has_point(position) && !character.starts_with('!')) {
        throw Error(Cause::InvalidArgument, "position {} has no point; leave it out, or use `text`",
                    position);
    }
    shown.frame[position] = segments;
    return {.kind = Content::Kind::Segments, .bytes = std::move(shown.frame), .colon = shown.colon};
}

void check_position(const Face& face, unsigned position) {
    if (face.positions() == 0) {
        throw Error(Cause::InvalidArgument, "this panel has no positions; list them with digits in its file");
    }
    if (position >= face.positions()) {
        throw Error(Cause::InvalidArgument, "position {} is out of range; this panel has 0 to {}", position,
                    face.positions() - 1);
    }
}

}  // namespace ch45x::display
