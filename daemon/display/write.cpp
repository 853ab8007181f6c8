#include "display/write.hpp"

namespace ch45x::display {
namespace {

// What lasts needs a name, by which the next write finds it.
std::string name_for(const LayerTerms& terms, const Caller& caller) {
    if (terms.tied) {
        return fmt::format("pipe-{}", caller.identity().process);
    }
    if (terms.lifetime != 0ms) {
        return "";
    }
    if (!terms.priority) {
        return base_name;
    }
    const std::uint32_t user = caller.identity().user;
    return fmt::format("priority-{}{}", *terms.priority,
                       user == root_user ? "" : fmt::format("-user-{}", user));
}

}  // namespace

Change parse_change(ContentKind kind, const Datum& value, const Flags& flags) {
    if (kind == ContentKind::Clear) {
        return Clear{};
    }
    if (kind == ContentKind::SetDigit) {
        return datum_as<DigitAt>("the value of set-digit", value, "a position and a character, as (us)");
    }
    return parse_content(kind, value, flags);
}

Write parse_write(ContentKind kind, const Datum& value, Flags flags, const Caller& caller) {
    LayerTerms terms{flags.take(flag::layer).value_or(""), flags.take(flag::priority),
                     flags.take(flag::lifetime).value_or(0ms), flags.take(flag::tied).has_value()};
    Change change = parse_change(kind, value, flags);
    if (terms.name.empty()) {
        terms.name = name_for(terms, caller);
    }
    return {std::move(change), std::move(terms)};
}

}  // namespace ch45x::display
