#include "service/bus/method_runner.hpp"

#include "common/text/utf8.hpp"

namespace ch45x::service {
namespace {

panel::Output::Done reply_when_done(const Reply<>& reply) {
    return [reply](const std::optional<Error>& failure) { failure ? reply.fail(*failure) : reply.send(); };
}

}  // namespace

void MethodRunner::run(Credentials credentials, std::function<void(const Caller&)> handler,
                       std::function<void(const Error&)> fail) {
    const auto& message = compat::current_message(object_);
    auto if_alive = [alive = std::weak_ptr(alive_), handler = std::move(handler)](const Caller& caller) {
        if (alive.expired()) {
            throw object_gone_error();
        }
        handler(caller);
    };
    bus_.calls().submit(message.getSender(),
                        {message.getMemberName(), credentials, std::move(if_alive), std::move(fail)});
}

void MethodRunner::answer(sdbus::Result<>&& result, std::function<void(const Caller&)> handler) {
    answer_later(std::move(result),
                 [handler = std::move(handler)](const Caller& caller, const Reply<>& reply) {
                     handler(caller);
                     reply.send();
                 });
}

void MethodRunner::change(panel::Panel& panel, sdbus::Result<>&& result, std::function<void()> handler) {
    answer_later(std::move(result),
                 [&panel, handler = std::move(handler)](const Caller& /*caller*/, const Reply<>& reply) {
                     handler();
                     panel.when_shown(reply_when_done(reply));
                 });
}

void MethodRunner::write(panel::Panel& panel, sdbus::Result<>&& result,
                         std::function<display::Write(const Caller&)> parse, Credentials credentials) {
    answer_later(
        std::move(result),
        [&panel, parse = std::move(parse)](const Caller& caller, const Reply<>& reply) {
            panel.write(parse(caller), caller, reply_when_done(reply));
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
