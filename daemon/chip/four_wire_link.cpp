#include "chip/link.hpp"
#include "common/error.hpp"
#include "wire/four_wire.hpp"

namespace ch45x::chip {
namespace {

constexpr Byte all_ones = 0x7f;

// Should a stray LOAD come, the chips take this for a no-op.
constexpr Command priming_word = 0x055;

wire::FourWire take_lines(const wire::Wiring& wiring, wire::PinPool& pool) {
    const auto pins = pool.take({wiring.data, wiring.clock}, wire::Drive::PushPull);
    const auto load = pool.take({wiring.load}, wire::Drive::PushPull);
    return {pool.hardware(), pins[0], pins[1], load[0], wiring.rate_hz};
}

class FourWireLink final : public Link {
public:
    FourWireLink(const Settings& settings, wire::PinPool& pins)
        : settings_(settings), clock_(pins.hardware()), wire_(take_lines(settings.wiring, pins)) {
        if (settings.wiring.interrupt) {
            interrupt_ = pins.hardware().request_input(pins.hardware().find(*settings.wiring.interrupt));
        }
    }

    // The last daemon may have left the chip asleep.
    void greet(bool /*was_absent*/) override {
        wire_.pulse_din();
        wake();
    }

    // A CH451 listens only after a low pulse on DIN (5.5). Those further along a chain can get theirs only
    // from the bits that are clocked through it.
    void prime() override {
        wire_.pulse_din();
        for (unsigned i = 0; settings_.chain > 1 && i < settings_.chain; ++i) {
            wire_.shift(priming_word);
        }
    }

    [[nodiscard]] unsigned priming_rounds() const override {
        return settings_.model->has(Feature::WakePulse) ? std::min(settings_.chain, 2U) : 0;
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
        return true;
    }

    void send_slowly(Command /*command*/, std::chrono::microseconds /*pause*/) override {
        throw Error(Cause::Unsupported, "four wires have no time limit to measure; this needs scl and sda");
    }

    Byte read(Command /*command*/) override {
        throw Error(Cause::Unsupported,
                    "four wires can read only the key; this needs two (i2c, or scl and sda)");
    }

    Byte read_key(bool may_be_all_ones) override {
        if (!interrupt_) {
            throw Error(Cause::Unsupported, "keys come back on DOUT; wire it, and name it with dout");
        }
        std::vector<Command> commands(settings_.chain, word::nop);
        commands.back() = word::read_key;
        send(commands);
        const Byte code = wire_.receive(*interrupt_);
        // A chip that scans keys leaves DOUT high after the code. One that was reset echoes what it is sent.
        if (!interrupt_->is_high() || (code == all_ones && !may_be_all_ones)) {
            throw Error(Cause::NoAnswer, "{}: no answer from the {}; check its supply and all four wires",
                        settings_.origin.place, describe(settings_));
        }
        return code;
    }

    [[nodiscard]] unsigned version() const override { return settings_.version; }

private:
    const Settings& settings_;
    wire::Clock& clock_;
    wire::FourWire wire_;
};

}  // namespace

std::unique_ptr<Link> open_four_wire_link(const Settings& settings, wire::PinPool& pins) {
    return std::make_unique<FourWireLink>(settings, pins);
}

}  // namespace ch45x::chip
