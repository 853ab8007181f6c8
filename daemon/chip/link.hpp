#pragma once

#include <memory>
#include <span>

#include "chip/settings.hpp"
#include "wire/pins.hpp"

namespace ch45x::chip {

/// Carries commands to a chip or a chain. It holds the lines, or the bus, for as long as it lives.
class Link {
public:
    virtual ~Link() = default;

    /// Makes contact with a chip in any state. `was_absent` asks for proof that it is there before
    /// anything is shown on it.
    virtual void connect(bool was_absent) = 0;

    /// One round of what a chip that may have lost power needs before it listens.
    virtual void prime() = 0;
    [[nodiscard]] virtual unsigned priming_rounds() const = 0;

    virtual void wake() = 0;
    virtual void feed_watchdog() = 0;

    /// One command for each chip, nearest first. A late frame is sent again, unless that would move the
    /// digits twice: then the result is false.
    virtual bool send(std::span<const Command> commands) = 0;
    virtual void send_slowly(Command command, std::chrono::microseconds pause) = 0;

    virtual Byte read(Command command) = 0;

    /// `raised` says that the interrupt has just come, which shows that a chip is there.
    virtual Byte read_key(bool raised) = 0;

    /// The most falling edges that key reads have made on the interrupt line since the last call.
    virtual unsigned take_own_edges() { return 0; }

    /// Nothing where the wiring has no acknowledge.
    [[nodiscard]] virtual std::optional<bool> acknowledges() const { return std::nullopt; }
    [[nodiscard]] virtual unsigned version() const = 0;

    [[nodiscard]] wire::InputLine* interrupt() const { return interrupt_.get(); }

protected:
    std::unique_ptr<wire::InputLine> interrupt_;
};

/// `settings` must outlive the link.
std::unique_ptr<Link> open_two_wire_link(const Settings& settings, wire::PinPool& pins);
std::unique_ptr<Link> open_four_wire_link(const Settings& settings, wire::PinPool& pins);

/// The longest that a CH451 or CH452 takes to wake (CH452 7.3).
inline constexpr auto wake_time = 6ms;

}  // namespace ch45x::chip
