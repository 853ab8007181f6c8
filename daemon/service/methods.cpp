#include "service/methods.hpp"

#include "common/utf8.hpp"
#include "panel/panel.hpp"

namespace ch45x::service {
namespace {

panel::Output::Done replying(const Reply<>& reply) {
    return [reply](const std::optional<Error>& failure) { failure ? reply.refuse(*failure) : reply.give(); };
}

}  // namespace

void Methods::run(std::function<void(const Caller&)> handler, std::function<void(const Error&)> refuse) {
    const auto& message = compat::current_message(object_);
    auto if_alive = [alive = std::weak_ptr(alive_), handler = std::move(handler)](const Caller& caller) {
        if (alive.expired()) {
            throw panel_has_gone();
        }
        handler(caller);
    };
    bus_.callers().take(message.getSender(),
                        {message.getMemberName(), std::move(if_alive), std::move(refuse)});
}

void Methods::answer(sdbus::Result<>&& result, std::function<void(const Caller&)> handler) {
    answer_later(std::move(result),
                 [handler = std::move(handler)](const Caller& caller, const Reply<>& reply) {
                     handler(caller);
                     reply.give();
                 });
}

void Methods::change(panel::Panel& panel, sdbus::Result<>&& result, std::function<void()> handler) {
    answer_later(std::move(result),
                 [&panel, handler = std::move(handler)](const Caller& /*caller*/, const Reply<>& reply) {
                     handler();
                     panel.when_shown(replying(reply));
                 });
}

void Methods::write(panel::Panel& panel, sdbus::Result<>&& result,
                    std::function<display::Write(const Caller&)> parse) {
    answer_later(std::move(result),
                 [&panel, parse = std::move(parse)](const Caller& caller, const Reply<>& reply) {
                     panel.write(parse(caller), caller, replying(reply));
                 });
}

void Methods::announce_changes(const char* interface, const Strings& properties) {
    const std::vector<compat::PropertyName> names(properties.begin(), properties.end());
    logging_failure([&] { object_.emitPropertiesChangedSignal(compat::InterfaceName(interface), names); });
}

Strings valid_lines(Strings lines) {
    for (std::string& line : lines) {
        line = valid_utf8(line);
    }
    return lines;
}

}  // namespace ch45x::service
