#include "chip/model.hpp"

#include <algorithm>
#include <array>

#include "common/error.hpp"

namespace ch45x::chip {
namespace {

// A field of N bits counts duty from 1 upward, and 0 stands for the brightest.
std::vector<Level> even_levels(unsigned count) {
    std::vector<Level> levels;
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
            .places = {{Field::Limiter, Register::Aux, 0},
                       {Field::FastBlink, Register::System, 4},
                       {Field::Polarity, Register::System, 3},
                       {Field::Watchdog, Register::System, 2},
                       {Field::Keys, Register::System, 1},
                       {Field::Display, Register::System, 0},
                       {Field::Bcd, Register::Display, 7},
                       {Field::ScanLimit, Register::Display, 4, 3},
                       {Field::Intensity, Register::Display, 0, 4},
                       {Field::Blink, Register::Blink, 0, 8}},
            .features = {Feature::Words, Feature::WakePulse},
            .levels = even_levels(16)};
}

Model ch452() {
    Model model = ch451();
    model.name = "ch452";
    model.two_wire_hz = 400'000;
    model.four_wire_hz = 2'000'000;
    model.places.insert(model.places.end(), {{Field::GeneralInput, Register::Aux, 2},
                                             {Field::Glyph, Register::Glyph, 0, 7},
                                             {Field::GeneralOutputs, Register::System, 6},
                                             {Field::PulsedInterrupt, Register::System, 5}});
    model.features = {Feature::Words,   Feature::Bar,        Feature::ReadBack,
                      Feature::SegPins, Feature::AckCommand, Feature::AddressPin};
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
            .places = {{Field::Sleep, Register::System, 7},
                       {Field::Intensity, Register::System, 5, 2},
                       {Field::InterruptOnDig15, Register::System, 3},
                       {Field::Keys, Register::System, 1},
                       {Field::Display, Register::System, 0}},
            .features = {Feature::SegPins, Feature::RubbishAtPowerOn},
            .levels = {{0b01, 4}, {0b10, 8}, {0b00, 16}},
            .unlimited_level = 0b11,
            .read_seg = 0x600};
}

// ENA switches display and keys together.
Model ch455() {
    return {.name = "ch455",
            .digits = 4,
            .key_digs = 4,
            .first_digit = 0x1400,
            .two_wire_hz = 4'000'000,
            .places = {{Field::Intensity, Register::System, 4, 3},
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
    model.features.push_back(Feature::WakesByZeros);
    model.echoes = {0x500, 0x600};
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
            .places = {{Field::Intensity, Register::System, 1, 3}, {Field::Display, Register::System, 0}},
            .features = {Feature::RubbishAtPowerOn},
            .levels = {{7, 1}, {6, 2}, {5, 4}, {4, 6}, {3, 8}, {2, 10}, {1, 12}, {0, 14}}};
}

// Its key codes are not documented, and only its maker's driver uses its sleep bit.
Model fd655() {
    return {.name = "fd655",
            .digits = 5,
            .segs = 7,
            .first_digit = 0x1300,
            .two_wire_hz = 100'000,
            .places = {{Field::Intensity, Register::System, 5, 2}, {Field::Display, Register::System, 0}},
            .features = {},
            .levels = {{0b01, 4}, {0b10, 8}, {0b00, 16}},
            .unlimited_level = 0b11,
            .echoes = {0x700}};
}

}  // namespace

const std::vector<Model>& models() {
    static const std::vector<Model> all{ch451(),  ch452(),  ch453(),  ch455(),
                                        ch455g(), tm1650(), fd6551(), fd655()};
    return all;
}

const Place* Model::place(Field field) const {
    const auto found = std::ranges::find(places, field, &Place::field);
    return found == places.end() ? nullptr : &*found;
}

bool Model::has(Feature feature) const {
    return std::ranges::count(features, feature) > 0;
}

bool Model::has(Register where) const {
    return std::ranges::count(places, where, &Place::where) > 0;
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

void require(const Model& model, const std::function<bool(const Model&)>& has_it, std::string_view what) {
    if (has_it(model)) {
        return;
    }
    Strings others;
    for (const Model& other : models()) {
        if (has_it(other)) {
            others.push_back(upper(other.name));
        }
    }
    throw Error(Cause::Unsupported, "a {} has no {}; that needs a {}", upper(model.name), what,
                join_as_list(others));
}

void require(const Model& model, Field field, std::string_view what) {
    require(model, [&](const Model& any) { return any.has(field); }, what);
}

void require(const Model& model, Feature feature, std::string_view what) {
    require(model, [&](const Model& any) { return any.has(feature); }, what);
}

void require_limiter_switch(const Model& model) {
    require(
        model, [](const Model& any) { return any.has(Field::Limiter) || any.unlimited_level; },
        "command that switches its current limiter off");
}

void require_keys(const Model& model) {
    require(model, Field::Keys, "key scan that ch45xd can use");
}

}  // namespace ch45x::chip
