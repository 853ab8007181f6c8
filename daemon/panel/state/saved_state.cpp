#include "panel/state/saved_state.hpp"

#include "common/json/value.hpp"
#include "common/limits.hpp"
#include "common/protocol/number_format.hpp"
#include "common/text/utf8.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::panel {
namespace {

constexpr unsigned format_version = 4;
constexpr unsigned remembered_version = 1;

unsigned number(const Json& value, unsigned most) {
    if (value.whole() < 0 || value.whole() > most) {
        throw Error(Cause::BadFile, "a number is not between 0 and {}", most);
    }
    return value.number();
}

std::set<unsigned> numbers(const Json& values) {
    std::set<unsigned> all;
    for (const Json& value : values) {
        all.insert(number(value, 65535));
    }
    return all;
}

RawValue raw_value_of(const Json& json) {
    if (json.is_boolean()) {
        return json.truth();
    }
    if (json.is_number()) {
        return json.type() == Json::Type::Real ? RawValue(json.real()) : RawValue(json.whole());
    }
    if (json.is_array()) {
        Bytes bytes;
        std::ranges::transform(json, std::back_inserter(bytes),
                               [](const Json& byte) { return number(byte, 0xff); });
        return bytes;
    }
    return json.text();
}

Json json_of(const RawValue& raw_value) {
    return std::visit(
        []<typename T>(const T& value) -> Json {
            if constexpr (std::is_same_v<T, DigitValue>) {
                return nullptr;
            } else {
                return value;
            }
        },
        raw_value);
}

// Version 1 had `text`, `option` and `bytes` where there are `value` and `options` now.
Json content_from_version_1(const Json& old) {
    const std::string kind = old.at("kind").text();
    const std::string option = old.at("option").text();
    Json content{
        {"kind", kind}, {"value", old.at("text")}, {"options", Json::object()}, {"colon", old.at("colon")}};
    if (kind == "segments" || kind == "image") {
        content["value"] = parse_hex_bytes("a byte", old.at("bytes").text());
    } else if (kind == "text") {
        content["options"]["align"] = option;
    } else if (kind == "number") {
        for (const auto& [key, raw_value] : parse_number_format(option).data()) {
            content["options"][key] = json_of(raw_value);
        }
    }
    return content;
}

Json from_version_1(Json json) {
    if (!json.at("base").is_null()) {
        json["base"] = content_from_version_1(json.at("base"));
    }
    json["secret_chips"] = Json::array();
    json["version"] = 2;
    return json;
}

// Version 2 had one `base`, and its segments had one `colon`, wherever the panel's was.
Json from_version_2(Json json) {
    json["bases"] = Json::array();
    if (Json base = json.at("base"); !base.is_null()) {
        base["field"] = "";
        base["began_ms"] = 0U;
        base["colons"] = Json::array();
        if (base.at("kind") == "segments" && base.at("colon").truth()) {
            for (unsigned after = 0; after + 1 < base.at("value").size(); ++after) {
                base["colons"].push_back(after);
            }
        }
        json["bases"].push_back(std::move(base));
    }
    json["version"] = 3;
    return json;
}

Json from_version_3(Json json) {
    json["on"] = true;
    json["version"] = 4;
    return json;
}

RememberedSettings decode_settings(const Json& json) {
    return {number(json.at("brightness"), 100), number(json.at("file_brightness"), 100),
            json.at("on").truth()};
}

Json encode_settings(const RememberedSettings& settings, unsigned version) {
    return {{"version", version},
            {"brightness", settings.brightness},
            {"file_brightness", settings.file_brightness},
            {"on", settings.on}};
}

display::BaseContent decode_base(const Json& json) {
    const ContentKind kind = parse_enum("the kind", json.at("kind").text(), content_kinds);
    RawOptions options;
    for (const auto& [key, option] : json.at("options").members()) {
        options[key] = raw_value_of(option);
    }
    display::Content content =
        display::parse_content(kind, raw_value_of(json.at("value")), Flags(kind, options));
    if (auto* segments = std::get_if<display::Segments>(&content)) {
        segments->colons = numbers(json.at("colons"));
    }
    const std::chrono::milliseconds began(json.at("began_ms").whole());
    if (began < 0ms || began > std::chrono::years(100)) {
        throw Error(Cause::BadFile, "began_ms is no time since a boot");
    }
    return {std::move(content), json.at("field").text(), Instant(began)};
}

Json encode_base(const display::BaseContent& base) {
    const display::Content& content = base.content;
    Json json{{"kind", name_of(kind_of(content), content_kinds)},
              {"value", json_of(value_of(content))},
              {"options", Json::object()},
              {"field", base.field},
              {"began_ms", base.began.time_since_epoch() / 1ms}};
    for (const auto& [key, raw_value] : flags_of(content).data()) {
        json["options"][key] = json_of(raw_value);
    }
    if (const auto* segments = std::get_if<display::Segments>(&content)) {
        json["colons"] = segments->colons;
    }
    return json;
}

SavedState decode_document(Json json) {
    if (json.at("version") == 1) {
        json = from_version_1(std::move(json));
    }
    if (json.at("version") == 2) {
        json = from_version_2(std::move(json));
    }
    if (json.at("version") == 3) {
        json = from_version_3(std::move(json));
    }
    if (json.at("version") != format_version) {
        throw Error(Cause::BadFile, "its format is none of the versions 1 to {}", format_version);
    }
    SavedState saved;
    for (const Json& base : json.at("bases")) {
        saved.bases.push_back(decode_base(base));
    }
    saved.shows_start_text = json.at("shows_start_text").truth();
    saved.indicators.blinking = numbers(json.at("blinking"));
    for (const auto& [led, state] : json.at("leds").members()) {
        saved.indicators.leds[led] = parse_enum("an LED", state.text(), display::led_states);
    }
    saved.settings = decode_settings(json);
    saved.asleep = json.at("asleep").truth();
    saved.secret_chips = numbers(json.at("secret_chips"));
    return saved;
}

}  // namespace

std::string encode(const SavedState& saved) {
    Json json = encode_settings(saved.settings, format_version);
    json.update(Json{{"bases", Json::array()},
                     {"shows_start_text", saved.shows_start_text},
                     {"asleep", saved.asleep},
                     {"blinking", saved.indicators.blinking},
                     {"leds", Json::object()},
                     {"secret_chips", saved.secret_chips}});
    for (const display::BaseContent& base : saved.bases) {
        json["bases"].push_back(encode_base(base));
    }
    for (const auto& [name, state] : saved.indicators.leds) {
        json["leds"][name] = name_of(state, display::led_states);
    }
    return json.dump() + "\n";
}

std::string encode(const RememberedSettings& remembered) {
    return encode_settings(remembered, remembered_version).dump() + "\n";
}

SavedState decode(std::string_view json) {
    return decode_document(Json::parse(json));
}

RememberedSettings decode_remembered(std::string_view json) {
    const Json document = Json::parse(json);
    if (document.at("version") != remembered_version) {
        throw Error(Cause::BadFile, "its format is not version {}", remembered_version);
    }
    return decode_settings(document);
}

}  // namespace ch45x::panel
