#include <algorithm>

#include "common/limits.hpp"
#include "common/text/utf8.hpp"
#include "config/sections.hpp"

namespace ch45x::config {
namespace {

using chip::Feature;
using chip::Field;

/// A TOML key that sets a one-bit field. If it has no words, its value is a boolean.
struct BitSetting {
    std::string_view name;
    Field field;
    std::string_view description;
    std::string_view word_for_0{};
    std::string_view word_for_1{};
};

constexpr auto bit_settings = std::to_array<BitSetting>({
    {"digit_polarity", Field::Polarity, "DIG polarity setting", "low", "high"},
    {"blink_speed", Field::FastBlink, "hardware blinking", "slow", "fast"},
    {"decode", Field::Bcd, "BCD decoding", "raw", "bcd"},
    {"watchdog", Field::Watchdog, "watchdog"},
    {"pulsed_interrupt", Field::PulsedInterrupt, "pulsed interrupt"},
    {"general_input", Field::GeneralInput, "general input"},
    {"general_outputs", Field::GeneralOutputs, "general outputs"},
    {"seven_segment", Field::SevenSegment, "7-segment mode"},
});

wire::LineName read_line(const Value& value) {
    const std::string text(trim(value.text()));
    if (text.empty() || text.size() > limits::name_bytes || printable(text) != text ||
        text.starts_with('-')) {
        throw value.error(
            fmt::format(R"({} cannot be {}; name a line, like 17, "GPIO17" or "pinctrl-rp1:17")", value.key,
                        quote(text)));
    }
    if (const auto number = parse_integer(text)) {
        return {fmt::format("GPIO{}", *number), std::nullopt, {value.place}};
    }
    // `gpiofind` prints "gpiochip0 17".
    const std::size_t colon = text.find_last_of(lower(text).starts_with("gpiochip") ? ": " : ":");
    const std::int64_t offset =
        colon == std::string::npos ? -1 : parse_integer(text.substr(colon + 1)).value_or(-1);
    if (offset >= 0 && offset < 65536) {
        return {std::string(trim(text.substr(0, colon))), static_cast<unsigned>(offset), {value.place}};
    }
    return {text, std::nullopt, {value.place}};
}

wire::BusName read_bus(const Value& value) {
    const std::string text(trim(value.text()));
    if (text.empty() || printable(text) != text || text.starts_with('-')) {
        throw value.error(fmt::format(
            "i2c cannot be {}; specify a bus number, a device path or an adapter name", quote(text)));
    }
    for (const std::string_view prefix : {"", "i2c-", "/dev/i2c-"}) {
        if (const auto number =
                lower(text).starts_with(prefix) ? parse_integer(text.substr(prefix.size())) : std::nullopt) {
            return {fmt::format("/dev/i2c-{}", *number), {value.place}};
        }
    }
    return {text, {value.place}};
}

const Value* find_any(const Value& table, std::initializer_list<std::string_view> keys) {
    const auto found = std::ranges::find_if(
        table.items, [&](const Value& item) { return std::ranges::count(keys, item.key) > 0; });
    return found == table.items.end() ? nullptr : &*found;
}

wire::Kind read_wiring_kind(const Value& table, const chip::Model& model) {
    const Value* wiring_key = nullptr;
    wire::Kind kind{};
    for (const auto& [other_kind, other] :
         {std::pair(wire::Kind::KernelI2c, find_any(table, {"i2c"})),
          std::pair(wire::Kind::TwoLines, find_any(table, {"scl", "sda"})),
          std::pair(wire::Kind::FourLines, find_any(table, {"din", "dclk", "load", "dout"}))}) {
        if (wiring_key != nullptr && other != nullptr) {
            throw other->error(fmt::format("{} and {} ({}) belong to different wirings; keep one of them",
                                           other->key, wiring_key->key, wiring_key->place));
        }
        if (other != nullptr) {
            wiring_key = other;
            kind = other_kind;
        }
    }
    if (wiring_key == nullptr) {
        throw table.error(
            fmt::format("the {} has no wiring; add {}", upper(model.name),
                        model.two_wire_hz != 0 ? "i2c = 1, or scl and sda" : "din, dclk and load"));
    }
    const bool four_wire = kind == wire::Kind::FourLines;
    wiring_key->with_location([&] {
        chip::require(
            model,
            [&](const chip::Model& any) { return (four_wire ? any.four_wire_hz : any.two_wire_hz) != 0; },
            four_wire ? "four-wire interface (it supports only i2c, or scl and sda)"
                      : "two-wire interface (it supports only din, dclk and load)");
    });
    return kind;
}

wire::Wiring read_wiring(const Value& table, const chip::Model& model) {
    wire::Wiring wiring;
    wiring.kind = read_wiring_kind(table, model);
    const bool four_wire = wiring.kind == wire::Kind::FourLines;
    const auto line = [&](std::string_view key) {
        return read_line(table.require(key, "the number of its GPIO line"));
    };
    if (wiring.kind == wire::Kind::KernelI2c) {
        wiring.i2c = read_bus(*table.find("i2c"));
    } else {
        wiring.clock = line(four_wire ? "dclk" : "scl");
        wiring.data = line(four_wire ? "din" : "sda");
    }
    if (four_wire) {
        wiring.load = line("load");
        if (const Value* wrong = table.find("interrupt")) {
            throw wrong->error(
                "the four-wire interface uses DOUT as the interrupt line; write dout instead of interrupt");
        }
    }
    if (const Value* interrupt = find_any(table, {"interrupt", "dout"})) {
        interrupt->with_location([&] { chip::require_keys(model); });
        wiring.interrupt = read_line(*interrupt);
    }
    if (const Value* rate = table.find("rate_hz")) {
        if (wiring.kind == wire::Kind::KernelI2c) {
            throw rate->error(
                "rate_hz cannot set the speed of a kernel I2C bus; on a Raspberry Pi set "
                "dtparam=i2c_arm_baudrate in config.txt, or use scl and sda");
        }
        // At a lower rate, a CH452's clock phases come near their time limit, and one frame blocks the daemon
        // for too long.
        wiring.rate_hz =
            rate->number(!four_wire && model.has(Feature::AckCommand) ? 5000 : 1000, 100'000'000);
    }
    return wiring;
}

void read_address_and_chain(const Value& table, chip::Settings& chip) {
    const bool four_wire = chip.wiring.kind == wire::Kind::FourLines;
    if (const Value* addr = table.find("addr")) {
        addr->with_location([&] { chip::require(*chip.model, Feature::AddressPin, "ADDR pin"); });
        if (four_wire) {
            throw addr->error("addr does not apply to the four-wire interface; remove it");
        }
        chip.address_high = addr->choice({"low", "high"}) == 1;
    }
    if (const Value* chain = table.find("chain")) {
        chip.chain = chain->number(1, limits::chips_in_chain);
        if (chip.chain > 1 && !four_wire) {
            throw chain->error(
                "only four-wire chips can be chained; give each chip its own [[chip]] section");
        }
    }
    if (const Value* version = table.find("version")) {
        version->with_location([&] { chip::require(*chip.model, Feature::ReadBack, "versions"); });
        chip.version = version->number(1, 2);
    }
}

// Turning a feature off is allowed even if the model does not have it.
void set_fixed_field(const Value& value, Field field, std::string_view description, unsigned field_value,
                     chip::Settings& chip) {
    if (field_value != 0) {
        value.with_location([&] { chip::require(*chip.model, field, description); });
        chip.fields[field] = field_value;
    }
}

void read_chip_fields(const Value& table, chip::Settings& chip) {
    for (const BitSetting& setting : bit_settings) {
        if (const Value* value = table.find(setting.name)) {
            const bool on =
                setting.word_for_1.empty()
                    ? value->boolean()
                    : value->choice({std::string(setting.word_for_0), std::string(setting.word_for_1)}) == 1;
            set_fixed_field(*value, setting.field, setting.description, on ? 1 : 0, chip);
        }
    }
    if (const Value* limit = table.find("scan_limit")) {
        limit->with_location([&] { chip::require(*chip.model, Field::ScanLimit, "scan limit"); });
        set_fixed_field(*limit, Field::ScanLimit, "scan limit", limit->number(1, 8) % 8, chip);
    }
    if (const Value* glyph = table.find("glyph")) {
        set_fixed_field(*glyph, Field::Glyph, "custom glyph", glyph->number(0, 0x7f), chip);
    }
    if (const Value* limit = table.find("current_limit")) {
        chip.current_limit = limit->boolean();
        if (!chip.current_limit) {
            limit->with_location([&] { chip::require_limiter_switch(*chip.model); });
        }
    }
    if (chip.wiring.interrupt && chip.model->has(Field::InterruptOnDig15)) {
        chip.fields[Field::InterruptOnDig15] = 1;
    }
    if (chip.wiring.interrupt && chip.model->has(Feature::InterruptOnSeg7)) {
        chip.fields[Field::SevenSegment] = 1;
    }
}

void check_combinations(const Value& table, const chip::Settings& chip) {
    const auto throw_if = [&](bool wrong, std::string_view key, std::string_view message) {
        if (const Value* value = table.find(key); wrong && value != nullptr) {
            throw value->error(message);
        }
    };
    const bool pulsed = chip.field(Field::PulsedInterrupt) != 0;
    const unsigned limit = chip.field(Field::ScanLimit);
    throw_if(
        pulsed && chip.wiring.kind == wire::Kind::KernelI2c, "pulsed_interrupt",
        "a pulse on SDA would disturb a kernel I2C bus; pulsed_interrupt needs scl and sda, or four wires");
    throw_if(
        pulsed && !chip.wiring.interrupt, "pulsed_interrupt",
        "pulsed_interrupt requires an interrupt line; add dout, or set interrupt to the same line as sda");
    throw_if(chip.field(Field::GeneralOutputs) != 0 && (limit == 0 || limit > 6), "general_outputs",
             "the general outputs are DIG6 and DIG7; free them with scan_limit = 6 or less");
    throw_if(chip.field(Field::GeneralInput) != 0 && chip.wiring.kind == wire::Kind::FourLines,
             "general_input",
             "the four-wire interface cannot read the GPI bit; general_input needs i2c, or scl and sda");
    throw_if(chip.field(Field::Bcd) != 0 && chip.field(Field::Polarity) != 0, "decode",
             "BCD decoding does not work with a common-anode display; remove decode or digit_polarity");
    if (const Value* seven = table.find("seven_segment"); seven != nullptr && !seven->boolean()) {
        throw_if(chip.field(Field::SevenSegment) != 0, "seven_segment",
                 fmt::format("a {} signals interrupts on SEG7, which requires 7-segment mode; remove "
                             "interrupt or seven_segment",
                             upper(chip.model->name)));
    }
}

}  // namespace

Strings chip_keys() {
    Strings keys = split_words(
        "model i2c scl sda din dclk load dout interrupt addr chain rate_hz current_limit "
        "scan_limit glyph version keys");
    std::ranges::copy(names_of(bit_settings), std::back_inserter(keys));
    return keys;
}

chip::Settings read_chip(const Value& table) {
    const Strings names = chip::model_names();
    chip::Settings chip;
    chip.origin = {table.place};
    chip.model = chip::find_model(names[table.require("model", "\"ch455\"").choice(names)]);
    chip.wiring = read_wiring(table, *chip.model);
    read_address_and_chain(table, chip);
    read_chip_fields(table, chip);
    check_combinations(table, chip);
    return chip;
}

}  // namespace ch45x::config
