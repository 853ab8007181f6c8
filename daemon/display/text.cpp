#include "display/text.hpp"

#include "common/limits.hpp"
#include "common/refusals.hpp"
#include "display/typesetter.hpp"

namespace ch45x::display {

Text Text::parse(const Datum& value, Flags flags) {
    const auto& text = datum_as<std::string>("the text", value, "a string");
    check_size("the text", text.size(), limits::text_bytes);
    return {text, std::move(flags)};
}

// Digits that decode show their `=` for a letter that they lack.
void Text::check(const Face& face) const {
    if (face.matrix) {
        typesetter_for(face)->check("text", text);
    }
}

Layout Text::lay_out(const Face& face, const When& /*when*/) const {
    const auto setter = typesetter_for(face);
    return setter->set(setter->spell(text), {flags[flag::align].value_or(Align::Left)});
}

}  // namespace ch45x::display
