#include "display/drawing.hpp"

namespace ch45x::display {
namespace {

// A pass rests on its first cells for this many steps more, so that they can be read.
constexpr std::int64_t opening_rest = 2;

Sight scroll(const Bytes& tape, const Face& face, Instant start, Instant now) {
    const std::int64_t steps = std::max<std::int64_t>((now - start) / face.scroll_step, 0);
    const std::int64_t moved = steps % (std::ssize(tape) + opening_rest) - opening_rest;
    const auto first = static_cast<std::size_t>(std::max<std::int64_t>(moved, 0));
    Bytes frame(face.positions());
    for (std::size_t position = 0; position < frame.size(); ++position) {
        frame[position] = tape[(first + position) % tape.size()];
    }
    return {{frame}, start + face.scroll_step * (steps + 1 + std::max<std::int64_t>(-moved, 0))};
}

}  // namespace

Drawing::Drawing(Content content, const Face& face, Instant start)
    : content_(std::move(content)), face_(&face), start_(start) {
    check(content_, face);
}

Sight Drawing::at(Moment now) const {
    // The time of day can step either way, so what follows it is laid out afresh.
    if (!layout_ || layout_->until) {
        layout_ = lay_out(content_, *face_, now.wall);
    }
    Sight sight =
        layout_->tape.empty() ? Sight{layout_->still} : scroll(layout_->tape, *face_, start_, now.steady);
    if (layout_->until) {
        sight.until = earlier(sight.until, now.steady + (*layout_->until - now.wall));
    }
    return sight;
}

}  // namespace ch45x::display
