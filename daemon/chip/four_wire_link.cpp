#include <bit>

#include "chip/link.hpp"
#include "chip/troubleshooting.hpp"
#include "wire/four_wire.hpp"

namespace ch45x::chip {
namespace {

// This is the code of the key d7s7, but a disconnected DOUT reads the same.
constexpr Byte all_ones = 0x7f;

// A held key is read about 50 times a second, so the chip's presence is checked about once a second.
constexpr unsigned reads_per_presence_check = 50;

// Alternating bits that are also a no-op, in case noise pulses LOAD.
constexpr Command resync_word = 0x055;

wire::FourWire open_four_wire(const Settings& settings, wire::PinPool& pool) {
    const wire::Wiring& wiring = settings.wiring;
    const auto pins = pool.take({wiring.data, wiring.clock}, wire::Drive::PushPull);
    const auto load = pool.take({wiring.load}, wire::Drive::PushPull);
    return {pool.hardware(), pins[0], pins[1], load[0], settings.rate_hz()};
}

class FourWireLink final : public Link {
public:
    FourWireLink(const Settings& settings, wire::PinPool& pins)
        : settings_(settings), clock_(pins.hardware()), wire_(open_four_wire(settings, pins)) {
        if (settings.wiring.interrupt) {
            interrupt_ = pins.hardware().request_input(pins.hardware().find(*settings.wiring.interrupt));
        }
    }

    // A previous run of the daemon may have left the chip asleep.
    void connect(bool /*was_offline*/) override {
        wire_.pulse_din();
        wake();
        reads_of_all_ones_ = 0;
    }

    // A CH451 accepts commands only after a low pulse on DIN (5.5). Later chips of a chain can get that pulse
    // only from the bits that are shifted through the chain.
    void resync() override {
        wire_.pulse_din();
        for (unsigned i = 0; settings_.chain > 1 && i < settings_.chain; ++i) {
            wire_.shift(resync_word);
        }
    }

    [[nodiscard]] unsigned resync_rounds() const override {
        return settings_.model->has(Feature::NeedsDinPulse) ? std::min(settings_.chain, 2U) : 0;
    }

    void wake() override {
        wire_.pulse_dclk();
        clock_.delay(wake_time);
    }

    void feed_watchdog() override { wire_.pulse_dclk(); }

    bool send(std::span<const Command> commands) override {
        // The farthest chip's word goes first.
        for (std::size_t i = commands.size(); i-- > 0;) {
            wire_.shift(commands[i]);
        }
        wire_.load();
        if (commands.back() >> 8U == 4 || commands.back() == word::reset) {
            system_.apply(commands.back(), settings_.version);
        }
        return true;
    }

    void send_slowly(Command /*command*/, std::chrono::microseconds /*pause*/) override {
        throw Error(Cause::Unsupported,
                    "the four-wire interface has no clock timeout to measure; this needs scl and sda");
    }

    Byte read(Command /*command*/) override {
        throw Error(Cause::Unsupported,
                    "the four-wire interface can read only the key code; this needs i2c, or scl and sda");
    }

    Byte read_key(bool after_interrupt) override {
        if (!interrupt_) {
            throw Error(Cause::Unsupported,
                        "reading keys requires DOUT; connect it, and add dout to the panel file");
        }
        Byte code = fetch_key();
        if (code == all_ones && !after_interrupt && reads_of_all_ones_ % reads_per_presence_check == 0) {
            check_presence();
            code = fetch_key();
        }
        reads_of_all_ones_ = code == all_ones ? reads_of_all_ones_ + 1 : 0;
        return code;
    }

    unsigned take_own_edges() override { return std::exchange(own_edges_, 0); }
    [[nodiscard]] unsigned version() const override { return settings_.version; }

private:
    void send_to_last(Command command) {
        std::vector<Command> commands(settings_.chain, word::nop);
        commands.back() = command;
        send(commands);
    }

    Byte fetch_key() {
        send_to_last(word::read_key);
        const Byte code = wire_.receive(*interrupt_);
        // Each 0 that follows a 1 is a falling edge. DOUT counts as high before the first bit.
        own_edges_ += static_cast<unsigned>(std::popcount((code >> 1U | 0x40U) & ~unsigned{code}));
        // A chip that scans keys leaves DOUT high after the code. After a reset it outputs the bits shifted
        // in.
        if (!interrupt_->is_high()) {
            throw Error(Cause::NoAnswer,
                        "{}: DOUT stays low after a key code; check the chip's power supply, and check DOUT "
                        "for a short to ground",
                        settings_.wiring.interrupt->origin.place);
        }
        return code;
    }

    // With its key scan off, a chip shifts the zeros of a no-op out on DOUT. A disconnected line stays high.
    void check_presence() {
        const Registers scanning = system_;
        Registers passing = system_;
        passing.set(Field::Keys, 0);
        send_to_last(passing.load(Register::System));
        send_to_last(word::nop);
        const bool passes_zeros = !interrupt_->is_high();
        send_to_last(scanning.load(Register::System));
        own_edges_ += 12;
        if (!passes_zeros) {
            throw no_response_error(settings_, Missing::Answer);
        }
    }

    const Settings& settings_;
    wire::Clock& clock_;
    wire::FourWire wire_;
    Registers system_{*settings_.model};  ///< Tracks the system register of the last chip.
    unsigned reads_of_all_ones_ = 0;
    unsigned own_edges_ = 0;
};

}  // namespace

std::unique_ptr<Link> open_four_wire_link(const Settings& settings, wire::PinPool& pins) {
    return std::make_unique<FourWireLink>(settings, pins);
}

}  // namespace ch45x::chip
