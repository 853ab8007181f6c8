#include "display/layers/write.hpp"

#include "common/text/utf8.hpp"

namespace ch45x::display {
namespace {

// What lasts needs a name, by which the next write finds it.
std::string name_for(const LayerOptions& terms, const Caller& caller) {
    const std::string in_field = terms.field.empty() ? "" : "@" + terms.field;
    if (terms.queued || (terms.expires() && !terms.tied)) {
        return "";
    }
    if (terms.tied) {
        return fmt::format("pipe-{}{}", caller.process, in_field);
    }
    if (!terms.priority) {
        return base_name;
    }
    const std::uint32_t user = caller.user;
    return fmt::format("priority-{}{}{}", *terms.priority,
                       user == root_user ? "" : fmt::format("-user-{}", user), in_field);
}

}  // namespace

Change parse_change(ContentKind kind, const RawValue& value, const Flags& flags) {
    if (kind == ContentKind::Clear) {
        return Clear{};
    }
    if (kind == ContentKind::SetDigit) {
        return SetDigit{
            raw_value_as<DigitValue>("the value of set-digit", value, "a position and a character, as (us)"),
            flags};
    }
    return parse_content(kind, value, flags);
}

Write parse_write(ContentKind kind, const RawValue& value, Flags flags, const Caller& caller) {
    LayerOptions terms{.name = flags.take(flag::layer).value_or(""),
                       .priority = flags.take(flag::priority),
                       .lifetime = flags.take(flag::lifetime).value_or(0ms),
                       .tied = flags.take(flag::tied).has_value(),
                       .field = flags.take(flag::field).value_or(""),
                       .in_passes = flags.has(flag::passes),
                       .queued = flags.take(flag::queue).has_value(),
                       .turn = flags.take(flag::turn)};
    const bool awaited = flags.take(flag::wait).has_value();
    if (awaited && !terms.expires() && kind != ContentKind::Countdown) {
        throw Error(Cause::InvalidArgument, "this content has no end to wait for; give it --for or --passes");
    }
    Change change = parse_change(kind, value, flags);
    if (terms.name.empty()) {
        terms.name = name_for(terms, caller);
    } else {
        check_name("a layer", terms.name);
    }
    return {std::move(change), std::move(terms), awaited};
}

}  // namespace ch45x::display
