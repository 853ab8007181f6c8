#include "display/text.hpp"

#include "common/limits.hpp"
#include "common/refusals.hpp"

namespace ch45x::display {

Text Text::parse(const Datum& value, Flags flags) {
    const auto& text = datum_as<std::string>("the text", value, "a string");
    check_size("the text", text.size(), limits::text_bytes);
    return {text, std::move(flags)};
}

Layout Text::lay_out(const Face& face, WallTime /*time*/) const {
    return lay_out_text(text, face, flags[flag::align].value_or(Align::Left));
}

}  // namespace ch45x::display
