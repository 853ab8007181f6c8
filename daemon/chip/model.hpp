#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/text/strings.hpp"

/// What each model has, and how its fields are laid out. The rest of `chip/` only reads this.
namespace ch45x::chip {

/// An operation in the high byte and its data in the low one: `0x403` in the CH452's sheet.
using Command = std::uint16_t;

enum class Register { Aux, Glyph, Display, Blink, System };

enum class Field {
    Display,
    Keys,
    Watchdog,
    Polarity,
    FastBlink,
    PulsedInterrupt,
    GeneralOutputs,
    Bcd,
    ScanLimit,
    Intensity,
    Blink,
    Limiter,
    GeneralInput,
    Glyph,
    SevenSegment,
    InterruptOnDig15,
    Sleep,
};

enum class Feature {
    Words,  ///< No-op, segment addressing, reset, sleep, shift and rotate as commands of their own.
    Bar,
    ReadBack,  ///< The version and the registers.
    SegPins,
    AckCommand,
    AddressPin,
    WakePulse,
    RubbishAtPowerOn,
    InterruptOnSeg7,
    WakesByZeros,  ///< Only a system byte of 00 ends its sleep.
};

struct Place {
    Field field;
    Register where;
    unsigned shift;
    unsigned width = 1;
};

/// One value of the intensity field.
struct Level {
    Byte code;
    unsigned sixteenths;
};

struct Model {
    std::string name;
    unsigned digits;
    unsigned segs = 8;
    unsigned key_digs = 0;
    Command first_digit;

    /// The fastest clock of each interface, or 0 if it has no such interface.
    unsigned two_wire_hz = 0;
    unsigned four_wire_hz = 0;

    std::vector<Place> places;
    std::vector<Feature> features;
    std::vector<Level> levels;  ///< Dimmest first.
    std::optional<Byte> unlimited_level{};
    Command read_seg = 0;
    std::vector<Command> echoes{};    ///< Operations that it answers to, and that are never sent.
    std::optional<Byte> idle_code{};  ///< What it may give after any release, in place of the key's code.
    Strings clones{};                 ///< Other makers' chips that are driven as this one.

    [[nodiscard]] const Place* place(Field field) const;
    [[nodiscard]] bool has(Field field) const { return place(field) != nullptr; }
    [[nodiscard]] bool has(Feature feature) const;
    [[nodiscard]] bool has(Register where) const;
};

const std::vector<Model>& models();

/// Null if there is no such model. Clones give the model that they are driven as.
const Model* find_model(std::string_view name);
Strings model_names();

/// Throws, naming the models that have `what`, unless this one does.
void require(const Model& model, const std::function<bool(const Model&)>& has_it, std::string_view what);
void require(const Model& model, Field field, std::string_view what);
void require(const Model& model, Feature feature, std::string_view what);
void require_limiter_switch(const Model& model);
void require_keys(const Model& model);

}  // namespace ch45x::chip
