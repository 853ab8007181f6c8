#include "keypad/input/choice_input.hpp"

#include <algorithm>
#include <tuple>

#include "common/protocol/ask_flags.hpp"
#include "common/protocol/shared_errors.hpp"
#include "display/text/characters.hpp"

namespace ch45x::keypad {
namespace {

/// The lit segments and colons of a text that fits, and the strips of one that scrolls.
using Appearance = std::tuple<Bytes, std::set<unsigned>, std::vector<Bytes>>;

display::EditedValue content_of_choice(const std::string& choice) {
    return {choice, {.exact = true, .blinking = {0, std::numeric_limits<unsigned>::max()}}};
}

// Throws if the choice would not be shown as it is written.
Appearance appearance_of(const std::string& choice, const display::Geometry& geometry) {
    const auto typesetter = display::typesetter_for(geometry);
    typesetter->check(fmt::format("the choice {}", quote(choice)), choice);
    if (typesetter->spell(choice).find(display::unknown_character) != std::u32string::npos) {
        throw Error(Cause::InvalidArgument,
                    "the choice {} has a character that the panel cannot show; remove that character",
                    quote(choice));
    }
    const display::EditedValue content = content_of_choice(choice);
    display::Layout layout = content.lay_out(geometry, {});
    if (!layout.scrolls() && !content.fits(geometry)) {
        throw Error(Cause::InvalidArgument,
                    "the panel has too few complete digits to show the choice {}; shorten it", quote(choice));
    }
    return {std::move(layout.fixed.segments), std::move(layout.fixed.colons), std::move(layout.strips)};
}

}  // namespace

ChoiceInput::ChoiceInput(Strings choices, const Flags& flags) : choices_(std::move(choices)) {
    if (choices_.empty()) {
        throw Error(Cause::InvalidArgument, "there is nothing to choose from; list the choices, like On OFF");
    }
    if (choices_.size() > limits::choices) {
        throw Error(Cause::LimitExceeded, "there can be at most {} choices; remove some", limits::choices);
    }
    check_size("the list of choices", join(choices_, "").size(), limits::choices_bytes);
    for (const std::string& choice : choices_) {
        // The answer is printed as one line.
        if (trim(choice).empty() || printable(choice) != choice) {
            throw Error(Cause::InvalidArgument, "{} cannot be a choice; use one line of printable text",
                        quote(choice));
        }
    }
    const std::string from = flags[ask_flag::from].value_or(choices_.front());
    index_ = static_cast<std::size_t>(std::ranges::find(choices_, from) - choices_.begin());
    if (index_ == choices_.size()) {
        throw Error(Cause::InvalidArgument, "--from {} is not one of the choices; {}", quote(from),
                    suggest(from, choices_));
    }
}

void ChoiceInput::adapt(const display::Geometry& geometry, const Roles& keys) {
    require_step_key(keys);
    std::map<Appearance, std::string> seen;
    for (const std::string& choice : choices_) {
        if (const auto [other, is_new] = seen.emplace(appearance_of(choice, geometry), choice); !is_new) {
            throw Error(Cause::InvalidArgument,
                        "the choices {} and {} look the same on the panel; change one of them",
                        quote(other->second), quote(choice));
        }
    }
}

bool ChoiceInput::take(const Keystroke& keystroke) {
    if (is_step(keystroke)) {
        const Range range{0, std::ssize(choices_) - 1};
        index_ = static_cast<std::size_t>(range.moved(static_cast<std::int64_t>(index_), keystroke));
    }
    return keystroke.role == Role::Ok;
}

display::Content ChoiceInput::echo(const display::Geometry& /*geometry*/) const {
    return content_of_choice(choices_[index_]);
}

}  // namespace ch45x::keypad
