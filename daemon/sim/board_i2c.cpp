#include <algorithm>
#include <cerrno>

#include "sim/board.hpp"
#include "wire/device_errors.hpp"

namespace ch45x::sim {

/// Simulates a kernel bus in whole frames. It acts as the i2c-gpio overlay, or as a Pi's I2C controller.
class Board::Adapter final : public wire::I2cAdapter {
public:
    Adapter(Board& board, wire::BusName name) : board_(board), name_(std::move(name)) { begin_call(0); }

    bool send(Byte address, Byte data, wire::OnNak on_nak) override {
        return transfer(low_byte(unsigned{address} << 1U), data, on_nak);
    }

    std::optional<Byte> receive(Byte address, wire::OnNak on_nak) override {
        Byte data = 0xff;
        return transfer(low_byte(unsigned{address} << 1U | 1U), data, on_nak) ? std::optional(data)
                                                                              : std::nullopt;
    }

    void check_address(Byte address) override { begin_call(address); }

    [[nodiscard]] bool is_bit_banged() const override { return !has_fault(&Faults::adapter_stops_at_nak); }

private:
    bool transfer(Byte first, Byte& data, wire::OnNak on_nak) {
        begin_call(first >> 1U);
        board_.delay(frame_at_100_khz);
        // Neither adapter checks SDA before it starts. A low level reads as an acknowledge and as zero data.
        if (has_fault(&Faults::sda_stuck)) {
            data = 0;
            return true;
        }
        const bool ignores_nak = on_nak == wire::OnNak::Ignore && is_bit_banged();
        const std::vector<Module*> all = modules();
        const auto addressed = std::ranges::find_if(all, [&](Module* module) {
            return module->is_ready() && module->chips.front().responds_to(first);
        });
        return addressed == all.end() ? ignores_nak : exchange(**addressed, first, data, ignores_nak);
    }

    bool exchange(Module& module, Byte first, Byte& data, bool ignores_nak) {
        Chip& chip = module.chips.front();
        const bool reading = has_bit(first, 0);
        chip.wake();
        if (!ignores_nak && !chip.acknowledges(first)) {
            if (reading && chip.uses_word_commands()) {
                module.record.violate("a read was cut short, with the chip holding SDA");
            }
            return false;
        }
        // A stalled call is preempted in the second byte, so a CH452 times out. Only a write reports an
        // error.
        const bool timed_out =
            board_.calls == board_.stalling_call && is_bit_banged() && chip.uses_word_commands();
        if (reading) {
            data = low_byte(chip.read(first) | (timed_out ? 0x3fU : 0U));
        } else if (!timed_out) {
            chip.write(first, data);
        }
        ++(timed_out ? module.record.timeouts : module.record.frames);
        module.feed_watchdog();
        board_.settle(module);
        return !timed_out || reading || ignores_nak;
    }

    // `address` is 0 for the call that opens the bus.
    void begin_call(unsigned address) {
        if (const int error_number = board_.begin_call()) {
            throw wire::bus_error(name_, error_number);
        }
        for (const Module* module : modules()) {
            if (module->faults.device == Faults::Device::Gone) {
                throw wire::bus_error(name_, address == 0 ? ENOENT : ENODEV);
            }
            if (module->faults.device == Faults::Device::Busy && address != 0) {
                throw wire::address_error(name_, address);
            }
        }
    }

    [[nodiscard]] std::vector<Module*> modules() const {
        std::vector<Module*> found;
        for (const auto& [module, attachment] : board_.modules_) {
            const wire::Wiring& wiring = module->spec().wiring;
            if (wiring.kind == wire::Kind::KernelI2c && wiring.i2c == name_) {
                found.push_back(module);
            }
        }
        return found;
    }

    [[nodiscard]] bool has_fault(bool Faults::* fault) const {
        return std::ranges::any_of(modules(), [&](const Module* module) { return module->faults.*fault; });
    }

    static constexpr auto frame_at_100_khz = 190us;

    Board& board_;
    wire::BusName name_;
};

std::unique_ptr<wire::I2cAdapter> Board::open_i2c(const wire::BusName& name) {
    return std::make_unique<Adapter>(*this, name);
}

}  // namespace ch45x::sim
