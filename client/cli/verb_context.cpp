#include "client/cli/verb_context.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "common/protocol/flags.hpp"
#include "common/system/file.hpp"
#include "common/text/duration.hpp"
#include "common/text/utf8.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::client {

std::chrono::milliseconds VerbContext::duration(std::string_view option) const {
    return std::max(parse_duration(value(option)), 1ms);
}

std::uint32_t VerbContext::chip_index() const {
    return has("--index") ? parse_unsigned("--index", value("--index")) : 0;
}

Flags VerbContext::parse_flags(const std::vector<const Flag*>& known) const {
    Flags flags;
    for (const Flag* flag : known) {
        if (const std::string name = to_option(*flag).name; has(name)) {
            flags.parse(*flag, value(name));
        }
    }
    return flags;
}

BlockingClient& VerbContext::daemon() {
    if (!daemon_) {
        daemon_.emplace(has("--user"));
    }
    return *daemon_;
}

const std::string& VerbContext::panel_path() {
    if (!panel_path_.empty()) {
        return panel_path_;
    }
    const ManagerProperties manager = daemon().manager_properties();
    const Strings& names = manager.panels;
    if (names.empty()) {
        throw Error(Cause::Failed, "{}", no_panel_message(manager));
    }
    if (!has("--panel") && names.size() > 1) {
        throw Error(Cause::Usage, "there are several panels; add --panel with {}", join_as_list(names));
    }
    const std::string name = has("--panel") ? value("--panel") : names.front();
    if (std::ranges::count(names, name) == 0) {
        throw Error(Cause::InvalidArgument, "there is no panel {}; {}", quote(name),
                    manager.broken.contains(name) ? manager.broken.at(name) : suggest(name, names));
    }
    panel_path_ = bus::panel_path(name);
    return panel_path_;
}

void VerbContext::show(ContentKind kind, const RawValue& value, const RawOptions& show_options) {
    const std::string kind_name(name_of(kind, content_kinds));
    if (show_options.contains(flag::wait.key())) {
        warn_if_hidden();
        daemon()
            .object(panel_path())
            ->callMethod("Show")
            .onInterface(bus::panel)
            .withTimeout(DaemonClient::no_timeout)
            .withArguments(kind_name, bus::to_variant(value), bus::to_variant_map(show_options));
    } else {
        panel().Show(kind_name, bus::to_variant(value), bus::to_variant_map(show_options));
        warn_if_hidden();
    }
}

void VerbContext::warn_if_hidden() {
    if (!std::exchange(checked_hidden_, true)) {
        if (const std::string reason = panel().HiddenBy(); !reason.empty()) {
            print_error("ch45xctl: the content is stored, but hidden: " + printable(reason));
        }
    }
}

void VerbContext::print(std::string_view text, const nlohmann::json& json) const {
    print_line(has("--json")
                   ? json.dump(-1, ' ', /*ensure_ascii=*/true, nlohmann::json::error_handler_t::replace)
                   : std::string(text));
}

bool is_simulated(DaemonClient& daemon, const std::string& panel_path) {
    std::string xml;
    daemon.object(panel_path)
        ->callMethod("Introspect")
        .onInterface("org.freedesktop.DBus.Introspectable")
        .storeResultsTo(xml);
    return xml.find(bus::simulator) != std::string::npos;
}

std::string no_panel_message(const ManagerProperties& manager) {
    if (!manager.problems.empty()) {
        return fmt::format("there is no panel, because of an error in {}; then run `sudo ch45xctl reload`",
                           manager.problems.front());
    }
    return fmt::format(
        "there is no panel yet; run `sudo ch45xctl setup`, or write {}/front.toml and run `sudo ch45xctl "
        "reload`",
        manager.config_path);
}

}  // namespace ch45x::client
