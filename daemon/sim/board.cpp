#include "sim/board.hpp"

#include <fmt/core.h>

namespace ch45x::sim {

std::shared_ptr<Module> Board::attach(const ModuleSpec& spec) {
    std::shared_ptr<Module> module(new Module(spec, [this] { return uptime(); }), [this](Module* leaving) {
        unplug(leaving);
        delete leaving;
    });
    module->chips.front().silent = chips_never_acknowledge;
    const auto solder = [&](const wire::LineName& name, Role role) {
        net(name).terminals.push_back({module.get(), role});
        return &net(name);
    };
    const wire::Wiring& wiring = spec.wiring;
    Plugged plugged{module.get()};
    if (wiring.kind != wire::Kind::KernelI2c) {
        plugged.clock = solder(wiring.clock, Role::Clock);
        plugged.data = solder(wiring.data, Role::Data);
    }
    if (wiring.kind == wire::Kind::FourLines) {
        solder(wiring.load, Role::Load);
    }
    if (wiring.interrupt) {
        const bool is_sda = &net(*wiring.interrupt) == plugged.data;
        plugged.interrupt = is_sda ? plugged.data : solder(*wiring.interrupt, Role::Interrupt);
    }
    modules_.emplace(module.get(), plugged);
    return module;
}

Net& Board::net(const wire::LineName& name) {
    return nets_[lower(name.text())];
}

void Board::unplug(const Module* module) {
    modules_.erase(module);
    for (auto& [name, line] : nets_) {
        std::erase_if(line.terminals, [&](const Terminal& terminal) { return terminal.module == module; });
    }
}

void Board::settle(Module& module, Instant wire_time) {
    const Plugged& plugged = modules_.at(&module);
    const bool pulse = module.chips.back().take_pulse();
    if (plugged.interrupt != nullptr) {
        plugged.interrupt->settle(uptime, wire_time);
        if (pulse && plugged.interrupt->is_high()) {
            plugged.interrupt->add_edge(uptime());
        }
    }
}

void Board::age_interrupt(const Module& module, std::chrono::nanoseconds by) {
    if (Net* interrupt = modules_.at(&module).interrupt) {
        interrupt->age_edges(by);
    }
}

void Board::delay(std::chrono::nanoseconds least) {
    wire_time_ += least;
}

wire::Line Board::find(const wire::LineName& name) {
    const auto found = nets_.try_emplace(lower(name.text())).first;
    // The name stands in for an offset, which would change as lines are added.
    return {"simulator", static_cast<unsigned>(std::hash<std::string>()(found->first)), name};
}

int Board::begin_call() {
    ++calls;
    last_call = uptime();
    if (calls == stalling_call) {
        wire_time_ += 1ms;
    }
    return calls == failing_call ? EPIPE : 0;
}

std::vector<wire::DeviceInfo> Board::buses() {
    return {{"/dev/i2c-1", "simulated"}};
}

// Those of a Raspberry Pi's header, with I2C on.
std::vector<wire::DeviceInfo> Board::lines() {
    std::vector<wire::DeviceInfo> offers;
    for (int number = 2; number <= 27; ++number) {
        const std::string name = fmt::format("GPIO{}", number);
        const char* otherwise = number <= 3 ? "i2c-1" : "";
        offers.push_back({name, nets_[lower(name)].requested ? "ch45xd" : otherwise});
    }
    return offers;
}

}  // namespace ch45x::sim
