#include "display/content/text.hpp"

#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"
#include "display/text/typesetter.hpp"

namespace ch45x::display {

Text Text::parse(const RawValue& value, Flags flags) {
    const auto& text = raw_value_as<std::string>("the text", value, "a string");
    check_size("the text", text.size(), limits::text_bytes);
    return {text, std::move(flags)};
}

// Text on digits is always accepted. A chip that decodes BCD shows `=` for a letter that it lacks.
void Text::check(const Geometry& geometry) const {
    if (geometry.matrix) {
        typesetter_for(geometry)->check("text", text);
    }
}

Layout Text::lay_out(const Geometry& geometry, const RenderTime& /*time*/) const {
    const auto typesetter = typesetter_for(geometry);
    return typesetter->typeset(typesetter->spell(text), {flags[flag::align].value_or(Align::Left)});
}

}  // namespace ch45x::display
