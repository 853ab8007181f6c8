#include "display/layers/write.hpp"

#include "common/protocol/layer_choice.hpp"
#include "common/protocol/special_names.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::display {
namespace {

Identity identity_of_name(const std::string& name, const std::string& field) {
    check_name("a layer", name);
    return name == base_layer_name ? Identity(BaseLayer{field}) : Identity(NamedLayer{name});
}

Identity identity_of_own_name(const std::string& name, const Caller& caller) {
    // The name must not mean the base layer in `status`.
    if (std::holds_alternative<BaseLayer>(identity_of_name(name, ""))) {
        throw Error(Cause::InvalidArgument, "the layer \"base\" is shared by all users; choose another name");
    }
    return ConnectionLayer{caller.connection, name};
}

Identity identity_of(const Flags& flags, const Caller& caller) {
    const std::string field = flags[flag::field].value_or("");
    switch (choose_layer(flags)) {
        case LayerChoice::Named:
            return flags.has(flag::own) ? identity_of_own_name(*flags[flag::layer], caller)
                                        : identity_of_name(*flags[flag::layer], field);
        case LayerChoice::Message:
            return PassingMessage{};
        case LayerChoice::Connection:
            return ConnectionLayer{caller.connection,
                                   fmt::format("pipe-{}{}", caller.process, field_suffix(field))};
        case LayerChoice::Priority:
            return PriorityLayer{caller.user, *flags[flag::priority], field};
        default:
            return BaseLayer{field};
    }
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

LayerOptions take_layer_options(Flags& flags, const Caller& caller) {
    Identity identity = identity_of(flags, caller);
    flags.take(flag::layer);
    const bool tied = flags.take(flag::tied).has_value();
    const bool own = flags.take(flag::own).has_value();
    return {.identity = std::move(identity),
            .priority = flags.take(flag::priority),
            .lifetime = flags.take(flag::lifetime).value_or(0ms),
            .tied = tied || own,
            .field = flags.take(flag::field).value_or(""),
            .ends_after_passes = flags.has(flag::passes),
            .queued = flags.take(flag::queue).has_value(),
            .turn = flags.take(flag::turn)};
}

Write parse_write(ContentKind kind, const RawValue& value, Flags flags, const Caller& caller) {
    LayerOptions options = take_layer_options(flags, caller);
    const bool awaited = flags.take(flag::wait).has_value();
    if (awaited && !options.expires() && kind != ContentKind::Countdown) {
        throw Error(Cause::InvalidArgument, "this content has no end to wait for; add --for or --passes");
    }
    return {parse_change(kind, value, flags), std::move(options), awaited};
}

std::optional<Selection> parse_selection(const Flags& flags) {
    if (!selects_several_layers(flags)) {
        return std::nullopt;
    }
    if (flags.has(flag::layer) || flags.has(flag::priority)) {
        throw Error(
            Cause::Usage,
            "--messages and --all clear several layers, and --layer and --priority choose one; use one "
            "or the other");
    }
    return Selection{!flags.has(flag::all), flags.has(flag::own), flags[flag::field].value_or("")};
}

Identity identity_to_open(const std::string& name, bool tied, const Caller& caller) {
    if (!name.empty()) {
        return identity_of_name(name, "");
    }
    return tied ? Identity(ConnectionLayer{caller.connection}) : Identity(PassingMessage{});
}

}  // namespace ch45x::display
