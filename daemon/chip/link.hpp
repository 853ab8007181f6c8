#pragma once

#include <memory>
#include <span>

#include "chip/settings.hpp"
#include "wire/pins.hpp"

namespace ch45x::chip {

/// Sends commands to a chip or a chain. It owns the GPIO lines or the I2C bus.
class Link {
public:
    virtual ~Link() = default;

    /// Connects to the chip, whatever state it is in. If `was_offline` is set, it checks that the chip is
    /// present before anything is displayed.
    virtual void connect(bool was_offline) = 0;

    /// Prepares a chip that may have lost power to accept commands. Call it `resync_rounds` times.
    virtual void resync() = 0;
    [[nodiscard]] virtual unsigned resync_rounds() const = 0;

    virtual void wake() = 0;
    virtual void feed_watchdog() = 0;

    /// Sends one command to each chip, listed nearest first. A frame that may have timed out is sent again,
    /// except for a shift or rotate, which is unsafe to repeat. In that case it returns false.
    virtual bool send(std::span<const Command> commands) = 0;
    virtual void send_slowly(Command command, std::chrono::microseconds pause) = 0;

    virtual Byte read(Command command) = 0;

    /// `after_interrupt` means that the chip has just signalled an interrupt, which proves that it is
    /// present.
    virtual Byte read_key(bool after_interrupt) = 0;

    /// Returns an upper bound on the falling edges that key reads have caused on the interrupt line since the
    /// last call.
    virtual unsigned take_own_edges() { return 0; }

    /// Empty if it is not known yet, or if the interface has no acknowledge.
    [[nodiscard]] virtual std::optional<bool> acknowledges() const { return std::nullopt; }
    [[nodiscard]] virtual unsigned version() const = 0;

    [[nodiscard]] wire::InputLine* interrupt() const { return interrupt_.get(); }

protected:
    std::unique_ptr<wire::InputLine> interrupt_;
};

/// `settings` must outlive the link.
std::unique_ptr<Link> open_two_wire_link(const Settings& settings, wire::PinPool& pins);
std::unique_ptr<Link> open_four_wire_link(const Settings& settings, wire::PinPool& pins);

/// The maximum time that a CH451 or CH452 takes to wake (CH452 7.3).
inline constexpr auto wake_time = 6ms;

}  // namespace ch45x::chip
