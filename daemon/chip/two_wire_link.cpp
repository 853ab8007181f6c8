#include "chip/link.hpp"
#include "chip/troubleshooting.hpp"
#include "wire/gpio_two_wire.hpp"
#include "wire/kernel_two_wire.hpp"
#include "wire/sda_interrupt.hpp"

namespace ch45x::chip {
namespace {

using wire::FrameResult;

// A CH452 abandons a frame if a clock phase lasts longer than this (7.5).
constexpr auto ch452_clock_timeout = 200us;
constexpr int max_frame_attempts = 200;
constexpr Byte empty_bus = 0xff;

// Returns the addresses that a running panel uses. Those that only chip commands use are left out.
Bytes addresses_in_use(const Settings& settings) {
    const Model& model = *settings.model;
    std::vector<Command> commands = commands_between(model, std::nullopt, settings.fixed_registers());
    if (model.has(Feature::AckCommand)) {
        commands.insert(commands.end(), {word::acknowledge, word::nop});
    } else if (settings.keys) {
        commands.push_back(word::read_key);
    }
    Bytes addresses;
    for (const Command command : commands) {
        addresses.push_back(low_byte(first_byte(settings, command) >> 1U));
    }
    return addresses;
}

class TwoWireLink final : public Link {
public:
    TwoWireLink(const Settings& settings, wire::PinPool& pins)
        : settings_(settings), clock_(pins.hardware()), version_(settings.version) {
        const wire::Wiring& wiring = settings.wiring;
        wire::Hardware& hardware = pins.hardware();
        const wire::ClockTimeout timeout =
            is_ch452() ? wire::ClockTimeout(ch452_clock_timeout) : std::nullopt;
        if (wiring.kind == wire::Kind::KernelI2c) {
            wire_ = std::make_unique<wire::KernelTwoWire>(hardware, wiring.i2c, addresses_in_use(settings),
                                                          timeout);
        } else {
            wire::Pin scl = pins.take({wiring.clock}, wire::Drive::OpenDrain).front();
            wire_ = std::make_unique<wire::GpioTwoWire>(hardware, scl, open_sda(pins), settings.rate_hz(),
                                                        timeout);
        }
        if (wiring.interrupt && !interrupt_) {
            interrupt_ = hardware.request_input(hardware.find(*wiring.interrupt));
        }
    }

    void connect(bool was_offline) override {
        wire_->recover();
        // A chip without keys cannot be read, so only its acknowledge shows that it is present. Once it has
        // acknowledged, keep requiring that.
        if (can_be_read() || wire_->acknowledges() != true) {
            wire_->reset_ack_detection();
        }
        if (is_ch452()) {
            enable_acknowledge();
            const Byte version = read(word::read_version);
            if (version == empty_bus) {
                throw no_response_error(settings_, Missing::Answer);
            }
            version_ = version == 0x10 ? 1 : 2;
            return;
        }
        // A previous run of the daemon may have left the chip asleep.
        wake_with_zero_byte();
        if (was_offline && can_be_read()) {
            write(settings_.model->first_digit);
            read_key(false);
        }
    }

    // Writes cannot detect that SDA is held low, because it looks like an acknowledge. So check at each
    // refresh.
    void resync() override {
        wire_->recover();
        // Detect the acknowledge again, in case a chip has been connected since.
        if (!can_be_read() && wire_->acknowledges() == false) {
            wire_->reset_ack_detection();
        }
    }

    [[nodiscard]] unsigned resync_rounds() const override { return 1; }

    void wake() override {
        if (is_ch452()) {
            write_unchecked(word::nop);
            clock_.delay(wake_time);
            connect(false);
        }
        wake_with_zero_byte();
    }

    void feed_watchdog() override { write(word::nop); }

    bool send(std::span<const Command> commands) override {
        const Command command = commands.front();
        if (is_ch452() && (command == word::reset || command == word::sleep)) {
            // The chip may reset or sleep before it sends the frame's last acknowledge.
            write_unchecked(command);
            if (command == word::reset) {
                connect(false);
            }
        } else if (moves_digits(command)) {
            return require_ack(write_once(command)) == FrameResult::Ok;
        } else {
            write(command);
        }
        return true;
    }

    void send_slowly(Command command, std::chrono::microseconds pause) override {
        wire_->write_slowly(first_byte(settings_, command), low_byte(command), pause);
    }

    Byte read(Command command) override {
        // A CH452 stops acknowledging after a reset. The adapter would then abort a read, and leave the chip
        // holding SDA low. A write detects the reset safely.
        if (is_ch452() && settings_.wiring.kind == wire::Kind::KernelI2c) {
            write(word::nop);
        }
        Byte data = 0;
        require_ack(
            retry_while_too_slow([&] { return wire_->read(first_byte(settings_, command) | 1U, data); }));
        return data;
    }

    Byte read_key(bool /*after_interrupt*/) override {
        const Byte code = read(word::read_key);
        if (code == empty_bus) {
            // FF is a real code only if the GPI pin sets bit 7. Then an acknowledge shows that the chip is
            // present.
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
    [[nodiscard]] Command off_command() const { return Registers(*settings_.model).load(Register::System); }

    void wake_with_zero_byte() {
        if (settings_.model->has(Feature::WakesOnZeroByte)) {
            write(off_command());
        }
    }

    wire::Pin open_sda(wire::PinPool& pins) {
        if (!settings_.uses_sda_interrupt()) {
            return pins.take({settings_.wiring.data}, wire::Drive::OpenDrain).front();
        }
        wire::SdaWithInterrupt sda = wire::open_sda_with_interrupt(pins.hardware(), settings_.wiring.data);
        interrupt_ = std::move(sda.interrupt);
        return {std::move(sda.data), settings_.wiring.data};
    }

    // The chip accepts the ACK command only with display and keys off (6.20). If it already acknowledges, the
    // display stays on, so that it does not flicker.
    void enable_acknowledge() {
        if (!write_unchecked(word::acknowledge)) {
            write_unchecked(off_command());
            write_unchecked(word::acknowledge);
        }
        write(word::nop);
    }

    void write(Command command) {
        require_ack(retry_while_too_slow([&] { return write_once(command); }));
    }

    // Returns whether the frame was acknowledged. The result does not affect what later frames expect.
    bool write_unchecked(Command command) {
        wire_->reset_ack_detection();
        retry_while_too_slow([&] { return write_once(command); });
        const bool acknowledged = wire_->acknowledges() == true;
        wire_->reset_ack_detection();
        return acknowledged;
    }

    FrameResult write_once(Command command) {
        return wire_->write(first_byte(settings_, command), low_byte(command));
    }

    FrameResult retry_while_too_slow(const std::function<FrameResult()>& frame) {
        for (int attempt = 0; attempt < max_frame_attempts; ++attempt) {
            if (const FrameResult result = frame(); result != FrameResult::TooSlow) {
                return result;
            }
        }
        throw Error(
            Cause::TimedOut,
            "{}: this machine is too busy to keep a CH452's clock phases under 200 us; use the board's own "
            "I2C controller, or four wires",
            settings_.origin.place);
    }

    FrameResult require_ack(FrameResult result) {
        if (result == FrameResult::NoAck) {
            throw no_response_error(settings_, Missing::Acknowledge);
        }
        return result;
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
