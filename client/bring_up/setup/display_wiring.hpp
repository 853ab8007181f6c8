#pragma once

#include <array>
#include <map>

#include "client/bring_up/console.hpp"

/// Detects how a display is wired, by lighting crossings and asking the user what is lit.
namespace ch45x::client {

struct DisplayQuestion {
    enum class Kind {
        Inventory,  ///< Which parts the display has, such as `8.8.:8.8. alarm`.
        Names,      ///< Whether the words in `subject` are names of lights.
        Reads,      ///< Whether the display reads `subject`.
        Partial,    ///< Whether any digit is lit only in part.
        Bars,       ///< Which bars of the leftmost digit are lit.
        Digits,     ///< Which digits have bars lit, counted from 0.
        Lights,     ///< Which of the lights in `subject` are lit.
        Anything,   ///< Whether anything is lit.
    } kind;
    std::string text;
    std::string subject{};
};

/// The user who looks at the display. Tests replace it with a fake.
class DisplayObserver {
public:
    virtual ~DisplayObserver() = default;

    /// Writes `digs` to the digit registers, and repeats the question until `handler` accepts an answer.
    virtual void ask(const Bytes& digs, const DisplayQuestion& question, const AnswerHandler& handler) = 0;
    virtual void inform(std::string_view text) = 0;
};

struct DisplayWiring {
    bool invert = false;

    /// For each digit from the left, the crossings of segments a to g and of the point.
    std::vector<std::array<std::optional<Crossing>, 8>> digits;
    std::optional<std::pair<unsigned, Crossing>> colon;  ///< The position to its left, and its crossing.
    std::map<std::string, Crossing> leds;
};

/// `drivable` has one byte for each DIG, with the SEGs that the chip can drive.
DisplayWiring detect_display_wiring(const Bytes& drivable, DisplayObserver& observer);

}  // namespace ch45x::client
