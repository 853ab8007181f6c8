#include "client/mqtt/commands.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "client/bus/readings.hpp"
#include "common/protocol/flags.hpp"
#include "common/protocol/layer_choice.hpp"
#include "common/protocol/segment_frames.hpp"
#include "common/text/utf8.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::mqtt {
namespace {

using nlohmann::json;

constexpr const char* bridge_layer = "mqtt";

constexpr std::string_view show_example = R"({"kind": "number", "value": 21.4})";
constexpr std::string_view light_example = R"({"state": "ON", "brightness": 50})";

json parse_object(std::string_view payload, std::string_view example) {
    const auto limit_depth = [](int depth, json::parse_event_t /*event*/, json& /*parsed*/) {
        if (depth > 2) {
            throw Error(Cause::LimitExceeded,
                        "the JSON is nested too deeply; at most a list inside an object is supported");
        }
        return true;
    };
    json object = json::parse(payload, limit_depth, /*allow_exceptions=*/false);
    if (!object.is_object()) {
        throw Error(Cause::Usage, "{} is not a JSON object; send one like {}", quote(payload), example);
    }
    return object;
}

// Removes a member and returns it, or returns null if there is none.
json extract(json& object, const char* key) {
    json member = std::move(object[key]);
    object.erase(key);
    return member;
}

std::string dump(const json& value) {
    return value.dump(-1, ' ', false, json::error_handler_t::replace);
}

// Home Assistant's templates often write a whole number as 5000.0.
RawValue json_to_raw_value(std::string_view what, const json& value) {
    if (value.is_number()) {
        const auto number = value.get<double>();
        const bool is_whole = std::abs(number) < 1e15 && number == std::floor(number);
        return is_whole ? RawValue(static_cast<std::int64_t>(number)) : RawValue(number);
    }
    if (value.is_boolean()) {
        return value.get<bool>();
    }
    if (value.is_string()) {
        return value.get<std::string>();
    }
    throw Error(Cause::Usage, "{} cannot be {}; use a string, a number, true or false", what,
                quote(dump(value)));
}

std::int64_t to_whole_number(std::string_view what, const json& value, std::int64_t max) {
    const RawValue raw_value = json_to_raw_value(what, value);
    return parse_whole_number(
        what, std::to_string(raw_value_as<std::int64_t>(what, raw_value, "a whole number")), 0, max);
}

std::string to_text(std::string_view what, const json& value) {
    if (!value.is_string() && !value.is_number()) {
        throw Error(Cause::Usage, "{} cannot be {}; use a string or a number", what, quote(dump(value)));
    }
    return value.is_string() ? value.get<std::string>() : dump(value);
}

RawValue to_segments(const json& value) {
    if (!value.is_array()) {
        return segment_frames_value(parse_segment_frames(raw_value_as<std::string>(
            "the value", json_to_raw_value("the value", value), R"(a list like [6, 91], or "06 5b")")));
    }
    Bytes bytes;
    std::ranges::transform(value, std::back_inserter(bytes), [](const json& item) {
        return static_cast<Byte>(to_whole_number("a byte of segments", item, 0xff));
    });
    return bytes;
}

std::int64_t to_milliseconds(std::string_view what, const json& value) {
    return value.is_string() ? parse_duration(value.get<std::string>()).count()
                             : to_whole_number(what, value, longest_duration.count());
}

RawValue to_content_value(ContentKind kind, const json& value) {
    switch (kind) {
        case ContentKind::Number:
            return value.is_null() ? client::no_reading : to_text("the value", value);
        case ContentKind::SetDigit:
            if (!value.is_array() || value.size() != 2) {
                throw Error(Cause::Usage,
                            R"(set-digit requires a position and a character; send a value like [0, "7"])");
            }
            return DigitValue{
                static_cast<std::uint32_t>(to_whole_number("the position", value.at(0), UINT32_MAX)),
                to_text("the character", value.at(1))};
        case ContentKind::Segments:
            return to_segments(value);
        case ContentKind::Countdown:
            return to_milliseconds("a countdown's length in ms", value);
        case ContentKind::Stopwatch:
            return value.is_null() || value == json("") ? 0
                                                        : to_milliseconds("a stopwatch's start in ms", value);
        case ContentKind::Image: {
            const std::string pbm = to_text("the value", value);
            return Bytes(pbm.begin(), pbm.end());
        }
        case ContentKind::Text:
        case ContentKind::Bar:
            return to_text("the value", value);
        default:
            return value.is_null() ? "" : to_text("the value", value);
    }
}

// Every layer of the bridge has a name that starts with `bridge_layer`, except for a passing message.
std::string bridge_layer_name(const Flags& flags) {
    if (flags.has(flag::layer)) {
        return fmt::format("{}:{}", bridge_layer, *flags[flag::layer]);
    }
    // A passing message cannot take turns, so content with a turn needs a name.
    const bool is_message = choose_layer(flags) == LayerChoice::Message;
    if (selects_several_layers(flags) || (is_message && (flags.has(flag::queue) || !flags.has(flag::turn)))) {
        return "";
    }
    return fmt::format("{}{}{}{}", bridge_layer, is_message ? "-passing" : "",
                       flags.has(flag::priority) ? "-" + priority_layer_name(*flags[flag::priority]) : "",
                       field_suffix(flags[flag::field].value_or("")));
}

Show show_on_bridge_layer(ContentKind kind, RawValue value, Flags flags) {
    flags.take(flag::tied);  // The option `own` ties every layer.
    const bool passing = choose_layer(flags) == LayerChoice::Message;
    RawOptions options = flags.data();
    options[flag::own.key()] = true;
    if (const std::string name = bridge_layer_name(flags); !name.empty()) {
        options[flag::layer.key()] = name;
    }
    if (passing) {
        options.emplace(flag::priority.key(), std::int64_t{INT32_MAX});
    }
    return {kind, std::move(value), std::move(options), passing};
}

Integers to_position_list(std::string_view what, const json& list) {
    Integers positions;
    std::ranges::transform(list, std::back_inserter(positions), [&](const json& item) {
        return to_whole_number(what, item, limits::positions - 1);
    });
    return positions;
}

Show parse_show(std::string_view payload) {
    json object = parse_object(payload, show_example);
    if (!object.contains("kind")) {
        throw Error(Cause::Usage, "the kind is missing; send JSON like {}", show_example);
    }
    const ContentKind kind =
        parse_enum("the kind", to_text("the kind", extract(object, "kind")), content_kinds);
    const json value = extract(object, "value");
    RawOptions options;
    for (const auto& [key, option] : object.items()) {
        if (option.is_array() && key == flag::blink_at.key()) {
            options[key] = to_position_list("a position of blink_at", option);
        } else if (!option.is_null()) {
            options[key] = json_to_raw_value(quote(key), option);
        }
    }
    std::vector<const Flag*> allowed_flags = flag::command_line_flags(kind);
    std::erase(allowed_flags, &flag::wait);
    const Flags flags(name_of(kind, content_kinds), allowed_flags, options);
    return show_on_bridge_layer(kind, to_content_value(kind, value), flags);
}

bool parse_on_off(std::string_view what, std::string_view word) {
    return parse_choice(what, trim(word), {"ON", "OFF"}) == 0;
}

std::vector<Command> parse_light(std::string_view payload) {
    json object = parse_object(payload, light_example);
    const json brightness = extract(object, "brightness");
    const json state = extract(object, "state");
    // Home Assistant may send these two to any light, so they are ignored.
    object.erase("transition");
    object.erase("flash");
    if (!object.empty() || (brightness.is_null() && state.is_null())) {
        throw Error(Cause::Usage, "a light accepts state and brightness{}; send JSON like {}",
                    object.empty() ? "" : ", not " + quote(object.begin().key()), light_example);
    }
    std::vector<Command> commands;
    if (!brightness.is_null()) {
        commands.emplace_back(
            SetBrightness{static_cast<std::uint32_t>(to_whole_number("the brightness", brightness, 100))});
    }
    if (!state.is_null()) {
        commands.emplace_back(SetOn{parse_on_off("the state", to_text("the state", state))});
    }
    return commands;
}

}  // namespace

std::string Show::layer() const {
    return option<std::string>(flag::layer);
}

Show text_command(const std::string& field, std::string_view text) {
    const ContentKind kind = text.empty() ? ContentKind::Clear : ContentKind::Text;
    return show_on_bridge_layer(
        kind, std::string(text),
        {kind, field.empty() ? RawOptions() : RawOptions{{flag::field.key(), field}}});
}

std::vector<Command> parse_commands(std::span<const std::string> names, std::string_view payload) {
    if (payload.size() > max_payload_bytes) {
        throw Error(Cause::LimitExceeded, "the payload is larger than the limit of {} bytes; shorten it",
                    max_payload_bytes);
    }
    if (valid_utf8(payload) != payload) {
        throw Error(Cause::Usage, "the payload is not text; send UTF-8, with no NUL");
    }
    const std::string& subject = names.front();
    if (subject == "led") {
        check_name("an LED", names.back());
        return {SetLed{names.back(), parse_on_off("an LED", payload)}};
    }
    if (subject == "light") {
        return parse_light(payload);
    }
    if (subject == "show") {
        return {parse_show(payload)};
    }
    if (subject == "dismiss") {
        return {show_on_bridge_layer(ContentKind::Clear, "",
                                     {ContentKind::Clear, {{flag::messages.key(), true}}})};
    }
    if (subject == "text") {
        return {text_command("", payload)};
    }
    if (subject == "field") {
        check_name("a field", names.back());
        return {text_command(names.back(), payload)};
    }
    // An empty payload only deletes a retained message.
    if (payload.empty()) {
        return {};
    }
    return {show_on_bridge_layer(
        ContentKind::Text, std::string(payload),
        {ContentKind::Text, {{flag::queue.key(), true}, {flag::passes.key(), std::int64_t{2}}}})};
}

}  // namespace ch45x::mqtt
