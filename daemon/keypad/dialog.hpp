#pragma once

#include <deque>
#include <functional>

#include "keypad/key_repeat.hpp"
#include "keypad/key_roles.hpp"

namespace ch45x::keypad {

/// One `prompt` or `ask` in progress. It passes keys to its `Input`, and handles what all inputs have in
/// common: repeats, time limits and replies. With --loop it collects one entry after another, and can be
/// locked.
class Dialog {
public:
    using Answer = Outcome<std::string>;
    using Done = std::function<void(const Answer&)>;

    struct Request {
        std::unique_ptr<Input> input;
        Flags flags;  ///< Declared in `prompt_flags.hpp` and `ask_flags.hpp`.
        Done done;
        std::function<void(const std::string& value)> on_change{};  ///< Needed with --live.
    };

    /// Throws unless the panel has the keys and the positions that the input needs.
    Dialog(Request request, const Layout& layout, const display::Geometry& panel, std::uint32_t user,
           Instant now);

    /// Call this after a reload. If it throws, the dialog must be ended.
    void adapt(const Layout& layout, const display::Geometry& panel);

    /// Returns true if this is a loop with the same flags, and nobody is waiting for its next entry.
    [[nodiscard]] bool can_resume_with(Flags flags) const;

    /// Starts the lock-out that the request has, if any. Then its `done` gets the next entry. Entries that
    /// were already collected come first.
    void resume(Request request, Instant now);

    [[nodiscard]] bool is_shared(Crossing at) const { return roles_.is_shared(at); }

    /// `press` and `advance` return the answer if the dialog has ended. A loop never ends this way.
    std::optional<Answer> press(const Key& key, const Layout& layout, Instant now);
    void release(Crossing at, Instant now);

    /// Call this at `next_due`.
    std::optional<Answer> advance(Instant now);
    [[nodiscard]] std::optional<Instant> next_due() const;

    /// Passes the answer to the waiting caller, if there is one. With --live, an error first changes the
    /// value back to the start.
    void reply(const Answer& answer);

    /// A loop has no echo between entries.
    [[nodiscard]] std::optional<display::Content> echo(Instant now) const;

    [[nodiscard]] std::string field() const;
    [[nodiscard]] std::uint32_t user() const { return user_; }

private:
    [[nodiscard]] bool loops() const;
    [[nodiscard]] bool between_entries() const { return loops() && input_->value() == ""; }

    /// Returns when the flag's time has passed with no key. A key that is held stops that clock.
    [[nodiscard]] std::optional<Instant> end_of_pause(const TypedFlag<std::chrono::milliseconds>& flag) const;
    [[nodiscard]] std::optional<Instant> deadline() const;

    std::optional<Answer> take(const Keystroke& keystroke);
    std::optional<Answer> accept_after_pause(Instant now);
    std::optional<Answer> end_entry(Answer answer);
    void report_value(const std::optional<std::string>& value);

    std::unique_ptr<Input> input_;
    Flags flags_;
    std::uint32_t user_;
    KeyRoles roles_;
    display::Geometry geometry_;  ///< Of the field, if there is one.

    std::optional<KeyRepeat> held_key_;
    Instant entry_start_;
    Instant last_key_time_;  ///< A pause that --accept-after has acted on counts as a key.
    std::optional<Instant> locked_until_;

    Done done_;
    std::deque<std::string> unread_;
    std::function<void(const std::string&)> on_change_;
    std::optional<std::string> start_value_;
    std::optional<std::string> reported_value_;
};

}  // namespace ch45x::keypad
