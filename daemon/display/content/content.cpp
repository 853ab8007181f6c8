#include "display/content/content.hpp"

namespace ch45x::display {
namespace {

template <std::size_t Index = 0>
Content parse_as(ContentKind kind, const RawValue& value, const Flags& flags) {
    if constexpr (std::is_same_v<std::variant_alternative_t<Index, Content>, EditedValue>) {
        throw Error(Cause::Usage,
                    "content of the kind {} cannot be written directly; use text, or another kind",
                    name_of(kind, content_kinds));
    } else {
        using Kind = std::variant_alternative_t<Index, Content>;
        return kind == Kind::kind ? Kind::parse(value, flags) : parse_as<Index + 1>(kind, value, flags);
    }
}

}  // namespace

Content parse_content(ContentKind kind, const RawValue& value, const Flags& flags) {
    return parse_as(kind, value, flags);
}

ContentKind kind_of(const Content& content) {
    return std::visit([]<typename Kind>(const Kind& /*alternative*/) { return Kind::kind; }, content);
}

RawValue value_of(const Content& content) {
    return std::visit([](const auto& alternative) { return alternative.value(); }, content);
}

const Flags& flags_of(const Content& content) {
    return std::visit([](const auto& alternative) -> const Flags& { return alternative.flags; }, content);
}

bool is_timer(const Content& content) {
    return std::holds_alternative<Countdown>(content) || std::holds_alternative<Stopwatch>(content);
}

std::optional<std::size_t> frame_count(const Content& content) {
    if (const auto* segments = std::get_if<Segments>(&content)) {
        return segments->frames.size();
    }
    const auto* image = std::get_if<Image>(&content);
    return image != nullptr && image->pictures.size() > 1 ? std::optional(image->pictures.size())
                                                          : std::nullopt;
}

void check(const Content& content, const Geometry& geometry) {
    std::visit([&](const auto& alternative) { alternative.check(geometry); }, content);
    if (const std::optional<Positions> positions = flags_of(content)[flag::blink_at]) {
        geometry.check_position(*positions->rbegin());
    }
}

Layout lay_out(const Content& content, const Geometry& geometry, const RenderTime& time) {
    return std::visit([&](const auto& alternative) { return alternative.lay_out(geometry, time); }, content);
}

Content restrict_to(const Geometry& geometry, Content content) {
    if (auto* segments = std::get_if<Segments>(&content)) {
        for (Bytes& frame : segments->frames) {
            frame.resize(std::min<std::size_t>(frame.size(), geometry.positions()));
        }
    }
    Flags& flags = std::visit([](auto& alternative) -> Flags& { return alternative.flags; }, content);
    if (const std::optional<Positions> positions = flags[flag::blink_at]) {
        flags.set(flag::blink_at, "",
                  Integers(positions->begin(), positions->lower_bound(geometry.positions())));
    }
    return content;
}

}  // namespace ch45x::display
