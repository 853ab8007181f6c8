#pragma once

#include <array>
#include <map>

#include "client/bring_up/dialogue.hpp"

/// Works out how a display is wired, by lighting crossings and asking what is seen.
namespace ch45x::client {

struct Question {
    enum class Kind {
        Inventory,  ///< `8.8.:8.8. alarm`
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

/// A person in front of the display.
class Observer {
public:
    virtual ~Observer() = default;

    /// Loads the digit registers with `digs`, and asks until an answer is understood.
    virtual void ask(const Bytes& digs, const Question& question, const Understand& understand) = 0;
    virtual void tell(std::string_view text) = 0;
};

struct Survey {
    bool invert = false;

    /// From the left, the crossings behind segments a to g and the point.
    std::vector<std::array<std::optional<Crossing>, 8>> digits;
    std::optional<std::pair<unsigned, Crossing>> colon;  ///< The position before it, and its crossing.
    std::map<std::string, Crossing> leds;
};

/// `lightable` has, for each DIG, the SEGs that the chip can drive.
Survey survey_display(const Bytes& lightable, Observer& observer);

}  // namespace ch45x::client
