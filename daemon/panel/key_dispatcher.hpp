#pragma once

#include "common/system/loop.hpp"
#include "keypad/key_router.hpp"
#include "keypad/uinput.hpp"

namespace ch45x::panel {

/// Puts a panel's `KeyRouter` on the event loop, and passes what everyone may hear to uinput and the log.
class KeyDispatcher {
public:
    /// Hears an event, and the one connection that it is for. That is empty if it is for everyone.
    using OnKey = std::function<void(const keypad::Event&, const std::string& connection)>;

    struct Listeners {
        OnKey on_key;
        loop::Callback on_echo;
        loop::Callback on_warning;
    };

    KeyDispatcher(loop::Loop& loop, std::string panel, Listeners listeners);

    void configure(const keypad::Layout& layout);

    keypad::KeyRouter& router() { return router_; }
    [[nodiscard]] const keypad::KeyRouter& router() const { return router_; }
    [[nodiscard]] std::uint64_t public_presses() const { return public_presses_; }

    /// Why keys do not reach uinput, if they should.
    [[nodiscard]] const std::string& warning() const { return warning_; }

private:
    void broadcast(const keypad::Event& event);
    void follow_router();
    void open_uinput();

    loop::Loop& loop_;
    std::string panel_;
    Listeners listeners_;
    keypad::KeyRouter router_;
    loop::Timer next_due_;
    loop::Timer next_uinput_try_;
    std::optional<keypad::Uinput> uinput_;
    std::string warning_;
    std::string logged_holder_;
    std::uint64_t public_presses_ = 0;
};

}  // namespace ch45x::panel
