#include "panel/chips.hpp"

#include <algorithm>
#include <limits>
#include "common/refusals.hpp"

namespace ch45x::panel {

Chips::Chips(Host host, const config::Panel& config, const std::function<void(keypad::Change)>& on_key,
             const std::function<void()>& on_progress)
    : simulation_(host.board != nullptr ? std::make_unique<Simulation>(*host.board, config) : nullptr) {
    for (const chip::Settings& chip : config.chips) {
        const auto across_the_panel =
            [on_key, first = static_cast<unsigned>(can_blink_.size())](keypad::Change change) {
                change.at.dig += first;
                on_key(change);
            };
        keepers_.push_back(std::make_unique<Keeper>(
            host.loop, host.pins,
            Keeper::Setup{config.name, chip, config.refresh, config.poll, across_the_panel, on_progress}));
        for (unsigned dig = 0; dig < chip.digs(); ++dig) {
            can_blink_.push_back(chip.can_blink(dig));
        }
    }
}

void Chips::show(const chip::Picture& picture, std::uint64_t serial) {
    std::ptrdiff_t first = 0;
    for (const auto& keeper : keepers_) {
        const std::ptrdiff_t end = first + static_cast<std::ptrdiff_t>(keeper->driver().settings().digs());
        keeper->show({{picture.digits.begin() + first, picture.digits.begin() + end},
                      {picture.blinking.begin() + first, picture.blinking.begin() + end},
                      picture.percent,
                      picture.asleep,
                      picture.last},
                     serial);
        first = end;
    }
}

std::uint64_t Chips::shown() const {
    std::uint64_t least = std::numeric_limits<std::uint64_t>::max();
    for (const auto& keeper : keepers_) {
        least = std::min(least, keeper->shown());
    }
    return least;
}

void Chips::finish() {
    for (const auto& keeper : keepers_) {
        keeper->finish();
    }
}

std::pair<Keeper&, unsigned> Chips::find(unsigned index) const {
    unsigned first = 0;
    for (const auto& keeper : keepers_) {
        const unsigned chain = keeper->driver().settings().chain;
        if (index - first < chain) {
            return {*keeper, index - first};
        }
        first += chain;
    }
    throw no_such_chip(index, first);
}

void Chips::write(unsigned index, std::string_view command) {
    const auto found = find(index);
    found.first.use([&](chip::Driver& driver) { driver.write_directly(found.second, command); });
}

Byte Chips::read(unsigned index, std::string_view what) {
    const auto found = find(index);
    Byte data = 0;
    found.first.use([&](chip::Driver& driver) { data = driver.read_directly(found.second, what); });
    return data;
}

void Chips::resume() {
    for (const auto& keeper : keepers_) {
        keeper->resume();
    }
}

Bytes Chips::lit_by(Bytes digits) const {
    auto next = digits.begin();
    for (const auto& keeper : keepers_) {
        for (unsigned dig = 0, digs = keeper->driver().settings().digs(); dig < digs; ++dig, ++next) {
            *next = keeper->driver().shows(dig, *next);
        }
    }
    return digits;
}

State Chips::state() const {
    State worst = State::Ok;
    for (const auto& keeper : keepers_) {
        worst = std::max(worst, keeper->state());
    }
    return worst;
}

std::string Chips::problem() const {
    const auto found =
        std::ranges::find_if(keepers_, [](const auto& keeper) { return !keeper->problem().empty(); });
    return found == keepers_.end() ? "" : (*found)->problem();
}

Strings Chips::warnings() const {
    Strings all;
    unsigned index = 0;
    for (const auto& keeper : keepers_) {
        if (!keeper->warning().empty()) {
            all.push_back(keeper->warning());
        }
        for (unsigned member = 0; member < keeper->driver().settings().chain; ++member, ++index) {
            if (keeper->driver().is_manual(member)) {
                all.push_back(fmt::format(
                    "chip {} follows chip commands, and not the panel; `ch45xctl chip resume` gives it back",
                    index));
            }
        }
    }
    return all;
}

}  // namespace ch45x::panel
