#pragma once

#include <deque>
#include <functional>

#include "common/protocol/flag.hpp"
#include "keypad/layout.hpp"

namespace ch45x::keypad {

/// Collects a number from the keys called `0` to `9`, or in a loop one number after another.
class Prompt {
public:
    using Done = std::function<void(const Outcome<std::string>&)>;

    /// The flags are those of `common/prompt_flags.hpp`. Throws unless the layout has the keys for them.
    Prompt(Flags flags, const Layout& layout, std::uint32_t user, Instant now);

    /// Finds its keys again, and throws if one has gone.
    void follow(const Layout& layout);

    /// Whether this is a loop with these flags, for whose next entry nobody waits.
    [[nodiscard]] bool can_go_on_as(const Flags& flags) const;

    /// `done` gets the next entry. Those that a loop has finished meanwhile come first.
    void await(Done done);

    /// These give the outcome, if the prompt has come to its end. A loop never does.
    std::optional<Outcome<std::string>> press(const Key& key, Instant now);
    std::optional<Outcome<std::string>> time_out();
    [[nodiscard]] std::optional<Instant> deadline() const;

    /// Tells whoever waits.
    void answer(const Outcome<std::string>& outcome);

    /// The last of what was typed, with a cursor where there is room. A loop has none between entries.
    [[nodiscard]] std::optional<std::string> echo(std::size_t positions) const;

    [[nodiscard]] bool loops() const;
    [[nodiscard]] std::uint32_t user() const { return user_; }

private:
    enum class Job { Ok, Back, Cancel };

    [[nodiscard]] bool between_entries() const { return loops() && typed_.empty(); }
    std::optional<Outcome<std::string>> end_entry(Outcome<std::string> outcome);

    Flags flags_;
    std::uint32_t user_;
    std::map<Crossing, Job> jobs_;
    std::string typed_;
    Instant began_;
    Instant last_key_;
    Done done_;
    std::deque<std::string> unread_;
};

}  // namespace ch45x::keypad
