#include "client/mqtt/connector.hpp"

#include <sys/eventfd.h>

#include <algorithm>
#include <random>

#include "client/mqtt/node_probe.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::mqtt {
namespace {

constexpr std::chrono::milliseconds min_retry_delay = 500ms;
constexpr std::chrono::milliseconds max_retry_delay = 10s;

// A session that ends sooner than this counts as a failed attempt.
constexpr auto min_stable_session = 2 * max_retry_delay;

// This many short sessions in a row suggest that the broker refuses a request, or that another client has
// the same id.
constexpr unsigned suspicious_sessions = 3;

}  // namespace

std::chrono::milliseconds random_delay(std::chrono::milliseconds min, std::chrono::milliseconds max) {
    std::random_device random;
    return std::chrono::milliseconds(std::uniform_int_distribution(min.count(), max.count())(random));
}

Connector::Connector(loop::Loop& loop, const Settings& settings, const Topics& topics, Connection& connection,
                     loop::Callback on_node_clash)
    : settings_(settings),
      topics_(topics),
      login_(settings),
      connection_(connection),
      on_node_clash_(std::move(on_node_clash)),
      login_done_(check_syscall(eventfd(0, EFD_CLOEXEC), "make an eventfd")),
      login_watch_(loop, login_done_.get(), [this] { finish_login(); }),
      retry_timer_(loop, [this] { start_login(); }) {
    retry_timer_.set_in(0s);
}

Session Connector::log_in() {
    if (is_node_taken()) {
        throw node_clash_error(settings_);
    }
    return login_.run(topics_.client_id(), Message{topics_.status(), "offline", true});
}

// A broker may refuse the probe's client id or its topics, and still accept the bridge.
bool Connector::is_node_taken() {
    std::unique_ptr<BrokerClient> client;
    try {
        client = std::make_unique<BrokerClient>(
            settings_,
            login_.run(fmt::format("{}-probe-{:08x}", topics_.client_id(), std::random_device()())));
        const bool is_taken = find_running_bridge(*client, topics_).has_value();
        mosquitto_disconnect(client->native_handle());
        return is_taken;
    } catch (const Error& error) {
        if (!client && error.cause() != Cause::AccessDenied) {
            throw;
        }
        return false;
    }
}

void Connector::start_login() {
    std::packaged_task<Session()> task([this] { return log_in(); });
    login_result_ = task.get_future();
    login_thread_ = std::jthread([this, task = std::move(task)]() mutable {
        task();
        eventfd_write(login_done_.get(), 1);
    });
}

void Connector::finish_login() {
    eventfd_t count = 0;
    eventfd_read(login_done_.get(), &count);
    login_thread_.join();
    try {
        connection_.open(login_result_.get());
    } catch (const Error& error) {
        error.cause() == Cause::Busy ? on_node_clash_() : retry_later(error.what());
        return;
    } catch (const std::exception& error) {
        retry_later(error.what());
        return;
    }
    connected_at_ = loop::now();
    if (short_sessions_ < suspicious_sessions) {
        log_.write(log::info, fmt::format("{}: connected as the node {}", settings_.broker.url(),
                                          quote(settings_.node)));
    }
}

void Connector::reconnect(const Connection::Ending& ending) {
    if (loop::now() - connected_at_ >= min_stable_session) {
        short_sessions_ = 0;
        retry_delay_ = 0ms;
    } else {
        ++short_sessions_;
    }
    std::string warning = fmt::format("disconnected ({}); trying again", ending.reason);
    if (short_sessions_ >= suspicious_sessions) {
        warning = ending.unanswered_request
                      ? explain_lost_request(settings_, "the broker keeps closing the connection after " +
                                                            *ending.unanswered_request)
                      : fmt::format(
                            "the broker keeps closing the connection; if another bridge also uses the node "
                            "{}, give each bridge a different node name",
                            quote(settings_.node));
    }
    retry_later(fmt::format("{}: {}", settings_.broker.url(), warning));
}

void Connector::retry_later(const std::string& warning) {
    log_.write(log::warning, warning);
    retry_delay_ = std::clamp(2 * retry_delay_, min_retry_delay, max_retry_delay);
    retry_timer_.set_in(random_delay(retry_delay_ / 2, retry_delay_));
}

}  // namespace ch45x::mqtt
