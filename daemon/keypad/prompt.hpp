#pragma once

#include <deque>
#include <functional>

#include "common/protocol/flag.hpp"
#include "keypad/layout.hpp"

namespace ch45x::keypad {

/// Collects a number from the keys named `0` to `9`. With --loop it collects one number after another.
class Prompt {
public:
    using Done = std::function<void(const Outcome<std::string>&)>;

    /// The flags are declared in `prompt_flags.hpp`. Throws unless the layout has the keys that they need.
    Prompt(Flags flags, const Layout& layout, std::uint32_t user, Instant now);

    /// Looks up the ok, back and cancel keys in the layout. Throws if a needed key is missing.
    void bind_keys(const Layout& layout);

    /// Returns true if this is a loop with the same flags, and nobody is waiting for its next entry.
    [[nodiscard]] bool can_resume_with(const Flags& flags) const;

    /// Calls `done` with the next entry. Entries that a loop has already collected come first.
    void await(Done done);

    /// These return the outcome if the prompt has ended. A loop never ends this way.
    std::optional<Outcome<std::string>> press(const Key& key, Instant now);
    std::optional<Outcome<std::string>> time_out();
    [[nodiscard]] std::optional<Instant> deadline() const;

    /// Passes the outcome to the waiting caller, if there is one.
    void answer(const Outcome<std::string>& outcome);

    /// Returns the end of the input, with a cursor if there is room. A loop has no echo between entries.
    [[nodiscard]] std::optional<std::string> echo(std::size_t positions) const;

    [[nodiscard]] bool loops() const;
    [[nodiscard]] std::uint32_t user() const { return user_; }

private:
    enum class Role { Ok, Back, Cancel };

    [[nodiscard]] bool between_entries() const { return loops() && typed_.empty(); }
    std::optional<Outcome<std::string>> end_entry(Outcome<std::string> outcome);

    Flags flags_;
    std::uint32_t user_;
    std::map<Crossing, Role> roles_;
    std::string typed_;
    Instant entry_start_;
    Instant last_key_time_;
    Done done_;
    std::deque<std::string> unread_;
};

}  // namespace ch45x::keypad
