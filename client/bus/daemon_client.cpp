#include "client/bus/daemon_client.hpp"

#include <systemd/sd-bus.h>

#include <utility>

namespace ch45x::client {
namespace {

bus::Connection open_connection(bool user_bus) {
    try {
        return bus::connect(user_bus);
    } catch (const sdbus::Error& error) {
        throw Error(Cause::NoDaemon, "ch45xd is not running, because there is no {} bus ({}); {}",
                    user_bus ? "session" : "system", errno_text_of(error),
                    user_bus
                        ? "start a session bus, or remove --user"
                        : "start dbus and ch45xd, or add --user; without hardware, use `ch45xctl simulate`");
    }
}

// The bus checks the sender in a match rule only for broadcasts. Any client can forge a signal that is
// addressed to this connection, so such a signal is accepted only from the daemon that we are attached to.
int drop_forged_signal(sd_bus_message* message, void* daemon_name, sd_bus_error* /*error*/) {
    const char* sender = sd_bus_message_get_sender(message);
    return static_cast<int>(sd_bus_message_is_signal(message, nullptr, nullptr) > 0 &&
                            sd_bus_message_get_destination(message) != nullptr &&
                            (sender == nullptr || *static_cast<const std::string*>(daemon_name) != sender));
}

std::string signal_rule(const char* sender, const std::string& path, const char* interface,
                        const char* member, const std::string& first_argument = "") {
    return fmt::format("type='signal',sender='{}',interface='{}',member='{}'{}{}", sender, interface, member,
                       path.empty() ? "" : fmt::format(",path='{}'", path),
                       first_argument.empty() ? "" : fmt::format(",arg0='{}'", first_argument));
}

}  // namespace

DaemonClient::DaemonClient(bool user_bus, std::function<void(std::exception_ptr)> on_handler_error)
    : user_bus_(user_bus),
      on_handler_error_(std::move(on_handler_error)),
      connection_(open_connection(user_bus)),
      bus_driver_(sdbus::createProxy(*connection_.wrapper, compat::ServiceName(bus::driver),
                                     sdbus::ObjectPath(bus::driver_path))) {
    if (sd_bus_add_filter(native_handle(), nullptr, drop_forged_signal, &destination_) < 0) {
        throw bus_disconnected_error();
    }
}

bool DaemonClient::call_if_running(const std::function<void()>& calls) const {
    try {
        translate_errors(calls);
        return true;
    } catch (const Error& error) {
        if (error.cause() != Cause::NoDaemon) {
            throw;
        }
        return false;
    }
}

bool DaemonClient::is_running() {
    bool running = false;
    bus_driver_->callMethod("NameHasOwner")
        .onInterface(bus::driver)
        .withArguments(bus::service)
        .storeResultsTo(running);
    return running;
}

bool DaemonClient::attach() {
    return call_if_running([this] {
        bus_driver_->callMethod("GetNameOwner")
            .onInterface(bus::driver)
            .withArguments(bus::service)
            .storeResultsTo(destination_);
    });
}

std::unique_ptr<sdbus::IProxy> DaemonClient::object(const std::string& path) {
    return sdbus::createProxy(*connection_.wrapper, compat::ServiceName(destination_),
                              sdbus::ObjectPath(path));
}

bus::VariantMap DaemonClient::get_all(const std::string& path, const char* interface) {
    bus::VariantMap values;
    object(path)
        ->callMethod("GetAll")
        .onInterface(bus::properties)
        .withArguments(interface)
        .storeResultsTo(values);
    return values;
}

ManagerProperties DaemonClient::manager_properties() {
    return parse_properties<ManagerProperties>(get_all(bus::root_path, bus::manager));
}

PanelProperties DaemonClient::panel_properties(const std::string& path) {
    return parse_properties<PanelProperties>(get_all(path, bus::panel));
}

KeypadProperties DaemonClient::keypad_properties(const std::string& path) {
    return parse_properties<KeypadProperties>(get_all(path, bus::keypad));
}

// The proxy that sends a call must outlive the reply handler, so the long-lived `bus_driver_` sends it. The
// destination is part of `call`.
DaemonClient::PendingCall DaemonClient::call_async(const sdbus::MethodCall& call, ReplyHandler handler) {
    auto pending = std::make_shared<const ReplyHandler>(std::move(handler));
    const auto on_reply = [this, weak = std::weak_ptr(pending)](const sdbus::MethodReply& reply,
                                                                const compat::MaybeError& error) {
        if (const PendingCall locked = weak.lock()) {
            using Result = Outcome<sdbus::MethodReply>;
            run_handler([&] { (*locked)(error ? Result(to_error(*error, user_bus_)) : Result(reply)); });
        }
    };
    compat::call_async(*bus_driver_, call, on_reply, no_timeout);
    return pending;
}

sdbus::Slot DaemonClient::on_key(const std::string& path, const char* signal,
                                 std::function<void(const KeySignal&)> handler) {
    return subscribe(signal_rule(bus::service, path, bus::keypad, signal),
                     [handler = std::move(handler)](sdbus::Message& message) {
                         KeySignal key;
                         key.path = message.getPath();
                         message >> key.name >> key.action >> key.at.dig >> key.at.seg >> key.monotonic_usec;
                         handler(key);
                     });
}

sdbus::Slot DaemonClient::on_value_changed(const std::string& path,
                                           std::function<void(const std::string&)> handler) {
    return subscribe(signal_rule(bus::service, path, bus::keypad, "ValueChanged"),
                     [handler = std::move(handler)](sdbus::Message& message) {
                         std::string value;
                         message >> value;
                         handler(value);
                     });
}

sdbus::Slot DaemonClient::on_properties_changed(const std::string& path, const std::string& interface,
                                                std::function<void(const PropertiesSignal&)> handler) {
    return subscribe(signal_rule(bus::service, path, bus::properties, "PropertiesChanged", interface),
                     [handler = std::move(handler)](sdbus::Message& message) {
                         PropertiesSignal change;
                         change.path = message.getPath();
                         message >> change.interface >> change.values;
                         handler(change);
                     });
}

sdbus::Slot DaemonClient::on_running_changed(std::function<void(bool)> handler) {
    return subscribe(signal_rule(bus::driver, "", bus::driver, "NameOwnerChanged", bus::service),
                     [handler = std::move(handler)](sdbus::Message& message) {
                         std::string name;
                         std::string old_owner;
                         std::string new_owner;
                         message >> name >> old_owner >> new_owner;
                         handler(!new_owner.empty());
                     });
}

sdbus::Slot DaemonClient::subscribe(const std::string& rule, std::function<void(sdbus::Message&)> handler) {
    try {
        return compat::add_match(*connection_.wrapper, rule,
                                 [this, handler = std::move(handler)](sdbus::Message& message) {
                                     run_handler([&] { handler(message); });
                                 });
    } catch (const sdbus::Error& error) {
        throw Error(Cause::Failed, "cannot listen on the bus ({}); close some other listeners",
                    errno_text_of(error));
    }
}

void DaemonClient::run_handler(const std::function<void()>& handler) const {
    try {
        handler();
    } catch (...) {
        on_handler_error_(std::current_exception());
    }
}

}  // namespace ch45x::client
