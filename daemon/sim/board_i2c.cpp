#include <algorithm>
#include <cerrno>

#include "sim/board.hpp"
#include "wire/device_errors.hpp"

namespace ch45x::sim {

/// A kernel bus, frame by frame. Its adapter is the i2c-gpio overlay, or a Pi's own controller.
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

    [[nodiscard]] bool is_bit_banged() const override { return !any_has(&Faults::adapter_stops_at_nak); }

private:
    bool transfer(Byte first, Byte& data, wire::OnNak on_nak) {
        begin_call(first >> 1U);
        board_.delay(frame_at_100_khz);
        // Neither adapter looks at SDA before it starts. A low level passes for an acknowledge, and for
        // zeros.
        if (any_has(&Faults::sda_stuck)) {
            data = 0;
            return true;
        }
        const bool goes_on = on_nak == wire::OnNak::GoOn && is_bit_banged();
        const std::vector<Module*> all = modules();
        const auto addressed = std::ranges::find_if(
            all, [&](Module* module) { return module->alive() && module->chips.front().answers_to(first); });
        return addressed == all.end() ? goes_on : exchange(**addressed, first, data, goes_on);
    }

    bool exchange(Module& module, Byte first, Byte& data, bool goes_on) {
        Chip& chip = module.chips.front();
        const bool reading = has_bit(first, 0);
        chip.wake();
        if (!goes_on && !chip.acknowledges(first)) {
            if (reading && chip.takes_words()) {
                module.record.violate("a read was cut short, with the chip holding SDA");
            }
            return false;
        }
        // Preempted in the second byte, of which a CH452 misses the rest. Only a write can notice.
        const bool torn = board_.calls == board_.stalling_call && is_bit_banged() && chip.takes_words();
        if (reading) {
            data = low_byte(chip.read(first) | (torn ? 0x3fU : 0U));
        } else if (!torn) {
            chip.write(first, data);
        }
        ++(torn ? module.record.timeouts : module.record.frames);
        module.feed_watchdog();
        board_.settle(module);
        return !torn || reading || goes_on;
    }

    // Opening the bus has the address 0.
    void begin_call(unsigned address) {
        if (const int number = board_.begin_call()) {
            throw wire::bus_error(name_, number);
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
        for (const auto& [key, plugged] : board_.modules_) {
            const wire::Wiring& wiring = plugged.module->spec().wiring;
            if (wiring.kind == wire::Kind::KernelI2c && wiring.i2c == name_) {
                found.push_back(plugged.module);
            }
        }
        return found;
    }

    [[nodiscard]] bool any_has(bool Faults::* fault) const {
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
