#include "chip/model.hpp"

#include <algorithm>

#include "common/error.hpp"

namespace ch45x::chip {
namespace {

// Codes from 1 upward give evenly rising duty cycles, and code 0 is the brightest.
std::vector<IntensityLevel> even_levels(unsigned count) {
    std::vector<IntensityLevel> levels;
    for (unsigned level = 1; level <= count; ++level) {
        levels.push_back({low_byte(level % count), level * 16 / count});
    }
    return levels;
}

Model ch451() {
    return {.name = "ch451",
            .digits = 8,
            .key_digs = 8,
            .first_digit = 0x800,
            .four_wire_hz = 10'000'000,
            .bit_fields = {{Field::Limiter, Register::Aux, 0},
                           {Field::FastBlink, Register::System, 4},
                           {Field::Polarity, Register::System, 3},
                           {Field::Watchdog, Register::System, 2},
                           {Field::Keys, Register::System, 1},
                           {Field::Display, Register::System, 0},
                           {Field::Bcd, Register::Display, 7},
                           {Field::ScanLimit, Register::Display, 4, 3},
                           {Field::Intensity, Register::Display, 0, 4},
                           {Field::Blink, Register::Blink, 0, 8}},
            .features = {Feature::WordCommands, Feature::NeedsDinPulse},
            .levels = even_levels(16)};
}

Model ch452() {
    Model model = ch451();
    model.name = "ch452";
    model.two_wire_hz = 400'000;
    model.four_wire_hz = 2'000'000;
    model.bit_fields.insert(model.bit_fields.end(), {{Field::GeneralInput, Register::Aux, 2},
                                                     {Field::Glyph, Register::Glyph, 0, 7},
                                                     {Field::GeneralOutputs, Register::System, 6},
                                                     {Field::PulsedInterrupt, Register::System, 5}});
    model.features = {Feature::WordCommands, Feature::Bar,        Feature::ReadBack,
                      Feature::ReadSegPins,  Feature::AckCommand, Feature::AddressPin};
    model.read_seg = 0x100;
    return model;
}

// A two-wire frame's first byte is 40H plus twice the operation, so 60H is operation 10H.
Model ch453() {
    return {.name = "ch453",
            .digits = 16,
            .key_digs = 8,
            .first_digit = 0x1000,
            .two_wire_hz = 2'000'000,
            .bit_fields = {{Field::Sleep, Register::System, 7},
                           {Field::Intensity, Register::System, 5, 2},
                           {Field::InterruptOnDig15, Register::System, 3},
                           {Field::Keys, Register::System, 1},
                           {Field::Display, Register::System, 0}},
            .features = {Feature::ReadSegPins, Feature::UndefinedDigitsAtPowerOn},
            .levels = {{0b01, 4}, {0b10, 8}, {0b00, 16}},
            .unlimited_level = 0b11,
            .read_seg = 0x600};
}

// One bit, ENA, enables both the display and the key scan.
Model ch455() {
    return {.name = "ch455",
            .digits = 4,
            .key_digs = 4,
            .first_digit = 0x1400,
            .two_wire_hz = 4'000'000,
            .bit_fields = {{Field::Intensity, Register::System, 4, 3},
                           {Field::SevenSegment, Register::System, 3},
                           {Field::Sleep, Register::System, 2},
                           {Field::Keys, Register::System, 0},
                           {Field::Display, Register::System, 0}},
            .features = {},
            .levels = even_levels(8)};
}

Model ch455g() {
    Model model = ch455();
    model.name = "ch455g";
    model.features.push_back(Feature::InterruptOnSeg7);
    return model;
}

Model tm1650() {
    Model model = ch455g();
    model.name = "tm1650";
    model.two_wire_hz = 400'000;
    model.features.push_back(Feature::WakesOnZeroByte);
    model.unused_commands = {0x500, 0x600};
    model.idle_code = 0x2e;
    model.clones = {"aip650", "fd650"};
    return model;
}

Model fd6551() {
    return {.name = "fd6551",
            .digits = 5,
            .segs = 7,
            .first_digit = 0x1300,
            .two_wire_hz = 1'000'000,
            .bit_fields = {{Field::Intensity, Register::System, 1, 3}, {Field::Display, Register::System, 0}},
            .features = {Feature::UndefinedDigitsAtPowerOn},
            .levels = {{7, 1}, {6, 2}, {5, 4}, {4, 6}, {3, 8}, {2, 10}, {1, 12}, {0, 14}}};
}

// Keys and sleep are left out: the key codes are undocumented, and only the vendor's driver uses the sleep
// bit.
Model fd655() {
    return {.name = "fd655",
            .digits = 5,
            .segs = 7,
            .first_digit = 0x1300,
            .two_wire_hz = 100'000,
            .bit_fields = {{Field::Intensity, Register::System, 5, 2}, {Field::Display, Register::System, 0}},
            .features = {Feature::DisplayOnBeforeDigits},
            .levels = {{0b01, 4}, {0b10, 8}, {0b00, 16}},
            .unlimited_level = 0b11,
            .unused_commands = {0x700}};
}

}  // namespace

const std::vector<Model>& models() {
    static const std::vector<Model> all{ch451(),  ch452(),  ch453(),  ch455(),
                                        ch455g(), tm1650(), fd6551(), fd655()};
    return all;
}

const BitField* Model::find_field(Field field) const {
    const auto found = std::ranges::find(bit_fields, field, &BitField::field);
    return found == bit_fields.end() ? nullptr : &*found;
}

bool Model::has(Feature feature) const {
    return std::ranges::count(features, feature) > 0;
}

bool Model::has(Register reg) const {
    return std::ranges::count(bit_fields, reg, &BitField::reg) > 0;
}

const Model* find_model(std::string_view name) {
    const auto found = std::ranges::find_if(models(), [wanted = lower(name)](const Model& model) {
        return model.name == wanted || std::ranges::count(model.clones, wanted) > 0;
    });
    return found == models().end() ? nullptr : &*found;
}

Strings model_names() {
    Strings names;
    for (const Model& model : models()) {
        names.push_back(model.name);
        names.insert(names.end(), model.clones.begin(), model.clones.end());
    }
    return names;
}

void require(const Model& model, const std::function<bool(const Model&)>& supports, std::string_view what) {
    if (supports(model)) {
        return;
    }
    Strings others;
    for (const Model& other : models()) {
        if (supports(other)) {
            others.push_back(upper(other.name));
        }
    }
    throw Error(Cause::Unsupported, "a {} has no {}; that needs a {}", upper(model.name), what,
                join_as_list(others));
}

void require(const Model& model, Field field, std::string_view what) {
    require(model, [&](const Model& other) { return other.has(field); }, what);
}

void require(const Model& model, Feature feature, std::string_view what) {
    require(model, [&](const Model& other) { return other.has(feature); }, what);
}

void require_limiter_switch(const Model& model) {
    require(
        model, [](const Model& other) { return other.has(Field::Limiter) || other.unlimited_level; },
        "command that switches its current limiter off");
}

void require_keys(const Model& model) {
    require(model, Field::Keys, "key scan that ch45xd can use");
}

}  // namespace ch45x::chip
