#include "client/mqtt/connection.hpp"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/epoll.h>

#include "common/system/log.hpp"

namespace ch45x::mqtt {
namespace {

// TCP gives up on unacknowledged data after this time, which limits how late a key event can arrive.
constexpr unsigned delivery_timeout_ms = 10'000;

// Besides brokers that hang up at a refusal, libmosquitto 2.0.21 itself does so when Mosquitto reports that a
// message exceeds its message_size_limit.
constexpr unsigned max_hang_ups = 2;

constexpr const char* no_answer = "the broker stopped answering";

}  // namespace

Connection::Connection(loop::Loop& loop, const Settings& settings, Callbacks callbacks)
    : loop_(loop),
      settings_(settings),
      callbacks_(std::move(callbacks)),
      send_idle_(loop, [this] { on_send_idle(); }),
      receive_idle_(loop, [this] { keep_alive(); }),
      echo_timer_(loop, [this] { client_->give_up_on_echoes(); }) {}

void Connection::open(Session session) {
    const int fd = mosquitto_socket(session.client.get());
    setsockopt(fd, IPPROTO_TCP, TCP_USER_TIMEOUT, &delivery_timeout_ms, sizeof delivery_timeout_ms);
    watch_.emplace(loop_, fd, [this] { on_socket_ready(); });
    watch_->set_prepare_callback([this] { before_wait(); });
    client_ = std::make_unique<BrokerClient>(settings_, std::move(session));
    restart(send_idle_);
    restart(receive_idle_);
    callbacks_.on_opened();
}

// libmosquitto may have closed the socket already, so the watch must stop before the number is used again.
void Connection::close(std::string reason) {
    watch_->stop();
    send_idle_.stop();
    receive_idle_.stop();
    echo_timer_.stop();
    log_refusals();
    const Ending ending{std::move(reason), client_->unanswered_request()};
    if (ending.unanswered_request) {
        ++hang_ups_[*ending.unanswered_request];
    } else {
        hang_ups_.clear();
    }
    client_.reset();
    callbacks_.on_closed(ending);
}

void Connection::before_wait() {
    callbacks_.before_wait();
    log_refusals();
    watch_->set_events(can_send() ? EPOLLIN : EPOLLIN | EPOLLOUT);
}

void Connection::log_refusals() {
    for (const std::string& refusal : client_->take_refusals()) {
        log::warning(fmt::format("{}: {}; then restart ch45x-mqtt", settings_.broker.url(), refusal));
    }
}

void Connection::on_socket_ready() {
    try {
        if (!can_send()) {
            client_->check_connection(mosquitto_loop_write(client_->native_handle(), 1));
            restart(send_idle_);
        }
        client_->check_connection(mosquitto_loop_read(client_->native_handle(), 1));
    } catch (const Error& error) {
        close(error.what());
        return;
    }
    restart(receive_idle_);
    if (!client_->expects_echo() || client_->unanswered_request()) {
        echo_timer_.stop();
    } else if (!echo_timer_.running()) {
        echo_timer_.set_in(BrokerClient::answer_timeout);
    }
    for (const Message& message : client_->take_messages()) {
        callbacks_.on_message(message);
    }
}

// A broker that answered pings but not a request would otherwise keep the session busy for ever.
void Connection::on_send_idle() {
    client_->unanswered_request() ? close(no_answer) : keep_alive();
}

// When either direction has been idle for the keep-alive period, libmosquitto sends a ping. If the previous
// ping got no answer, it closes the socket instead.
void Connection::keep_alive() {
    restart(send_idle_);
    restart(receive_idle_);
    mosquitto* handle = client_->native_handle();
    if (mosquitto_loop_misc(handle) != MOSQ_ERR_SUCCESS || mosquitto_socket(handle) < 0) {
        close(no_answer);
    }
}

void Connection::publish(const Message& message) {
    if (client_) {
        client_->publish(message);
        restart(send_idle_);
    }
}

void Connection::publish_checked(const Message& message) {
    if (!client_) {
        return;
    }
    const std::string request = describe_message(settings_, message.topic, message.payload.size());
    if (const auto found = hang_ups_.find(request);
        found != hang_ups_.end() && found->second >= max_hang_ups) {
        client_->add_refusal(
            explain_lost_request(settings_, "the broker closes the connection after " + request));
        return;
    }
    client_->publish_checked(message);
    echo_timer_.stop();
    restart(send_idle_);
}

void Connection::publish_event(const std::string& topic, std::string_view payload) {
    if (can_send()) {
        publish({topic, std::string(payload)});
    }
}

void Connection::subscribe(Strings filters) {
    if (client_) {
        client_->subscribe(std::move(filters));
        restart(send_idle_);
    }
}

void Connection::fetch_retained(const Strings& filters) {
    if (client_) {
        subscribe(filters);
        client_->unsubscribe(filters);
    }
}

}  // namespace ch45x::mqtt
