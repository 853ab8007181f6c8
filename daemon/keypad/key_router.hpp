#pragma once

#include "keypad/prompt.hpp"
#include "keypad/readers.hpp"

namespace ch45x::keypad {

/// Decides who hears each key of one panel. Nothing else may tell of a key without asking it.
///
/// A key belongs from press to release to those who had the keypad at its press: everyone, or the holder of a
/// grab, or a prompt. A chip remembers its last key, so that stays as secret as it was until the next one.
class KeyRouter {
public:
    struct Listeners {
        std::function<void(const Event&)> broadcast;
        std::function<void(const Event&, const std::string& connection)> send_to_holder;
        std::function<void()> on_echo;    ///< A prompt has begun, taken a key, or ended.
        std::function<void()> on_change;  ///< Of `holder` or `next_due`, perhaps.
    };

    explicit KeyRouter(Listeners listeners) : listeners_(std::move(listeners)) {}
    KeyRouter(const KeyRouter&) = delete;
    KeyRouter& operator=(const KeyRouter&) = delete;

    /// Releases every key, and ends the waits that `layout` cannot serve. A grab goes on.
    void set_layout(Layout layout, Instant now);

    void take(const KeyChange& change, Instant now);
    void release_all(Instant now);

    /// Gives the holds, repeats and clicks that are due, and ends the waits whose time is up.
    void advance(Instant now);
    [[nodiscard]] std::optional<Instant> next_due() const;

    void read_key(Reader reader, const Caller& caller);
    void grab(const std::string& connection);

    /// It stands within the caller's grab, or else has one of its own. A loop goes on after its entry, and
    /// the same call again waits for the next.
    void open_prompt(const Flags& flags, Prompt::Done done, const Caller& caller, Instant now);

    /// Ends this connection's grab and its prompt, if it has them.
    void ungrab(const std::string& connection);

    /// The connection has left the bus.
    void remove_client(const std::string& connection);

    /// Throws while the keypad is grabbed, since whoever borrowed its chips would hear the keys.
    void check_not_grabbed() const;

    /// While a trial has the keypad, nobody can wait for it.
    void set_lent(bool lent);

    /// Throws unless this connection may read a chip's key code or its SEG pins.
    void check_key_read(unsigned chip, const std::string& connection) const;

    /// The chips whose last key is secret. `mark_secret` adds one that was typed into elsewhere.
    [[nodiscard]] std::set<unsigned> secret_chips() const;
    void mark_secret(unsigned chip);

    /// The keys that anyone may know to be down, and since when. A secret one has no name, and is left out
    /// until it has been down for longer than any typing takes.
    [[nodiscard]] std::vector<std::pair<std::string, Instant>> keys_down(Instant now) const;

    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] const std::optional<Prompt>& prompt() const { return prompt_; }
    [[nodiscard]] std::string holder() const { return grab_ ? grab_->connection : ""; }
    [[nodiscard]] bool lent() const { return lent_; }
    [[nodiscard]] bool any_down() const { return !gestures_.down().empty(); }

private:
    /// Hearers are one of these two, or the number of a grab, which no later grab has.
    static constexpr RecipientId everyone = 0;
    static constexpr RecipientId nobody = 1;

    struct Grab {
        RecipientId number;
        std::string connection;
        bool for_prompt;
    };

    [[nodiscard]] bool is_held_by(const std::string& connection) const;
    void check_available() const;
    void press(const KeyChange& change, Instant now);
    void tell(const std::vector<Event>& events);
    void end_prompt(const Outcome<std::string>& outcome);

    Listeners listeners_;
    Layout layout_;
    Gestures gestures_{layout_};
    Readers readers_;
    std::optional<Grab> grab_;
    std::optional<Prompt> prompt_;  ///< Never without a grab.
    RecipientId last_grab_ = nobody;
    std::map<unsigned, RecipientId> secrets_;  ///< For each chip, unless its last key was everyone's.
    bool lent_ = false;
};

}  // namespace ch45x::keypad
