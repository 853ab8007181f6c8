#include "client/cli/session.hpp"

#include "common/protocol/flags.hpp"
#include "common/system/file.hpp"
#include "common/text/duration.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {

std::uint32_t Session::milliseconds(std::string_view flag) const {
    return has(flag) ? static_cast<std::uint32_t>(std::max(parse_duration(value(flag)), 1ms).count()) : 0;
}

Flags Session::flags(const std::vector<const Flag*>& known) const {
    Flags flags;
    for (const Flag* flag : known) {
        if (const std::string name = option_for(*flag).name; has(name)) {
            flags.parse(*flag, value(name));
        }
    }
    return flags;
}

Daemon& Session::daemon() {
    if (!daemon_) {
        daemon_.emplace(has("--user"));
    }
    return *daemon_;
}

const std::string& Session::panel() {
    if (!panel_.empty()) {
        return panel_;
    }
    const Json manager = daemon().get_all(bus::root_path, bus::manager);
    const Strings names = manager.at("Panels").texts();
    const std::string wanted = value("--panel");
    if (names.empty()) {
        throw Error(Cause::Failed, "{}", why_no_panel(manager));
    }
    if (!has("--panel") && names.size() > 1) {
        throw Error(Cause::Usage, "there are several panels; add --panel with {}", join_as_list(names));
    }
    if (has("--panel") && std::ranges::count(names, wanted) == 0) {
        throw Error(Cause::InvalidArgument, "there is no panel {}; {}", quote(wanted),
                    manager.at("Broken").value(wanted, suggest(wanted, names)).text());
    }
    panel_ = bus::panel_path(has("--panel") ? wanted : names.front());
    return panel_;
}

Json Session::call(const char* interface, const char* member, const std::vector<Argument>& arguments) {
    return daemon().call(panel(), interface, member, arguments);
}

Json Session::get(const char* interface, const char* property) {
    return daemon().get(panel(), interface, property);
}

void Session::show(ContentKind kind, const RawValue& value, const RawOptions& options) {
    const std::vector<Argument> arguments{name_of(kind, content_kinds), Boxed{value}, options};
    if (options.contains(flag::wait.key())) {
        warn_if_hidden();
        daemon().call_and_wait(panel(), bus::panel, "Show", arguments);
    } else {
        call(bus::panel, "Show", arguments);
        warn_if_hidden();
    }
}

void Session::warn_if_hidden() {
    if (!std::exchange(asked_if_hidden_, true)) {
        if (const std::string reason = get(bus::panel, "HiddenBy").text(); !reason.empty()) {
            print_error("ch45xctl: this is kept, but hidden: " + printable(reason));
        }
    }
}

void Session::print(std::string_view text, const Json& json) const {
    print_line(has("--json") ? json.dump(true) : std::string(text));
}

bool is_simulated(Daemon& daemon, const std::string& panel) {
    const std::string xml =
        daemon.call(panel, "org.freedesktop.DBus.Introspectable", "Introspect").at(0).text();
    return xml.find(bus::simulator) != std::string::npos;
}

std::string why_no_panel(const Json& manager) {
    if (const Strings problems = manager.at("Problems").texts(); !problems.empty()) {
        return fmt::format("there is no panel, because of {}; then run `sudo ch45xctl reload`",
                           problems.front());
    }
    return fmt::format(
        "there is no panel yet; run `sudo ch45xctl setup`, or write {}/front.toml and run `sudo ch45xctl "
        "reload`",
        manager.at("ConfigPath").text());
}

}  // namespace ch45x::client
