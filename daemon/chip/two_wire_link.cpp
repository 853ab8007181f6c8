#include "chip/link.hpp"
#include "chip/troubleshooting.hpp"
#include "wire/gpio_two_wire.hpp"
#include "wire/kernel_two_wire.hpp"
#include "wire/listening_sda.hpp"

namespace ch45x::chip {
namespace {

using wire::FrameResult;

// CH452 7.5.
constexpr auto ch452_patience = 200us;
constexpr int tries_for_a_frame = 200;
constexpr Byte empty_bus = 0xff;

class TwoWireLink final : public Link {
public:
    TwoWireLink(const Settings& settings, wire::PinPool& pins)
        : settings_(settings), clock_(pins.hardware()), version_(settings.version) {
        const wire::Wiring& wiring = settings.wiring;
        wire::Hardware& hardware = pins.hardware();
        const wire::ClockTimeout patience = is_ch452() ? wire::ClockTimeout(ch452_patience) : std::nullopt;
        if (wiring.kind == wire::Kind::KernelI2c) {
            wire_ = std::make_unique<wire::KernelTwoWire>(hardware, wiring.i2c, patience);
        } else {
            wire::Pin scl = pins.take({wiring.clock}, wire::Drive::OpenDrain).front();
            wire_ = std::make_unique<wire::GpioTwoWire>(hardware, scl, take_sda(pins), settings.rate_hz(),
                                                        patience);
        }
        if (wiring.interrupt && !interrupt_) {
            interrupt_ = hardware.request_input(hardware.find(*wiring.interrupt));
        }
    }

    void connect(bool was_absent) override {
        wire_->recover();
        // Its acknowledge is all that a chip without keys can show of itself.
        if (can_be_read() || wire_->acknowledges() != true) {
            wire_->forget_acknowledgement();
        }
        if (is_ch452()) {
            ask_for_acknowledges();
            const Byte version = read(word::read_version);
            if (version == empty_bus) {
                throw no_response_error(settings_, Missing::Answer);
            }
            version_ = version == 0x10 ? 1 : 2;
            return;
        }
        // The last daemon may have left the chip asleep.
        wake_by_zeros();
        if (was_absent && can_be_read()) {
            write(settings_.model->first_digit);
            read_key(false);
        }
    }

    // A refresh is the one chance to notice SDA held low, since that looks like an acknowledge.
    void prime() override {
        wire_->recover();
        if (!can_be_read() && wire_->acknowledges() == false) {
            wire_->forget_acknowledgement();
        }
    }

    [[nodiscard]] unsigned priming_rounds() const override { return 1; }

    void wake() override {
        if (is_ch452()) {
            write_unchecked(word::nop);
            clock_.delay(wake_time);
            connect(false);
        }
        wake_by_zeros();
    }

    void feed_watchdog() override { write(word::nop); }

    bool send(std::span<const Command> commands) override {
        const Command command = commands.front();
        if (is_ch452() && (command == word::reset || command == word::sleep)) {
            // The chip may be gone before the frame's last acknowledge.
            write_unchecked(command);
            if (command == word::reset) {
                connect(false);
            }
        } else if (moves_digits(command)) {
            return answered(wire_->write(first_byte(settings_, command), low_byte(command))) ==
                   FrameResult::Taken;
        } else {
            write(command);
        }
        return true;
    }

    void send_slowly(Command command, std::chrono::microseconds pause) override {
        wire_->write_slowly(first_byte(settings_, command), low_byte(command), pause);
    }

    Byte read(Command command) override {
        // A CH452 that was reset has stopped acknowledging. The adapter would cut a read short, and the chip
        // would be left holding SDA; a write finds that out safely.
        if (is_ch452() && settings_.wiring.kind == wire::Kind::KernelI2c) {
            write(word::nop);
        }
        Byte data = 0;
        answered(in_time([&] { return wire_->read(first_byte(settings_, command) | 1U, data); }));
        return data;
    }

    Byte read_key(bool /*raised*/) override {
        const Byte code = read(word::read_key);
        if (code == empty_bus) {
            // Only the GPI pin can set bit 7, and then an acknowledge tells the chip from an empty bus.
            if (settings_.field(Field::GeneralInput) == 0 || wire_->acknowledges() != true) {
                throw no_response_error(settings_, Missing::Answer);
            }
            write(word::nop);
        }
        return code;
    }

    [[nodiscard]] std::optional<bool> acknowledges() const override { return wire_->acknowledges(); }
    [[nodiscard]] unsigned version() const override { return version_; }

private:
    [[nodiscard]] bool is_ch452() const { return settings_.model->has(Feature::AckCommand); }
    [[nodiscard]] bool can_be_read() const { return settings_.model->has(Field::Keys); }
    [[nodiscard]] Command switch_off() const { return Registers(*settings_.model).load(Register::System); }

    void wake_by_zeros() {
        if (settings_.model->has(Feature::WakesByZeros)) {
            write(switch_off());
        }
    }

    wire::Pin take_sda(wire::PinPool& pins) {
        if (!settings_.listens_on_sda()) {
            return pins.take({settings_.wiring.data}, wire::Drive::OpenDrain).front();
        }
        wire::ListeningSda sda = wire::listen_on_sda(pins.hardware(), settings_.wiring.data);
        interrupt_ = std::move(sda.interrupt);
        return {std::move(sda.data), settings_.wiring.data};
    }

    // The chip takes the ACK command only with display and keys off (6.20). One that acknowledges already
    // is left lit.
    void ask_for_acknowledges() {
        if (!write_unchecked(word::acknowledge)) {
            write_unchecked(switch_off());
            write_unchecked(word::acknowledge);
        }
        write(word::nop);
    }

    void write(Command command) { answered(try_to_write(command)); }

    // Says whether the frame was acknowledged, and draws no conclusion from that.
    bool write_unchecked(Command command) {
        wire_->forget_acknowledgement();
        try_to_write(command);
        const bool acknowledged = wire_->acknowledges() == true;
        wire_->forget_acknowledgement();
        return acknowledged;
    }

    FrameResult try_to_write(Command command) {
        return in_time([&] { return wire_->write(first_byte(settings_, command), low_byte(command)); });
    }

    FrameResult in_time(const std::function<FrameResult()>& frame) {
        for (int tries = 0; tries < tries_for_a_frame; ++tries) {
            if (const FrameResult fate = frame(); fate != FrameResult::Late) {
                return fate;
            }
        }
        throw Error(
            Cause::TimedOut,
            "{}: this machine is too busy to keep a CH452's clock phases under 200 us; use the board's own "
            "I2C controller, or four wires",
            settings_.origin.place);
    }

    FrameResult answered(FrameResult fate) {
        if (fate == FrameResult::Unanswered) {
            throw no_response_error(settings_, Missing::Acknowledge);
        }
        return fate;
    }

    const Settings& settings_;
    wire::Clock& clock_;
    std::unique_ptr<wire::TwoWire> wire_;
    unsigned version_;
};

}  // namespace

std::unique_ptr<Link> open_two_wire_link(const Settings& settings, wire::PinPool& pins) {
    return std::make_unique<TwoWireLink>(settings, pins);
}

}  // namespace ch45x::chip
