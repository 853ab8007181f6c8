#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/text/strings.hpp"

/// A table of the features and register layout of each chip model.
namespace ch45x::chip {

/// The high byte is the operation and the low byte its data, such as `0x403` for a CH452.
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
    WordCommands,              ///< The 12-bit commands of the CH451, as listed in `word`.
    Bar,                       ///< The bar graph command.
    ReadBack,                  ///< The version and the registers can be read.
    ReadSegPins,               ///< The levels of the SEG pins can be read.
    AckCommand,                ///< The chip acknowledges only after the ACK command.
    AddressPin,                ///< The ADDR pin selects one of two address ranges.
    NeedsDinPulse,             ///< After power-on, the chip waits for a low pulse on DIN.
    UndefinedDigitsAtPowerOn,  ///< The digits must be loaded before the display is switched on.
    DisplayOnBeforeDigits,     ///< The display must be switched on before the digits are loaded.
    InterruptOnSeg7,           ///< SEG7 is the interrupt output in 7-segment mode.
    WakesOnZeroByte,           ///< Only a system byte of 00 wakes the chip.
};

/// The bits of a register that hold a field.
struct BitField {
    Field field;
    Register reg;
    unsigned shift;
    unsigned width = 1;
};

/// One value of the intensity field.
struct IntensityLevel {
    Byte code;
    unsigned sixteenths;  ///< The duty cycle.
};

struct Model {
    std::string name;
    unsigned digits;
    unsigned segs = 8;
    unsigned key_digs = 0;
    Command first_digit;

    /// The maximum clock rate of each interface, or 0 if the model lacks that interface.
    unsigned two_wire_hz = 0;
    unsigned four_wire_hz = 0;

    std::vector<BitField> bit_fields;
    std::vector<Feature> features;
    std::vector<IntensityLevel> levels;     ///< Dimmest first.
    std::optional<Byte> unlimited_level{};  ///< The intensity code that switches the current limiter off.
    Command read_seg = 0;
    std::vector<Command> unused_commands{};  ///< The driver never sends these, but they occupy I2C addresses.
    std::optional<Byte> idle_code{};         ///< May replace the key's code after any release.
    Strings clones{};                        ///< Compatible chips from other makers.

    /// Returns null if the model lacks the field.
    [[nodiscard]] const BitField* find_field(Field field) const;
    [[nodiscard]] bool has(Field field) const { return find_field(field) != nullptr; }
    [[nodiscard]] bool has(Feature feature) const;
    [[nodiscard]] bool has(Register reg) const;
};

const std::vector<Model>& models();

/// Returns null for an unknown name. For a clone, it returns the model that the clone is compatible with.
const Model* find_model(std::string_view name);
Strings model_names();

/// These throw if the model lacks something. The message calls it `what`, and lists the models that have it.
void require(const Model& model, const std::function<bool(const Model&)>& supports, std::string_view what);
void require(const Model& model, Field field, std::string_view what);
void require(const Model& model, Feature feature, std::string_view what);
void require_limiter_switch(const Model& model);
void require_keys(const Model& model);

}  // namespace ch45x::chip
