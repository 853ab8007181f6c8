#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <string>

#include "client/bus/errors.hpp"
#include "client/bus/properties.hpp"
#include "client/bus/proxies.hpp"
#include "common/bus/connection.hpp"
#include "common/protocol/bus_names.hpp"

namespace ch45x::client {

/// A `Key` or `Click` signal.
struct KeySignal {
    std::string path;  ///< The object path of the panel.
    std::string name;
    std::string action;
    Crossing at;
    std::uint64_t monotonic_usec = 0;
};

/// A `PropertiesChanged` signal.
struct PropertiesSignal {
    std::string path;
    std::string interface;
    bus::VariantMap values;
};

/// The D-Bus connection to ch45xd, shared by the CLI and the MQTT bridge. It has no event loop and no thread:
/// handlers run when the owner processes `native_handle()`.
///
/// Calls throw `sdbus::Error`. Use `to_error` or `translate_errors` to get the message for the user.
class DaemonClient {
public:
    /// Exceptions must not pass through sd-bus, so `on_handler_error` receives whatever a signal handler or a
    /// reply handler throws. It must not throw itself. The constructor throws `Error` if there is no bus.
    DaemonClient(bool user_bus, std::function<void(std::exception_ptr)> on_handler_error);
    DaemonClient(const DaemonClient&) = delete;
    DaemonClient& operator=(const DaemonClient&) = delete;

    [[nodiscard]] sd_bus* native_handle() const { return connection_.native_handle; }
    [[nodiscard]] bool is_on_user_bus() const { return user_bus_; }

    /// Runs `calls` and returns its result. An `sdbus::Error` is rethrown as an `Error`.
    template <typename Function>
    auto translate_errors(const Function& calls) const {  // NOLINT(modernize-use-nodiscard): it can be void.
        try {
            return calls();
        } catch (const sdbus::Error& error) {
            throw to_error(error, user_bus_);
        }
    }

    /// Runs `calls` like `translate_errors`, but returns false if they fail because no daemon runs.
    bool call_if_running(const std::function<void()>& calls) const;

    /// Does not start the daemon.
    bool is_running();

    /// Sends all later calls to the daemon process that runs now. They fail after a restart, and they never
    /// start a daemon that was stopped on purpose. Returns false if no daemon runs.
    bool attach();

    /// The bus name that calls are sent to. It is a unique name after `attach`.
    [[nodiscard]] const std::string& destination() const { return destination_; }

    ManagerProxy manager() { return {*connection_.wrapper, destination_, bus::root_path}; }
    PanelProxy panel(const std::string& path) { return {*connection_.wrapper, destination_, path}; }
    DisplayProxy display(const std::string& path) { return {*connection_.wrapper, destination_, path}; }
    KeypadProxy keypad(const std::string& path) { return {*connection_.wrapper, destination_, path}; }
    ChipProxy chip(const std::string& path) { return {*connection_.wrapper, destination_, path}; }
    SimulatorProxy simulator(const std::string& path) { return {*connection_.wrapper, destination_, path}; }

    /// A plain proxy, for standard interfaces and for calls that need a different timeout.
    std::unique_ptr<sdbus::IProxy> object(const std::string& path);

    /// Each of these reads all properties in one call, so the values are consistent with each other.
    ManagerProperties manager_properties();
    PanelProperties panel_properties(const std::string& path);
    KeypadProperties keypad_properties(const std::string& path);

    /// The timeout for calls that wait for a person.
    static constexpr std::uint64_t no_timeout = UINT64_MAX;

    /// Builds a call for `call_async`. Pass text from outside through `valid_utf8` first.
    template <typename... Arguments>
    sdbus::MethodCall make_call(const std::string& path, const char* interface, const char* method,
                                const Arguments&... arguments) {
        auto call =
            object(path)->createMethodCall(compat::InterfaceName(interface), compat::MemberName(method));
        ((call << arguments), ...);
        return call;
    }

    using ReplyHandler = std::function<void(Outcome<sdbus::MethodReply>)>;

    /// The reply is ignored once this handle has been reset or destroyed. The handler itself may do that.
    using PendingCall = std::shared_ptr<const ReplyHandler>;

    /// Sends `call` with no timeout, and returns at once.
    [[nodiscard]] PendingCall call_async(const sdbus::MethodCall& call, ReplyHandler handler);

    /// A subscription lasts until its slot is destroyed, also across restarts of the daemon. An empty `path`
    /// or `interface` matches all. `signal` is "Key" or "Click".
    [[nodiscard]] sdbus::Slot on_key(const std::string& path, const char* signal,
                                     std::function<void(const KeySignal&)> handler);
    [[nodiscard]] sdbus::Slot on_properties_changed(const std::string& path, const std::string& interface,
                                                    std::function<void(const PropertiesSignal&)> handler);
    [[nodiscard]] sdbus::Slot on_running_changed(std::function<void(bool running)> handler);

    /// This signal is sent to one connection, so it arrives only after `attach`.
    [[nodiscard]] sdbus::Slot on_value_changed(const std::string& path,
                                               std::function<void(const std::string& value)> handler);

private:
    bus::VariantMap get_all(const std::string& path, const char* interface);
    sdbus::Slot subscribe(const std::string& rule, std::function<void(sdbus::Message&)> handler);
    void run_handler(const std::function<void()>& handler) const;

    bool user_bus_;
    std::function<void(std::exception_ptr)> on_handler_error_;
    std::string destination_ = bus::service;
    bus::Connection connection_;
    std::unique_ptr<sdbus::IProxy> bus_driver_;
};

}  // namespace ch45x::client
