#include "panel/chips/simulation.hpp"

#include <algorithm>

#include "common/text/word_reader.hpp"

namespace ch45x::panel {
namespace {

// A real chip needs two scans to detect a press and its release.
constexpr auto tap_duration = 40ms;

using Device = sim::Faults::Device;
constexpr auto device_faults =
    std::to_array<EnumName<Device>>({{Device::Ok, "ok"}, {Device::Gone, "gone"}, {Device::Busy, "busy"}});

using Interrupt = sim::Faults::Interrupt;
constexpr auto interrupt_faults = std::to_array<EnumName<Interrupt>>({{Interrupt::Ok, "ok"},
                                                                      {Interrupt::Stuck, "stuck"},
                                                                      {Interrupt::Chatter, "chatter"},
                                                                      {Interrupt::Cut, "cut"},
                                                                      {Interrupt::NoEdges, "deaf"}});

}  // namespace

sim::ModuleSpec module_spec_for(const chip::Settings& chip) {
    return {{&sim::find_part(chip.model->name), chip.address_high, chip.version}, chip.wiring, chip.chain};
}

Simulation::Simulation(sim::Board& board, const config::Panel& config) : board_(board), config_(config) {
    for (const chip::Settings& chip : config.chips) {
        modules_.push_back(board.attach(module_spec_for(chip)));
    }
}

std::pair<sim::Chip&, unsigned> Simulation::chip_at(unsigned dig) const {
    const config::Panel::Owner owner = config_.owner_of(dig);
    std::vector<sim::Chip>& chips = modules_.at(owner.index)->chips;
    const unsigned digits = chips.front().digits();
    return {chips.at(owner.dig / digits), owner.dig % digits};
}

void Simulation::for_each_module(const std::function<void(sim::Module&)>& action) {
    for (const auto& module : modules_) {
        action(*module);
        board_.settle(*module);
    }
}

void Simulation::for_each_chip(const std::function<void(sim::Chip&)>& action) {
    for_each_module([&](sim::Module& module) { std::ranges::for_each(module.chips, action); });
}

void Simulation::press(std::string_view key) {
    const Crossing at = config_.keys.find(key).at;
    const auto [chip, dig] = chip_at(at.dig);
    chip.press({dig, at.seg});
    board_.settle(module(config_.owner_of(at.dig).index));
}

void Simulation::release() {
    for_each_module([&](sim::Module& module) {
        if (module.spec().wiring.interrupt) {
            release_now(module, std::nullopt);
        } else {
            module.chips.back().release_after_read();
        }
    });
}

void Simulation::release_now(sim::Module& module, std::optional<Byte> code) {
    module.chips.back().release(code);
    if (!module.chips.back().pulses()) {
        board_.backdate_interrupt(module, tap_duration);
    }
}

void Simulation::inject_fault(std::string_view fault) {
    WordReader words(fault);
    const Strings names =
        split_words("power reset ack adapter device sda interrupt input blip release poke stall fail cost");
    const std::string& name = names[words.choice("the fault", names)];
    // These two check that no words follow, so that a command with extra words has no effect.
    const auto final_choice = [&](std::string_view choices) {
        const std::size_t index = words.choice(name, split_words(choices));
        words.end();
        return index;
    };
    const auto at_end = [&](auto value) {
        words.end();
        return value;
    };

    if (name == "power") {
        for_each_module([on = final_choice("off on") == 1](sim::Module& m) { m.set_power(on); });
    } else if (name == "reset") {
        words.end();
        for_each_module([](sim::Module& m) { m.reset(); });
    } else if (name == "ack") {
        for_each_chip(
            [silent = final_choice("off on") == 0](sim::Chip& chip) { chip.never_acknowledges = silent; });
    } else if (name == "input") {
        for_each_chip([high = final_choice("low high") == 1](sim::Chip& chip) { chip.general_input = high; });
    } else if (name == "adapter") {
        for_each_module(
            [pi = final_choice("gpio pi") == 1](sim::Module& m) { m.faults.adapter_stops_at_nak = pi; });
    } else if (name == "sda") {
        for_each_module(
            [stuck = final_choice("ok stuck") == 1](sim::Module& m) { m.faults.sda_stuck = stuck; });
    } else if (name == "device") {
        const auto value = at_end(words.choice(name, device_faults));
        for_each_module([&](sim::Module& m) { m.faults.device = value; });
    } else if (name == "interrupt") {
        const auto value = at_end(words.choice(name, interrupt_faults));
        for_each_module([&](sim::Module& m) { m.faults.interrupt = value; });
    } else if (name == "blip") {
        press(at_end(words.word("the key")));
        for_each_module([&](sim::Module& m) { release_now(m, std::nullopt); });
    } else if (name == "release") {
        const Byte code = at_end(words.hex("the code", 0x3f));
        for_each_module([&](sim::Module& m) { release_now(m, code); });
    } else if (name == "poke") {
        const auto [chip, dig] = chip_at(words.number("the DIG", 0, config_.digs() - 1));
        chip.poke(dig, at_end(words.hex("the data")));
    } else if (name == "cost") {
        board_.call_cost =
            std::chrono::microseconds(at_end(words.number("the time per call in microseconds", 0, 100)));
    } else {
        (name == "stall" ? board_.stalling_call : board_.failing_call) =
            board_.calls + at_end(words.number("the number of the call", 1, 1'000'000));
    }
}

Bytes Simulation::lit() const {
    Bytes all;
    for (const auto& module : modules_) {
        std::ranges::copy(module->lit(), std::back_inserter(all));
    }
    return all;
}

Strings Simulation::violations() const {
    Strings all;
    for (const auto& module : modules_) {
        std::ranges::copy(module->record.violations, std::back_inserter(all));
    }
    return all;
}

std::map<std::string, std::uint64_t> Simulation::counters() const {
    std::map<std::string, std::uint64_t> counts{{"device_calls", board_.calls}};
    for (const auto& module : modules_) {
        module->check_watchdog();
        counts["frames"] += module->record.frames;
        counts["key_reads"] += module->record.key_reads;
        counts["timeouts"] += module->record.timeouts;
        counts["watchdog_resets"] += module->record.watchdog_resets;
        counts["asleep"] += static_cast<std::uint64_t>(
            std::ranges::count_if(module->chips, [](const sim::Chip& chip) { return chip.state().asleep; }));
    }
    counts["duty_16ths"] = module().chips.front().sixteenths();
    return counts;
}

}  // namespace ch45x::panel
