#include "client/mqtt/connection.hpp"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/epoll.h>

#include "common/limits.hpp"

namespace ch45x::mqtt {
namespace {

// TCP gives up on unacknowledged data after this time, which limits how late a key event can arrive.
constexpr unsigned delivery_timeout_ms = 10'000;

// This only stores the message, because an exception must not pass through libmosquitto.
void store_message(mosquitto* /*client*/, void* received, const mosquitto_message* message) {
    const std::string_view payload(static_cast<const char*>(message->payload), message->payloadlen);
    static_cast<std::vector<Message>*>(received)->push_back(
        {message->topic, std::string(payload.substr(0, limits::file_bytes)), message->retain});
}

}  // namespace

Connection::Connection(loop::Loop& loop, Callbacks callbacks)
    : loop_(loop),
      callbacks_(std::move(callbacks)),
      send_idle_(loop, [this] { on_keep_alive_due(); }),
      receive_idle_(loop, [this] { on_keep_alive_due(); }) {}

void Connection::open(Session session) {
    const int fd = mosquitto_socket(session.client.get());
    setsockopt(fd, IPPROTO_TCP, TCP_USER_TIMEOUT, &delivery_timeout_ms, sizeof delivery_timeout_ms);
    watch_.emplace(loop_, fd, [this] { on_socket_ready(); });
    watch_->set_prepare_callback([this] {
        callbacks_.before_wait();
        watch_->set_events(can_send() ? EPOLLIN : EPOLLIN | EPOLLOUT);
    });
    session_ = std::move(session);
    mosquitto_user_data_set(client(), &received_);
    mosquitto_message_callback_set(client(), store_message);
    restart(send_idle_);
    restart(receive_idle_);
    callbacks_.on_opened();
}

// libmosquitto may have closed the socket already, so the watch must stop before the number is used again.
void Connection::close(std::string_view reason) {
    watch_->stop();
    send_idle_.stop();
    receive_idle_.stop();
    session_ = {};
    received_.clear();
    callbacks_.on_closed(reason);
}

void Connection::on_socket_ready() {
    try {
        if (!can_send()) {
            check_mosquitto(mosquitto_loop_write(client(), 1));
            restart(send_idle_);
        }
        check_mosquitto(mosquitto_loop_read(client(), 1));
        check_mosquitto(mosquitto_socket(client()) < 0 ? MOSQ_ERR_CONN_LOST : MOSQ_ERR_SUCCESS);
    } catch (const Error& error) {
        close(error.what());
        return;
    }
    restart(receive_idle_);
    for (const Message& message : std::exchange(received_, {})) {
        callbacks_.on_message(message);
    }
}

// When either direction has been idle for the keep-alive period, libmosquitto sends a ping. If the previous
// ping got no answer, it closes the socket instead.
void Connection::on_keep_alive_due() {
    restart(send_idle_);
    restart(receive_idle_);
    if (mosquitto_loop_misc(client()) != MOSQ_ERR_SUCCESS || mosquitto_socket(client()) < 0) {
        close("it does not answer any more");
    }
}

// The functions that send ignore errors, because `on_socket_ready` detects a broken socket.
void Connection::publish(const Message& message) {
    if (client() != nullptr &&
        mosquitto_publish(client(), nullptr, message.topic.c_str(), static_cast<int>(message.payload.size()),
                          message.payload.data(), 0, message.retained) == MOSQ_ERR_SUCCESS) {
        restart(send_idle_);
    }
}

void Connection::publish_event(const std::string& topic, std::string_view payload) {
    if (can_send()) {
        publish({topic, std::string(payload)});
    }
}

void Connection::subscribe(Strings filters) {
    if (client() != nullptr) {
        mosquitto_subscribe_multiple(client(), nullptr, static_cast<int>(filters.size()),
                                     make_argv(filters).data(), 0, 0, nullptr);
        restart(send_idle_);
    }
}

void Connection::fetch_retained(Strings filters) {
    if (client() != nullptr) {
        subscribe(filters);
        mosquitto_unsubscribe_multiple(client(), nullptr, static_cast<int>(filters.size()),
                                       make_argv(filters).data(), nullptr);
    }
}

}  // namespace ch45x::mqtt
