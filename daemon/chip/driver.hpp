#pragma once

#include <deque>

#include "chip/commands.hpp"
#include "chip/link.hpp"

namespace ch45x::chip {

/// What a panel wants from a chip or a chain.
struct TargetState {
    Bytes digits;                ///< The lit segments of each DIG.
    std::vector<bool> blinking;  ///< The DIGs that the chip should blink by itself.
    unsigned percent = 100;
    bool asleep = false;
    bool last = false;  ///< Nobody will feed the watchdog after this.
};

struct KeyCode {
    Crossing at;
    bool pressed = false;
    bool as_at_power_on = false;
    bool names_its_key = true;  ///< A chip's idle code does not.
    bool as_an_empty_wire = false;

    bool operator==(const KeyCode&) const = default;
};

/// Drives one chip, or one chain, by sending the difference between wanted and applied registers.
/// After any call that throws, nothing is known about the chips until `start`.
class Driver {
public:
    Driver(Settings settings, wire::PinPool& pins);
    Driver(const Driver&) = delete;
    Driver& operator=(const Driver&) = delete;

    /// Opens the lines or the bus if need be, and makes contact. The next plan sends everything.
    void start(bool was_absent);
    void close();

    void set_target(const TargetState& picture);

    /// The next plan sends everything again, except to chips that are out of the panel's hands.
    void invalidate();

    /// Queues the steps to the wanted picture. A step is one frame, or one LOAD pulse for a whole chain.
    void plan();
    [[nodiscard]] bool busy() const { return !steps_.empty(); }
    void step();

    KeyCode read_key(bool raised);
    unsigned take_own_edges() { return link_->take_own_edges(); }
    void feed_watchdog() { link_->feed_watchdog(); }

    /// Runs one of `chip/commands.hpp` on a chip of the chain. A write takes it out of the panel's hands.
    void write_directly(unsigned member, std::string_view command);
    Byte read_directly(const Read& read);
    void resume();
    void forget_first_key() { first_key_code_.reset(); }

    /// The registers of each chip that is out of the panel's hands.
    using Manual = std::vector<std::optional<Registers>>;
    [[nodiscard]] Manual manual() const;
    void set_manual(const Manual& manual);

    /// What a DIG lights when the panel asks for `segments`.
    [[nodiscard]] Byte shows(unsigned dig, Byte segments) const;

    [[nodiscard]] bool asleep() const;
    [[nodiscard]] bool scans_keys() const;
    [[nodiscard]] bool pulses_interrupt() const;
    [[nodiscard]] bool needs_feeding() const;
    [[nodiscard]] bool is_manual(unsigned member) const { return members_.at(member).manual.has_value(); }

    [[nodiscard]] const Settings& settings() const { return settings_; }
    [[nodiscard]] const Link* link() const { return link_.get(); }
    [[nodiscard]] std::uint64_t frames() const { return frames_; }

private:
    struct Member {
        Registers wanted;
        std::optional<Registers> manual{};
        std::optional<Registers> applied{};

        [[nodiscard]] const Registers& target() const { return manual ? *manual : wanted; }
    };

    struct Step {
        enum class Kind { Wake, Prime, Send } kind;
        std::vector<Command> commands{};
    };

    /// What all chips of a chain share, and then one of them.
    [[nodiscard]] Registers compose(const TargetState& picture) const;
    [[nodiscard]] Registers with_digits(Registers registers, const TargetState& picture,
                                        unsigned member) const;

    /// Puts one chip's commands into the steps from `step` on.
    void queue(std::size_t step, std::size_t member, const std::vector<Command>& commands);
    void make_ready();
    void note_woken();

    Settings settings_;
    wire::PinPool& pins_;
    std::unique_ptr<Link> link_;
    std::vector<Member> members_;
    std::deque<Step> steps_;
    std::uint64_t frames_ = 0;
    std::optional<Byte>
        first_key_code_;  ///< Since `start`. The sheets do not all say what it is at power-on.
};

}  // namespace ch45x::chip
