#include <net/if.h>

#include <algorithm>
#include <array>

#include "client/cli/verb_context.hpp"
#include "client/icons/icon_names.hpp"
#include "client/icons/icon_rules.hpp"
#include "client/icons/system_watch.hpp"
#include "client/verbs/verbs.hpp"
#include "common/protocol/led_flags.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

/// The interfaces that the command line gives for each LED.
using ChosenInterfaces = std::multimap<std::string, std::string>;

ChosenInterfaces parse_chosen_interfaces(const Strings& words) {
    ChosenInterfaces chosen;
    for (const std::string& word : words) {
        const std::size_t equals = word.rfind('=');
        const std::string interface = equals == std::string::npos ? "" : word.substr(equals + 1);
        if (equals == 0 || interface.empty()) {
            throw Error(Cause::Usage, "{} must name an LED and a network interface, like lan=eth1",
                        quote(word));
        }
        if (interface.size() >= IF_NAMESIZE || interface.find_first_of("/:, \t\n") != std::string::npos) {
            throw Error(Cause::Usage,
                        "{} is not a valid network interface name; `ip link` lists the names. For several "
                        "interfaces, write lan=eth0 lan=eth1",
                        quote(interface));
        }
        chosen.emplace(word.substr(0, equals), interface);
    }
    return chosen;
}

// `if_nametoindex` also finds an interface by an alternative name.
std::set<std::string> read_lit_leds(const ChosenInterfaces& chosen) {
    const std::vector<NetworkLink> links = read_links();
    std::set<std::string> lit = lit_icons(links, "/sys");
    std::erase_if(lit, [&](const std::string& led) { return chosen.contains(led); });
    for (const auto& [led, interface] : chosen) {
        const auto link = std::ranges::find(links, if_nametoindex(interface.c_str()), &NetworkLink::index);
        if (link != links.end() && link->has_carrier) {
            lit.insert(led);
        }
    }
    return lit;
}

/// Keeps the LEDs up to date. Their states are tied to this connection, so they end with the process.
class IconFollower {
public:
    explicit IconFollower(VerbContext& context)
        : chosen_(parse_chosen_interfaces(context.words)),
          daemon_(context.daemon()),
          only_panel_(context.has("--panel") ? context.panel_path() : "") {}

    void run() {
        // The manager's properties change at every reload.
        const sdbus::Slot reloads = daemon_.on_properties_changed(
            bus::root_path, bus::manager,
            [this](const PropertiesSignal& /*change*/) { panels_changed_ = true; });
        const sdbus::Slot restarts =
            daemon_.on_running_changed([this](bool /*running*/) { panels_changed_ = true; });
        check_names();
        const std::array fds{pollfd{system_.fd(), POLLIN, 0}};
        while (true) {
            if (system_.take_events() || panels_changed_) {
                update();
            }
            daemon_.wait(std::nullopt, fds);
        }
    }

private:
    struct Led {
        std::string panel_path;
        std::string name;
        std::optional<bool> lit{};  ///< The state that was last sent.
    };

    [[nodiscard]] bool is_followed(const std::string& led) const {
        return chosen_.contains(led) || std::ranges::count(icon_names(), led) > 0;
    }

    std::vector<Led> read_leds() {
        std::vector<Led> leds;
        for (const std::string& panel : daemon_.manager().Panels()) {
            const std::string path = bus::panel_path(panel);
            if (only_panel_.empty() || path == only_panel_) {
                for (const std::string& name : led_names(daemon_.panel_properties(path))) {
                    leds.push_back({path, name});
                }
            }
        }
        return leds;
    }

    // Only the start is strict. After a reload, an LED that has gone may come back.
    void check_names() {
        if (const ManagerProperties manager = daemon_.manager_properties(); manager.panels.empty()) {
            throw Error(Cause::Failed, "{}", no_panel_message(manager));
        }
        const Strings names = names_of(read_leds());
        for (const auto& [led, interface] : chosen_) {
            if (std::ranges::count(names, led) == 0) {
                throw Error(Cause::InvalidArgument, "there is no LED {}; {}", quote(led),
                            closest_match(led, names) ? suggest(led, names)
                                                      : "name it under [display.leds] in the panel file");
            }
        }
        if (std::ranges::none_of(names, [&](const std::string& name) { return is_followed(name); })) {
            throw Error(Cause::Failed,
                        "no LED is called {}; use those names under [display.leds] in the panel file, or "
                        "choose an LED and an interface, like `icons alarm=eth0`",
                        join_as_list(icon_names()));
        }
        for (const auto& [led, interface] : chosen_) {
            if (if_nametoindex(interface.c_str()) == 0) {
                print_error(fmt::format(
                    "ch45xctl: there is no network interface {} yet; {} stays off until the interface exists",
                    quote(interface), printable(led)));
            }
        }
    }

    // A call fails if the daemon has just stopped or reloaded. A signal about that follows, and then all
    // states are sent again.
    void update() {
        const std::set<std::string> lit = read_lit_leds(chosen_);
        if (std::exchange(panels_changed_, false)) {
            leds_.clear();
            try_calls([&] { leds_ = daemon_.attach() ? read_leds() : std::vector<Led>(); });
            std::erase_if(leds_, [&](const Led& led) { return !is_followed(led.name); });
        }
        Flags tied;
        tied.parse(led_flag::tied, "");
        for (Led& led : leds_) {
            if (const bool on = lit.contains(led.name); std::exchange(led.lit, on) != on) {
                try_calls([&] {
                    daemon_.panel(led.panel_path)
                        .SetLedWith(led.name, on ? "on" : "off", bus::to_variant_map(tied.data()));
                });
            }
        }
    }

    // An offline panel keeps the state, and shows it when it is back.
    void try_calls(const std::function<void()>& calls) const {
        try {
            daemon_.call_if_running(calls);
        } catch (const Error& error) {
            if (error.cause() != Cause::Offline) {
                print_error("ch45xctl: " + printable(error.what()));
            }
        }
    }

    ChosenInterfaces chosen_;
    BlockingClient& daemon_;
    std::string only_panel_;
    SystemWatch system_;
    std::vector<Led> leds_;
    bool panels_changed_ = true;
};

}  // namespace

void verb::icons(VerbContext& context) {
    IconFollower(context).run();
}

}  // namespace ch45x::client
