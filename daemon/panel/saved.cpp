#include "panel/saved.hpp"

#include <nlohmann/json.hpp>

#include "common/arguments.hpp"
#include "common/error.hpp"
#include "common/limits.hpp"
#include "common/utf8.hpp"

namespace ch45x::panel {
namespace {

using Json = nlohmann::json;

constexpr unsigned format_version = 1;

unsigned number(const Json& value, unsigned most) {
    if (!value.is_number_unsigned() || value.get<std::uint64_t>() > most) {
        throw Error(Cause::BadFile, "a number is not between 0 and {}", most);
    }
    return value.get<unsigned>();
}

template <typename Enum>
Enum enum_of(const Json& value, std::string_view words) {
    return enum_for<Enum>("a word", value.get<std::string>(), words);
}

display::Content decode_content(const Json& json) {
    display::Content content{enum_of<display::Content::Kind>(json.at("kind"), display::content_kinds),
                             json.at("text").get<std::string>(), json.at("option").get<std::string>()};
    for (const std::string& word : split_words(json.at("bytes").get<std::string>())) {
        content.bytes.push_back(Arguments(word).hex("a byte"));
    }
    content.colon = json.at("colon").get<bool>();
    return content;
}

Saved decode_document(const Json& json) {
    if (const Json& version = json.at("version"); version != format_version) {
        throw Error(Cause::BadFile, "its format is not version {}", format_version);
    }
    Saved saved;
    if (!json.at("base").is_null()) {
        saved.base = decode_content(json.at("base"));
    }
    saved.shows_start_text = json.at("shows_start_text").get<bool>();
    saved.look.brightness = number(json.at("brightness"), 100);
    saved.file_brightness = number(json.at("file_brightness"), 100);
    saved.asleep = json.at("asleep").get<bool>();
    for (const Json& position : json.at("blinking")) {
        saved.look.blinking.insert(number(position, 65535));
    }
    for (const auto& led : json.at("leds").items()) {
        saved.look.leds[led.key()] = enum_of<display::LedState>(led.value(), display::led_states);
    }
    return saved;
}

}  // namespace

std::string encode(const Saved& saved) {
    Json json{{"version", format_version},
              {"base", nullptr},
              {"shows_start_text", saved.shows_start_text},
              {"brightness", saved.look.brightness},
              {"file_brightness", saved.file_brightness},
              {"asleep", saved.asleep},
              {"blinking", saved.look.blinking},
              {"leds", Json::object()}};
    if (const auto& base = saved.base) {
        json["base"] = {{"kind", word_for(base->kind, display::content_kinds)},
                        {"text", base->text},
                        {"option", base->option},
                        {"bytes", hex_bytes(base->bytes)},
                        {"colon", base->colon}};
    }
    for (const auto& [name, state] : saved.look.leds) {
        json["leds"][name] = word_for(state, display::led_states);
    }
    return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

Saved decode(std::string_view json) {
    const auto shallow = [](int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
        if (depth > static_cast<int>(limits::file_nesting)) {
            throw Error(Cause::BadFile, "it is nested too deeply");
        }
        return true;
    };
    try {
        return decode_document(Json::parse(json, shallow));
    } catch (const Json::exception& problem) {
        throw Error(Cause::BadFile, "{}", printable(std::string_view(problem.what()).substr(0, 200)));
    }
}

}  // namespace ch45x::panel
