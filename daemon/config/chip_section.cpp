#include <algorithm>

#include "common/limits.hpp"
#include "common/text/utf8.hpp"
#include "common/text/word_reader.hpp"
#include "config/sections.hpp"

namespace ch45x::config {
namespace {

using chip::Feature;
using chip::Field;

/// A key that fixes a one-bit field. With no words of its own it is true or false.
struct Setting {
    std::string_view name;
    Field field;
    std::string_view what;
    std::string_view zero{};
    std::string_view one{};
};

constexpr auto settings = std::to_array<Setting>({
    {"digit_polarity", Field::Polarity, "choice of DIG polarity", "low", "high"},
    {"blink_speed", Field::FastBlink, "blinking of its own", "slow", "fast"},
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
        throw value.error(fmt::format("i2c cannot be {}; give a bus's number, its path or its adapter's name",
                                      quote(text)));
    }
    for (const std::string_view prefix : {"", "i2c-", "/dev/i2c-"}) {
        if (const auto number =
                lower(text).starts_with(prefix) ? parse_integer(text.substr(prefix.size())) : std::nullopt) {
            return {fmt::format("/dev/i2c-{}", *number), {value.place}};
        }
    }
    return {text, {value.place}};
}

const Value* first_of(const Value& table, std::initializer_list<std::string_view> keys) {
    const auto found = std::ranges::find_if(
        table.items, [&](const Value& item) { return std::ranges::count(keys, item.key) > 0; });
    return found == table.items.end() ? nullptr : &*found;
}

wire::Kind read_kind(const Value& table, const chip::Model& model) {
    const Value* mark = nullptr;
    wire::Kind kind{};
    for (const auto& [its_kind, other] :
         {std::pair(wire::Kind::KernelI2c, first_of(table, {"i2c"})),
          std::pair(wire::Kind::TwoLines, first_of(table, {"scl", "sda"})),
          std::pair(wire::Kind::FourLines, first_of(table, {"din", "dclk", "load", "dout"}))}) {
        if (mark != nullptr && other != nullptr) {
            throw other->error(fmt::format("{} and {} ({}) belong to different wirings; keep one of them",
                                           other->key, mark->key, mark->place));
        }
        if (other != nullptr) {
            mark = other;
            kind = its_kind;
        }
    }
    if (mark == nullptr) {
        throw table.error(
            fmt::format("the {} has no wiring; add {}", upper(model.name),
                        model.two_wire_hz != 0 ? "i2c = 1, or scl and sda" : "din, dclk and load"));
    }
    const bool four = kind == wire::Kind::FourLines;
    mark->with_location([&] {
        chip::require(
            model, [&](const chip::Model& any) { return (four ? any.four_wire_hz : any.two_wire_hz) != 0; },
            four ? "four-wire interface, only i2c, or scl and sda"
                 : "two-wire interface, only din, dclk and load");
    });
    return kind;
}

wire::Wiring read_wiring(const Value& table, const chip::Model& model) {
    wire::Wiring wiring;
    wiring.kind = read_kind(table, model);
    const bool four = wiring.kind == wire::Kind::FourLines;
    const auto line = [&](std::string_view key) {
        return read_line(table.require(key, "the number of its GPIO line"));
    };
    if (wiring.kind == wire::Kind::KernelI2c) {
        wiring.i2c = read_bus(*table.find("i2c"));
    } else {
        wiring.clock = line(four ? "dclk" : "scl");
        wiring.data = line(four ? "din" : "sda");
    }
    if (four) {
        wiring.load = line("load");
        if (const Value* wrong = table.find("interrupt")) {
            throw wrong->error("on four wires the interrupt comes on DOUT; write dout in place of interrupt");
        }
    }
    if (const Value* interrupt = first_of(table, {"interrupt", "dout"})) {
        interrupt->with_location([&] { chip::require_keys(model); });
        wiring.interrupt = read_line(*interrupt);
    }
    if (const Value* rate = table.find("rate_hz")) {
        if (wiring.kind == wire::Kind::KernelI2c) {
            throw rate->error(
                "rate_hz cannot slow a kernel bus; on a Raspberry Pi set dtparam=i2c_arm_baudrate "
                "in config.txt, or use scl and sda");
        }
        // Slower, a CH452's clock phases come near their limit, and one frame holds up the daemon.
        wiring.rate_hz = rate->number(!four && model.has(Feature::AckCommand) ? 5000 : 1000, 100'000'000);
    }
    return wiring;
}

void read_connection(const Value& table, chip::Settings& chip) {
    const bool four = chip.wiring.kind == wire::Kind::FourLines;
    if (const Value* addr = table.find("addr")) {
        addr->with_location([&] { chip::require(*chip.model, Feature::AddressPin, "ADDR pin"); });
        if (four) {
            throw addr->error("addr means nothing on four wires; remove it");
        }
        chip.address_high = addr->choice({"low", "high"}) == 1;
    }
    if (const Value* chain = table.find("chain")) {
        chip.chain = chain->number(1, limits::chips_in_chain);
        if (chip.chain > 1 && !four) {
            throw chain->error(
                "only four-wire chips can stand in a chain; give each chip a [[chip]] of its own");
        }
    }
    if (const Value* version = table.find("version")) {
        version->with_location([&] { chip::require(*chip.model, Feature::ReadBack, "versions"); });
        chip.version = version->number(1, 2);
    }
}

// Leaving a thing off is no error, even where the model lacks it.
void fix_field(const Value& value, Field field, std::string_view what, unsigned to, chip::Settings& chip) {
    if (to != 0) {
        value.with_location([&] { chip::require(*chip.model, field, what); });
        chip.fields[field] = to;
    }
}

void read_fields(const Value& table, chip::Settings& chip) {
    for (const Setting& setting : settings) {
        if (const Value* value = table.find(setting.name)) {
            const bool on = setting.one.empty()
                                ? value->boolean()
                                : value->choice({std::string(setting.zero), std::string(setting.one)}) == 1;
            fix_field(*value, setting.field, setting.what, on ? 1 : 0, chip);
        }
    }
    if (const Value* limit = table.find("scan_limit")) {
        limit->with_location([&] { chip::require(*chip.model, Field::ScanLimit, "scan limit"); });
        fix_field(*limit, Field::ScanLimit, "scan limit", limit->number(1, 8) % 8, chip);
    }
    if (const Value* glyph = table.find("glyph")) {
        fix_field(*glyph, Field::Glyph, "custom glyph", glyph->number(0, 0x7f), chip);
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
    const auto refuse_if = [&](bool wrong, std::string_view key, std::string_view problem) {
        if (const Value* value = table.find(key); wrong && value != nullptr) {
            throw value->error(problem);
        }
    };
    const bool pulsed = chip.field(Field::PulsedInterrupt) != 0;
    const unsigned limit = chip.field(Field::ScanLimit);
    refuse_if(pulsed && chip.wiring.kind == wire::Kind::KernelI2c, "pulsed_interrupt",
              "a pulse on SDA would upset a kernel bus; pulsed_interrupt needs scl and sda, or four wires");
    refuse_if(pulsed && !chip.wiring.interrupt, "pulsed_interrupt",
              "no line would hear the pulse; add dout, or give interrupt the same line as sda");
    refuse_if(chip.field(Field::GeneralOutputs) != 0 && (limit == 0 || limit > 6), "general_outputs",
              "the general outputs are DIG6 and DIG7; free them with scan_limit = 6 or less");
    refuse_if(chip.field(Field::GeneralInput) != 0 && chip.wiring.kind == wire::Kind::FourLines,
              "general_input",
              "four wires do not carry the GPI bit; general_input needs i2c, or scl and sda");
    refuse_if(chip.field(Field::Bcd) != 0 && chip.field(Field::Polarity) != 0, "decode",
              "a common-anode display cannot be decoded; remove decode or digit_polarity");
    if (const Value* seven = table.find("seven_segment"); seven != nullptr && !seven->boolean()) {
        refuse_if(chip.field(Field::SevenSegment) != 0, "seven_segment",
                  fmt::format(
                      "a {}'s interrupt comes on SEG7, in 7-segment mode; remove interrupt or seven_segment",
                      upper(chip.model->name)));
    }
}

}  // namespace

Strings chip_keys() {
    Strings keys = split_words(
        "model i2c scl sda din dclk load dout interrupt addr chain rate_hz current_limit "
        "scan_limit glyph version keys");
    std::ranges::copy(names_of(settings), std::back_inserter(keys));
    return keys;
}

chip::Settings read_chip(const Value& table) {
    const Strings names = chip::model_names();
    chip::Settings chip;
    chip.origin = {table.place};
    chip.model = chip::find_model(names[table.require("model", "\"ch455\"").choice(names)]);
    chip.wiring = read_wiring(table, *chip.model);
    read_connection(table, chip);
    read_fields(table, chip);
    check_combinations(table, chip);
    return chip;
}

}  // namespace ch45x::config
