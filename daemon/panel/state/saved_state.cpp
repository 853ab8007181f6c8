#include "panel/state/saved_state.hpp"

#include <nlohmann/json.hpp>
#include <utility>

#include "common/protocol/number_format.hpp"
#include "common/text/utf8.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::panel {
namespace {

using nlohmann::json;

constexpr unsigned state_version = 5;
constexpr unsigned remembered_version = 1;

// Copying a JSON value is recursive, so unlimited nesting could overflow the stack.
constexpr int max_nesting = 16;

/// Parses `text` and passes it to `decoder`. An exception of the JSON library becomes an `Error`.
auto parse_and_decode(std::string_view text, const auto& decoder) {
    const auto limit_nesting = [](int depth, json::parse_event_t /*event*/, json& /*parsed*/) {
        if (depth > max_nesting) {
            throw Error(Cause::LimitExceeded, "it is nested too deeply");
        }
        return true;
    };
    try {
        return decoder(json::parse(text, limit_nesting));
    } catch (const json::exception& error) {
        throw Error(Cause::BadFile, "{}", printable(std::string_view(error.what()).substr(0, 200)));
    }
}

// The library's own conversions would truncate a fraction, and wrap a number that is too large.
bool is_int64(const json& value) {
    return value.is_number_unsigned() ? std::in_range<std::int64_t>(value.get<std::uint64_t>())
                                      : value.is_number_integer();
}

unsigned decode_number(const json& value, unsigned max) {
    if (!is_int64(value) || value.get<std::int64_t>() < 0 || value.get<std::int64_t>() > max) {
        throw Error(Cause::BadFile, "a number is not between 0 and {}", max);
    }
    return value.get<unsigned>();
}

std::set<unsigned> decode_numbers(const json& values) {
    std::set<unsigned> numbers;
    for (const json& value : values.get<json::array_t>()) {
        numbers.insert(decode_number(value, 65535));
    }
    return numbers;
}

RawValue decode_raw_value(const json& value) {
    if (value.is_boolean()) {
        return value.get<bool>();
    }
    if (value.is_number()) {
        return is_int64(value) ? RawValue(value.get<std::int64_t>()) : RawValue(value.get<double>());
    }
    if (value.is_array()) {
        const Positions positions = decode_numbers(value);
        return Integers(positions.begin(), positions.end());
    }
    return value.get<std::string>();
}

// Versions 1 and 4 have a picture's bytes in place of its name.
RawValue decode_value(ContentKind kind, const json& value, const LoadPicture& load_picture) {
    if (value.is_array()) {
        Bytes bytes;
        for (const json& byte : value) {
            bytes.push_back(low_byte(decode_number(byte, 0xff)));
        }
        return bytes;
    }
    return kind == ContentKind::Image ? load_picture(value.get<std::string>()) : decode_raw_value(value);
}

json encode_raw_value(const RawValue& raw_value) {
    return std::visit(
        []<typename T>(const T& value) -> json {
            if constexpr (std::is_same_v<T, DigitValue>) {
                return nullptr;
            } else {
                return value;
            }
        },
        raw_value);
}

json encode_options(const Flags& flags) {
    json options = json::object();
    for (const auto& [key, value] : flags.data()) {
        options[key] = encode_raw_value(value);
    }
    return options;
}

// Version 1 has `text`, `option` and `bytes` in place of `value` and `options`.
json migrate_base_from_version_1(const json& old) {
    const auto kind = old.at("kind").get<std::string>();
    const auto option = old.at("option").get<std::string>();
    const json& colon = old.at("colon");
    json base{{"kind", kind}, {"value", old.at("text")}, {"options", json::object()},
              {"field", ""},  {"began_ms", 0},           {"colons", json::array()}};
    if (kind == "segments" || kind == "image") {
        base["value"] = parse_hex_bytes("a byte", old.at("bytes").get<std::string>());
    } else if (kind == "text") {
        base["options"]["align"] = option;
    } else if (kind == "number") {
        base["options"] = encode_options(parse_number_format(option));
    }
    // The file does not say where the panel's colon is, so every possible one is lit.
    if (kind == "segments" && colon.get<bool>()) {
        for (unsigned after = 0; after + 1 < base["value"].size(); ++after) {
            base["colons"].push_back(after);
        }
    }
    return base;
}

json migrate_from_version_1(json document) {
    document.update({{"on", true}, {"secret_chips", json::array()}, {"bases", json::array()}});
    if (const json& base = document.at("base"); !base.is_null()) {
        document["bases"].push_back(migrate_base_from_version_1(base));
    }
    return document;
}

RememberedSettings decode_settings(const json& document) {
    return {decode_number(document.at("brightness"), 100), decode_number(document.at("file_brightness"), 100),
            document.at("on").get<bool>()};
}

json encode_settings(const RememberedSettings& settings, unsigned version) {
    return {{"version", version},
            {"brightness", settings.brightness},
            {"file_brightness", settings.file_brightness},
            {"on", settings.on}};
}

Instant decode_instant(const json& object, const char* key) {
    const json& value = object.at(key);
    const std::chrono::milliseconds since_boot(is_int64(value) ? value.get<std::int64_t>() : -1);
    if (since_boot < 0ms || since_boot > std::chrono::years(100)) {
        throw Error(Cause::BadFile, "{} is not a valid time since boot", key);
    }
    return Instant(since_boot);
}

display::BaseContent decode_base(const json& base, const LoadPicture& load_picture) {
    const ContentKind kind = parse_enum("the kind", base.at("kind").get<std::string>(), content_kinds);
    RawOptions options;
    for (const auto& [key, value] : base.at("options").get<json::object_t>()) {
        options[key] = decode_raw_value(value);
    }
    display::Content content = display::parse_content(
        kind, decode_value(kind, base.at("value"), load_picture), Flags(kind, options));
    if (auto* segments = std::get_if<display::Segments>(&content)) {
        segments->colons = decode_numbers(base.at("colons"));
    }
    const bool is_paused = base.contains("paused_ms") && is_timer(content);
    return {std::move(content), base.at("field").get<std::string>(), decode_instant(base, "began_ms"),
            is_paused ? std::optional(decode_instant(base, "paused_ms")) : std::nullopt};
}

json encode_base(const display::BaseContent& base, const StorePicture& store_picture) {
    const display::Content& content = base.content;
    const RawValue value = value_of(content);
    json encoded{
        {"kind", name_of(kind_of(content), content_kinds)},
        {"value", kind_of(content) == ContentKind::Image ? json(store_picture(std::get<Bytes>(value)))
                                                         : encode_raw_value(value)},
        {"options", encode_options(flags_of(content))},
        {"field", base.field},
        {"began_ms", base.began.time_since_epoch() / 1ms}};
    if (const auto* segments = std::get_if<display::Segments>(&content)) {
        encoded["colons"] = segments->colons;
    }
    if (base.paused_at) {
        encoded["paused_ms"] = base.paused_at->time_since_epoch() / 1ms;
    }
    return encoded;
}

SavedState decode_state(const json& stored, const LoadPicture& load_picture) {
    const json& version = stored.at("version");
    if (version != 1 && version != 4 && version != state_version) {
        throw Error(Cause::BadFile, "its format is not version 1, 4 or {}", state_version);
    }
    const json document = version == 1 ? migrate_from_version_1(stored) : stored;
    SavedState saved;
    for (const json& base : document.at("bases").get<json::array_t>()) {
        Instant& began = saved.bases.emplace_back(decode_base(base, load_picture)).began;
        // Versions 1 and 4 did not count the time in suspend.
        began = version == state_version ? began : BootClock::from_monotonic(began.time_since_epoch());
    }
    saved.shows_start_text = document.at("shows_start_text").get<bool>();
    saved.indicators.blinking = decode_numbers(document.at("blinking"));
    for (const auto& [led, state] : document.at("leds").get<json::object_t>()) {
        saved.indicators.leds[led] = parse_enum("an LED", state.get<std::string>(), led_states);
    }
    saved.settings = decode_settings(document);
    saved.asleep = document.at("asleep").get<bool>();
    saved.secret_chips = decode_numbers(document.at("secret_chips"));
    return saved;
}

std::string to_json_line(const json& document) {
    return document.dump(-1, ' ', false, json::error_handler_t::replace) + "\n";
}

}  // namespace

std::string encode(const SavedState& saved, const StorePicture& store_picture) {
    json document = encode_settings(saved.settings, state_version);
    document.update({{"bases", json::array()},
                     {"shows_start_text", saved.shows_start_text},
                     {"asleep", saved.asleep},
                     {"blinking", saved.indicators.blinking},
                     {"leds", json::object()},
                     {"secret_chips", saved.secret_chips}});
    for (const display::BaseContent& base : saved.bases) {
        document["bases"].push_back(encode_base(base, store_picture));
    }
    for (const auto& [name, state] : saved.indicators.leds) {
        document["leds"][name] = name_of(state, led_states);
    }
    return to_json_line(document);
}

std::string encode(const RememberedSettings& remembered) {
    return to_json_line(encode_settings(remembered, remembered_version));
}

SavedState decode(std::string_view text, const LoadPicture& load_picture) {
    return parse_and_decode(text, [&](const json& document) { return decode_state(document, load_picture); });
}

RememberedSettings decode_remembered(std::string_view text) {
    return parse_and_decode(text, [](const json& document) {
        if (document.at("version") != remembered_version) {
            throw Error(Cause::BadFile, "its format is not version {}", remembered_version);
        }
        return decode_settings(document);
    });
}

}  // namespace ch45x::panel
