#include "keypad/input/make_input.hpp"

#include "keypad/input/choice_input.hpp"
#include "keypad/input/number_input.hpp"
#include "keypad/input/time_input.hpp"

namespace ch45x::keypad {
namespace {

// --wrap is not listed, because the other kinds always do what it asks for.
void check_flags_suit(AskKind kind, const Flags& flags) {
    using enum AskKind;
    const std::array<std::pair<const Flag*, AskKind>, 5> special_flags{{{&ask_flag::min, Number},
                                                                        {&ask_flag::max, Number},
                                                                        {&ask_flag::by, Number},
                                                                        {&flag::unit, Number},
                                                                        {&ask_flag::from, Choice}}};
    for (const auto& [special, its_kind] : special_flags) {
        if (flags.has(*special) && kind != its_kind) {
            throw Error(Cause::Usage, "--{} applies only to a {}; remove it", special->info().name,
                        name_of(its_kind, ask_kinds));
        }
    }
}

}  // namespace

std::unique_ptr<Input> make_input(AskKind kind, const RawValue& value, const Flags& flags) {
    check_flags_suit(kind, flags);
    switch (kind) {
        case AskKind::Number:
            return std::make_unique<NumberInput>(number_text("the start value", value), flags);
        case AskKind::Time:
            return TimeInput::of_day(
                raw_value_as<std::string>("the start value", value, "a string like 07:30"));
        case AskKind::Duration:
            return TimeInput::of_duration(
                raw_value_as<std::string>("the start value", value, "a string like 5:00"));
        default:
            return std::make_unique<ChoiceInput>(
                raw_value_as<Strings>("the list of choices", value, "an array of strings"), flags);
    }
}

}  // namespace ch45x::keypad
