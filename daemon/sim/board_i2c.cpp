#include <cerrno>

#include "sim/board.hpp"
#include "wire/device_errors.hpp"

namespace ch45x::sim {

/// A kernel bus, frame by frame.
class Board::Adapter final : public wire::I2cAdapter {
public:
    Adapter(Board& board, wire::BusName name) : board_(board), name_(std::move(name)) { begin_call(0); }

    bool send(Byte address, Byte data, wire::OnNak on_nak) override {
        const Byte first = low_byte(unsigned{address} << 1U);
        return transfer(first, on_nak, [&](Chip& chip) { chip.write(first, data); });
    }

    std::optional<Byte> receive(Byte address, wire::OnNak on_nak) override {
        const Byte first = low_byte(unsigned{address} << 1U | 1U);
        Byte data = 0xff;
        return transfer(first, on_nak, [&](Chip& chip) { data = chip.read(first); }) ? std::optional(data)
                                                                                     : std::nullopt;
    }

private:
    template <typename Act>
    bool transfer(Byte first, wire::OnNak on_nak, const Act& act) {
        Module* addressed = nullptr;
        bool goes_on = on_nak == wire::OnNak::GoOn;
        for (Module* module : begin_call(first >> 1U)) {
            goes_on = goes_on && !module->faults.adapter_stops_at_nak;
            addressed = module->alive() && module->chips.front().answers_to(first) ? module : addressed;
        }
        if (addressed == nullptr) {
            return goes_on;
        }
        Chip& chip = addressed->chips.front();
        chip.wake();
        if (!goes_on && !chip.acknowledges(first)) {
            if (has_bit(first, 0) && chip.takes_words()) {
                addressed->record.violate("a read was cut short, with the chip holding SDA");
            }
            return false;
        }
        act(chip);
        ++addressed->record.frames;
        addressed->feed_watchdog();
        board_.settle(*addressed);
        return true;
    }

    // Gives the modules on this bus.
    std::vector<Module*> begin_call(unsigned address) {
        if (const int number = board_.begin_call()) {
            throw wire::bus_error(name_, number);
        }
        std::vector<Module*> modules;
        for (const auto& [key, plugged] : board_.modules_) {
            const wire::Wiring& wiring = plugged.module->fitting().wiring;
            const Faults& faults = plugged.module->faults;
            if (wiring.kind != wire::Kind::KernelI2c || wiring.i2c != name_) {
                continue;
            }
            if (faults.device == Faults::Device::Gone || faults.sda_stuck) {
                throw wire::bus_error(name_, faults.sda_stuck ? ETIMEDOUT : ENOENT);
            }
            if (faults.device == Faults::Device::Busy && address != 0) {
                throw wire::address_error(name_, address);
            }
            modules.push_back(plugged.module);
        }
        return modules;
    }

    Board& board_;
    wire::BusName name_;
};

std::unique_ptr<wire::I2cAdapter> Board::open_i2c(const wire::BusName& name) {
    return std::make_unique<Adapter>(*this, name);
}

}  // namespace ch45x::sim
