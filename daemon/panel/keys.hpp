#pragma once

#include "keypad/uinput.hpp"
#include "loop/loop.hpp"

namespace ch45x::panel {

/// A panel's keys on the event loop: gestures, uinput, and who may hear of them.
class Keys {
public:
    /// A grab's number, or 0 for everybody.
    using Audience = std::uint64_t;

    Keys(loop::Loop& loop, std::function<void(const keypad::Event&, Audience)> on_event);

    /// Releases every key, and takes on another layout.
    void configure(const std::string& panel, const keypad::Layout& layout);
    void release_all();

    void take(keypad::Change change);

    /// A key belongs from press to release to the audience that it had at its press.
    Audience grab() { return audience_ = ++grabs_; }
    void ungrab() { audience_ = 0; }

    [[nodiscard]] bool any_down() const { return gestures_.any_down(); }
    [[nodiscard]] std::uint64_t public_presses() const { return public_presses_; }
    [[nodiscard]] const keypad::Layout& layout() const { return layout_; }

    /// Why keys do not reach uinput, if they should.
    [[nodiscard]] const std::string& warning() const { return warning_; }

private:
    void tell(const keypad::Event& event);
    void wait();

    std::function<void(const keypad::Event&, Audience)> on_event_;
    keypad::Layout layout_;
    keypad::Gestures gestures_{layout_};
    loop::Timer timer_;
    std::optional<keypad::Uinput> uinput_;
    std::map<Crossing, Audience> down_;
    Audience audience_ = 0;
    Audience grabs_ = 0;
    std::uint64_t public_presses_ = 0;
    std::string warning_;
};

}  // namespace ch45x::panel
