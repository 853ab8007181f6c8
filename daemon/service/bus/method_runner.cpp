#include "service/bus/method_runner.hpp"

#include "common/system/log.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::service {

Caller MethodRunner::current_caller(Credentials credentials) const {
    const auto& message = compat::current_message(object_);
    Caller caller = bus_.calls().caller(message.getSender());
    if (credentials == Credentials::Needed && caller.user == unknown_user) {
        // The caller has probably left, so the reason is logged too.
        constexpr const char* why =
            "the bus cannot identify the caller; stay connected until the reply arrives";
        log::warning(
            fmt::format("dropped a call to {} from {}: {}", message.getMemberName(), caller.connection, why));
        throw Error(Cause::Failed, "{}", why);
    }
    return caller;
}

void MethodRunner::answer(sdbus::Result<>&& result, const std::function<void(const Caller&)>& handler) {
    answer_later(std::move(result), [&](const Caller& caller, const Reply<>& reply) {
        handler(caller);
        reply.send();
    });
}

void MethodRunner::change(panel::Panel& panel, sdbus::Result<>&& result,
                          const std::function<void()>& handler) {
    answer_when_done(std::move(result), [&](const Caller& /*caller*/, panel::Output::Done done) {
        handler();
        panel.when_shown(std::move(done));
    });
}

void MethodRunner::answer_when_done(sdbus::Result<>&& result,
                                    const std::function<void(const Caller&, panel::Output::Done)>& handler,
                                    Credentials credentials) {
    answer_later(
        std::move(result),
        [&](const Caller& caller, const Reply<>& reply) {
            handler(caller, [reply](const std::optional<Error>& failure) {
                failure ? reply.fail(*failure) : reply.send();
            });
        },
        credentials);
}

void MethodRunner::emit_changes(const char* interface, const Strings& properties) {
    const std::vector<compat::MemberName> names(properties.begin(), properties.end());
    try_or_log([&] { object_.emitPropertiesChangedSignal(compat::InterfaceName(interface), names); });
}

Strings valid_utf8_lines(Strings lines) {
    for (std::string& line : lines) {
        line = valid_utf8(line);
    }
    return lines;
}

}  // namespace ch45x::service
