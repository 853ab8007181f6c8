#include "display/layers/write.hpp"

#include "common/text/utf8.hpp"

namespace ch45x::display {
namespace {

// A layer that does not expire needs a name, so that the next write can find it.
std::string default_layer_name(const LayerOptions& options, const Caller& caller) {
    const std::string field_suffix = options.field.empty() ? "" : "@" + options.field;
    if (options.queued || (options.expires() && !options.tied)) {
        return "";
    }
    if (options.tied) {
        return fmt::format("pipe-{}{}", caller.process, field_suffix);
    }
    if (!options.priority) {
        return base_name;
    }
    const std::uint32_t user = caller.user;
    return fmt::format("priority-{}{}{}", *options.priority,
                       user == root_user ? "" : fmt::format("-user-{}", user), field_suffix);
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
    LayerOptions options{.name = flags.take(flag::layer).value_or(""),
                         .priority = flags.take(flag::priority),
                         .lifetime = flags.take(flag::lifetime).value_or(0ms),
                         .tied = flags.take(flag::tied).has_value(),
                         .field = flags.take(flag::field).value_or(""),
                         .ends_after_passes = flags.has(flag::passes),
                         .queued = flags.take(flag::queue).has_value(),
                         .turn = flags.take(flag::turn)};
    const bool awaited = flags.take(flag::wait).has_value();
    if (awaited && !options.expires() && kind != ContentKind::Countdown) {
        throw Error(Cause::InvalidArgument, "this content has no end to wait for; give it --for or --passes");
    }
    Change change = parse_change(kind, value, flags);
    if (options.name.empty()) {
        options.name = default_layer_name(options, caller);
    } else {
        check_name("a layer", options.name);
    }
    return {std::move(change), std::move(options), awaited};
}

}  // namespace ch45x::display
