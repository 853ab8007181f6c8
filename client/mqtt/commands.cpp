#include "client/mqtt/commands.hpp"

#include <cmath>

#include "common/json/value.hpp"
#include "common/protocol/flags.hpp"
#include "common/text/utf8.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::mqtt {
namespace {

constexpr std::string_view example_of_show = R"({"kind": "number", "value": 21.4})";
constexpr std::string_view example_of_light = R"({"state": "ON", "brightness": 50})";

Json parse_object(std::string_view payload, std::string_view example) {
    Json object;
    try {
        object = Json::parse(payload, 2);
    } catch (const Error& problem) {
        if (problem.cause() == Cause::LimitExceeded) {
            throw Error(Cause::LimitExceeded,
                        "the JSON is nested too deep; the limit is a list in an object");
        }
    }
    if (!object.is_object()) {
        throw Error(Cause::Usage, "{} is not a JSON object; send one like {}", quote(payload), example);
    }
    return object;
}

// Templates write 5000.0 as readily as 5000.
RawValue raw_value_of(std::string_view what, const Json& value) {
    if (value.is_number()) {
        const auto number = value.real();
        const bool whole = std::abs(number) < 1e15 && number == std::floor(number);
        return whole ? RawValue(static_cast<std::int64_t>(number)) : RawValue(number);
    }
    if (value.is_boolean()) {
        return value.truth();
    }
    if (value.is_string()) {
        return value.text();
    }
    throw Error(Cause::Usage, "{} cannot be {}; give a string, a number, true or false", what,
                quote(value.dump()));
}

std::int64_t whole_in(std::string_view what, const Json& value, std::int64_t most) {
    const RawValue raw_value = raw_value_of(what, value);
    return parse_whole_number(
        what, std::to_string(raw_value_as<std::int64_t>(what, raw_value, "a whole number")), 0, most);
}

std::string text_in(std::string_view what, const Json& value) {
    if (!value.is_string() && !value.is_number()) {
        throw Error(Cause::Usage, "{} cannot be {}; give a string or a number", what, quote(value.dump()));
    }
    return value.is_string() ? value.text() : value.dump();
}

Bytes segments_in(const Json& value) {
    if (!value.is_array()) {
        return parse_hex_bytes("a byte of segments",
                               raw_value_as<std::string>("the value", raw_value_of("the value", value),
                                                         R"(a list like [6, 91], or "06 5b")"));
    }
    Bytes bytes;
    std::ranges::transform(value, std::back_inserter(bytes), [](const Json& item) {
        return static_cast<Byte>(whole_in("a byte of segments", item, 0xff));
    });
    return bytes;
}

RawValue value_for(ContentKind kind, const Json& value) {
    switch (kind) {
        case ContentKind::Number:
            return value.is_null() ? "nan" : text_in("the value", value);
        case ContentKind::SetDigit:
            if (!value.is_array() || value.size() != 2) {
                throw Error(Cause::Usage,
                            R"(set-digit takes a position and a character; give a value like [0, "7"])");
            }
            return DigitValue{static_cast<std::uint32_t>(whole_in("the position", value.at(0), UINT32_MAX)),
                              text_in("the character", value.at(1))};
        case ContentKind::Segments:
            return segments_in(value);
        case ContentKind::Countdown:
            return value.is_string()
                       ? std::int64_t{parse_duration(value.text()).count()}
                       : whole_in("a countdown's length in ms", value, longest_duration.count());
        case ContentKind::Image: {
            const std::string pbm = text_in("the value", value);
            return Bytes(pbm.begin(), pbm.end());
        }
        case ContentKind::Text:
        case ContentKind::Bar:
            return text_in("the value", value);
        default:
            return value.is_null() ? "" : text_in("the value", value);
    }
}

// The layer that `Show` would choose, but under a name that only the bridge uses, whichever user it runs as.
Show on_own_layer(ContentKind kind, RawValue value, const Flags& flags) {
    const std::optional<std::string> given = flags[flag::layer];
    const bool passing = !given && (flags.has(flag::lifetime) || flags.has(flag::passes));
    std::string name = own_layer;
    if (given) {
        name += fmt::format(":{}", *given);
    } else {
        name += passing ? "-passing" : "";
        name += flags.has(flag::priority) ? fmt::format("-priority-{}", *flags[flag::priority]) : "";
        name += flags.has(flag::field) ? fmt::format("@{}", *flags[flag::field]) : "";
    }
    RawOptions options = flags.data();
    if (kind != ContentKind::Clear) {
        options[flag::tied.key()] = true;
    }
    if (given || !flags.has(flag::queue)) {
        options[flag::layer.key()] = name;
    }
    if (passing) {
        options.emplace(flag::priority.key(), std::int64_t{INT32_MAX});
    }
    return {kind, std::move(value), std::move(options), passing};
}

Show parse_show(std::string_view payload) {
    Json object = parse_object(payload, example_of_show);
    if (!object.contains("kind")) {
        throw Error(Cause::Usage, "the kind is missing; send JSON like {}", example_of_show);
    }
    const ContentKind kind = parse_enum("the kind", text_in("the kind", object.take("kind")), content_kinds);
    const Json value = object.take("value");
    RawOptions options;
    for (const auto& [key, option] : object.members()) {
        if (!option.is_null()) {
            options[key] = raw_value_of(quote(key), option);
        }
    }
    std::vector<const Flag*> known = Flag::all(kind);
    std::erase(known, &flag::wait);
    const Flags flags(name_of(kind, content_kinds), known, options);
    return on_own_layer(kind, value_for(kind, value), flags);
}

bool is_on(std::string_view what, std::string_view word) {
    return parse_choice(what, trim(word), {"ON", "OFF"}) == 0;
}

std::vector<Command> parse_light(std::string_view payload) {
    Json object = parse_object(payload, example_of_light);
    const Json brightness = object.take("brightness");
    const Json state = object.take("state");
    // Home Assistant may send these to any light.
    object.take("transition");
    object.take("flash");
    if (!object.empty() || (brightness.is_null() && state.is_null())) {
        throw Error(Cause::Usage, "a light takes state and brightness{}; send JSON like {}",
                    object.empty() ? "" : ", not " + quote(object.members().begin()->first),
                    example_of_light);
    }
    std::vector<Command> commands;
    if (!brightness.is_null()) {
        commands.emplace_back(
            SetBrightness{static_cast<std::uint32_t>(whole_in("the brightness", brightness, 100))});
    }
    if (!state.is_null()) {
        commands.emplace_back(SetOn{is_on("the state", text_in("the state", state))});
    }
    return commands;
}

}  // namespace

std::string Show::layer() const {
    const auto found = options.find(flag::layer.key());
    return found != options.end() ? std::get<std::string>(found->second) : "";
}

std::vector<Command> parse_commands(std::span<const std::string> names, std::string_view payload) {
    if (payload.size() > payload_bytes) {
        throw Error(Cause::LimitExceeded, "the payload is larger than the limit of {} bytes; shorten it",
                    payload_bytes);
    }
    if (valid_utf8(payload) != payload) {
        throw Error(Cause::Usage, "the payload is not text; send UTF-8, with no NUL");
    }
    const std::string& subject = names.front();
    if (subject == "led") {
        check_name("an LED", names.back());
        return {SetLed{names.back(), is_on("an LED", payload)}};
    }
    if (subject == "light") {
        return parse_light(payload);
    }
    if (subject == "show") {
        return {parse_show(payload)};
    }
    if (subject == "text") {
        return {
            on_own_layer(payload.empty() ? ContentKind::Clear : ContentKind::Text, std::string(payload), {})};
    }
    // This is how a retained message is deleted.
    if (payload.empty()) {
        return {};
    }
    return {on_own_layer(
        ContentKind::Text, std::string(payload),
        {ContentKind::Text, {{flag::queue.key(), true}, {flag::passes.key(), std::int64_t{2}}}})};
}

}  // namespace ch45x::mqtt
