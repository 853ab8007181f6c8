#pragma once

#include "common/system/loop.hpp"
#include "keypad/key_router.hpp"
#include "keypad/uinput.hpp"

namespace ch45x::panel {

/// Runs a panel's `KeyRouter` on the event loop, and passes the public key events to uinput and the log.
class KeyDispatcher {
public:
    /// Receives an event and the connection that it is for. The connection is empty for a broadcast.
    using OnKey = std::function<void(const keypad::Event&, const std::string& connection)>;

    struct Listeners {
        OnKey on_key;
        loop::Callback on_echo;
        loop::Callback on_warning;
    };

    KeyDispatcher(loop::Loop& loop, std::string panel_name, Listeners listeners);

    void configure(const keypad::Layout& layout, const display::Geometry& geometry);

    keypad::KeyRouter& router() { return router_; }
    [[nodiscard]] const keypad::KeyRouter& router() const { return router_; }
    [[nodiscard]] std::uint64_t public_presses() const { return public_presses_; }

    /// Returns why the uinput device cannot be created, or an empty string.
    [[nodiscard]] const std::string& warning() const { return warning_; }

private:
    void broadcast(const keypad::Event& event);
    void handle_router_change();
    void open_uinput();

    loop::Loop& loop_;
    std::string panel_name_;
    Listeners listeners_;
    keypad::KeyRouter router_;
    loop::Timer router_timer_;
    loop::Timer uinput_retry_timer_;
    std::optional<keypad::Uinput> uinput_;
    std::string warning_;
    std::string logged_holder_;
    std::uint64_t public_presses_ = 0;
};

}  // namespace ch45x::panel
