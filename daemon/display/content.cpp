#include "display/content.hpp"

namespace ch45x::display {
namespace {

template <std::size_t Index = 0>
Content parse_as(ContentKind kind, const Datum& value, const Flags& flags) {
    if constexpr (Index == std::variant_size_v<Content>) {
        throw Error(Cause::Usage, "{} is no content; use text, or another kind",
                    word_for(kind, content_kinds));
    } else {
        using Kind = std::variant_alternative_t<Index, Content>;
        return kind == Kind::kind ? Kind::parse(value, flags) : parse_as<Index + 1>(kind, value, flags);
    }
}

}  // namespace

Content parse_content(ContentKind kind, const Datum& value, const Flags& flags) {
    return parse_as(kind, value, flags);
}

ContentKind kind_of(const Content& content) {
    return std::visit([]<typename Kind>(const Kind& /*held*/) { return Kind::kind; }, content);
}

Datum value_of(const Content& content) {
    return std::visit([](const auto& held) { return held.value(); }, content);
}

const Flags& flags_of(const Content& content) {
    return std::visit([](const auto& held) -> const Flags& { return held.flags; }, content);
}

void check(const Content& content, const Face& face) {
    std::visit([&](const auto& held) { held.check(face); }, content);
}

Layout lay_out(const Content& content, const Face& face, const When& when) {
    return std::visit([&](const auto& held) { return held.lay_out(face, when); }, content);
}

Content cut_to(const Face& face, Content content) {
    if (auto* segments = std::get_if<Segments>(&content)) {
        segments->bytes.resize(std::min<std::size_t>(segments->bytes.size(), face.positions()));
    }
    return content;
}

}  // namespace ch45x::display
