#pragma once

#include "keypad/dialog.hpp"
#include "keypad/readers.hpp"

namespace ch45x::keypad {

/// Decides who receives each key of one panel. All code that reveals a key must go through this class.
///
/// From press to release, a key's events go to whoever had the keypad at the press: everyone, the holder of a
/// grab, or a dialog. A chip remembers its last key, so a secret key stays secret until the next press.
class KeyRouter {
public:
    struct Listeners {
        std::function<void(const Event&)> broadcast;
        std::function<void(const Event&, const std::string& connection)> send_to_holder;
        std::function<void()> on_echo;    ///< A dialog has started, changed or ended.
        std::function<void()> on_change;  ///< `holder` or `next_due` may have changed.
    };

    explicit KeyRouter(Listeners listeners) : listeners_(std::move(listeners)) {}
    KeyRouter(const KeyRouter&) = delete;
    KeyRouter& operator=(const KeyRouter&) = delete;

    /// A new layout releases every key. This cancels the readers and the dialog if they cannot go on with the
    /// new keys or geometry. A grab continues.
    void configure(const Layout& layout, const display::Geometry& geometry, Instant now);

    void take(const KeyChange& change, Instant now);
    void release_all(Instant now);

    /// Sends the holds, repeats and clicks that are due, and ends the waits that have timed out.
    void advance(Instant now);
    [[nodiscard]] std::optional<Instant> next_due() const;

    void read_key(Reader reader, const Caller& caller);
    void grab(const std::string& connection);

    /// The dialog uses the caller's grab, or else grabs the keypad until it ends. A looping one stays open
    /// after an entry, and the same call again waits for the next entry.
    void open_dialog(Dialog::Request request, const Caller& caller, Instant now);

    /// Does nothing if no dialog is open.
    void end_dialog(const Dialog::Answer& answer);

    /// Ends this connection's grab and its dialog, if it has them.
    void ungrab(const std::string& connection);

    /// Call this when a connection has left the bus.
    void remove_client(const std::string& connection);

    /// Throws while the keypad is grabbed, because a trial that borrowed its chips would see the keys.
    void check_not_grabbed() const;

    /// While the keypad is lent to a trial, nobody can read, grab or open a dialog.
    void set_lent(bool lent);

    /// Throws unless this connection may read a chip's key code or its SEG pins.
    void check_key_read(unsigned chip, const std::string& connection) const;

    /// Returns the chips whose last key is secret. `mark_secret` adds a chip whose secret key did not pass
    /// through this router.
    [[nodiscard]] std::set<unsigned> secret_chips() const;
    void mark_secret(unsigned chip) { secret_recipients_[chip] = nobody; }

    /// Returns the keys that are down, with the times of their presses. A secret key has no name, and is
    /// listed only after it has been down for longer than any normal press.
    [[nodiscard]] std::vector<std::pair<std::string, Instant>> keys_down(Instant now) const;

    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] const std::optional<Dialog>& dialog() const { return dialog_; }
    [[nodiscard]] std::string holder() const { return grab_ ? grab_->connection : ""; }
    [[nodiscard]] bool lent() const { return lent_; }
    [[nodiscard]] bool any_down() const { return !gestures_.down().empty(); }

private:
    /// A recipient is one of these two, or the id of a grab. Grab ids are never reused.
    static constexpr RecipientId everyone = 0;
    static constexpr RecipientId nobody = 1;

    struct Grab {
        RecipientId id;
        std::string connection;
        bool for_dialog;
    };

    [[nodiscard]] bool is_held_by(const std::string& connection) const;
    void check_available() const;
    void press(const KeyChange& change, Instant now);
    void dispatch(const std::vector<Event>& events);
    /// Ends the dialog if it has an answer, and otherwise updates its echo.
    void end_dialog_or_echo(const std::optional<Dialog::Answer>& answer);

    Listeners listeners_;
    Layout layout_;
    display::Geometry geometry_;
    Gestures gestures_{layout_};
    Readers readers_;
    std::optional<Grab> grab_;
    std::optional<Dialog> dialog_;  ///< A dialog always has a grab.
    RecipientId last_grab_id_ = nobody;
    std::map<unsigned, RecipientId> secret_recipients_;  ///< For each chip whose last key is secret.
    bool lent_ = false;
};

}  // namespace ch45x::keypad
