#include "sim/board.hpp"

#include <fmt/core.h>

#include <cerrno>

namespace ch45x::sim {

std::shared_ptr<Module> Board::attach(const ModuleSpec& spec) {
    std::shared_ptr<Module> module(new Module(spec, [this] { return uptime(); }), [this](Module* detached) {
        detach(detached);
        delete detached;
    });
    module->chips.front().never_acknowledges = chips_never_acknowledge;
    const auto connect = [&](const wire::LineName& name, Role role) {
        net(name).terminals.push_back({module.get(), role});
        return &net(name);
    };
    const wire::Wiring& wiring = spec.wiring;
    Attachment attachment;
    if (wiring.kind != wire::Kind::KernelI2c) {
        attachment.clock = connect(wiring.clock, Role::Clock);
        attachment.data = connect(wiring.data, Role::Data);
    }
    if (wiring.kind == wire::Kind::FourLines) {
        connect(wiring.load, Role::Load);
    }
    if (wiring.interrupt) {
        const bool is_sda = &net(*wiring.interrupt) == attachment.data;
        attachment.interrupt = is_sda ? attachment.data : connect(*wiring.interrupt, Role::Interrupt);
    }
    modules_.emplace(module.get(), attachment);
    return module;
}

void Board::detach(Module* module) {
    modules_.erase(module);
    for (auto& [name, line] : nets_) {
        std::erase_if(line.terminals, [&](const Terminal& terminal) { return terminal.module == module; });
    }
}

void Board::settle(Module& module, Instant wire_time) {
    const Attachment& attachment = modules_.at(&module);
    const bool pulse = module.chips.back().take_pulse();
    if (attachment.interrupt != nullptr) {
        attachment.interrupt->settle(uptime(), wire_time);
        if (pulse && attachment.interrupt->is_high()) {
            attachment.interrupt->add_edge(uptime());
        }
    }
}

void Board::backdate_interrupt(Module& module, std::chrono::nanoseconds by) {
    if (Net* interrupt = modules_.at(&module).interrupt) {
        interrupt->backdate_edges(by);
    }
}

void Board::delay(std::chrono::nanoseconds minimum) {
    wire_time_ += minimum;
}

wire::Line Board::find(const wire::LineName& name) {
    // The offset only has to identify the line, so a hash of the name will do.
    return {"simulator", static_cast<unsigned>(std::hash<std::string>()(lower(name.text()))), name};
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

// Lists the lines of a Raspberry Pi's header, with I2C enabled.
std::vector<wire::DeviceInfo> Board::lines() {
    std::vector<wire::DeviceInfo> result;
    for (int number = 2; number <= 27; ++number) {
        const std::string name = fmt::format("GPIO{}", number);
        const char* default_holder = number <= 3 ? "i2c-1" : "";
        result.push_back({name, nets_[lower(name)].requested ? "ch45xd" : default_holder});
    }
    return result;
}

}  // namespace ch45x::sim
