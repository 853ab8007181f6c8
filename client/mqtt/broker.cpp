#include "client/mqtt/broker.hpp"

#include <sys/eventfd.h>

#include <random>

#include "client/bus/daemon.hpp"

namespace ch45x::mqtt {
namespace {

constexpr std::chrono::milliseconds shortest_pause = 500ms;
constexpr std::chrono::milliseconds longest_pause = 10s;

// A session that ends sooner counts as an attempt that failed.
constexpr auto settled = 2 * longest_pause;
constexpr unsigned suspicious_sessions = 3;

}  // namespace

std::chrono::milliseconds some_time(std::chrono::milliseconds least, std::chrono::milliseconds most) {
    std::random_device chance;
    return std::chrono::milliseconds(std::uniform_int_distribution(least.count(), most.count())(chance));
}

Broker::Broker(const Settings& settings, Connection::Login login, Listeners listeners)
    : settings_(settings),
      login_(std::move(login)),
      listeners_(std::move(listeners)),
      tls_(make_tls_context(settings)),
      attempt_ended_(check_syscall(eventfd(0, EFD_CLOEXEC), "make an eventfd")) {
    Connection::spare_this_thread();
}

pollfd Broker::source() const {
    return connection_ ? connection_->source() : pollfd{attempt_ended_.get(), POLLIN, 0};
}

std::optional<Instant> Broker::next_due() const {
    return connection_ ? connection_->next_due() : retry_at_;
}

void Broker::advance(short events) {
    if (connection_) {
        try {
            connection_->advance(events, listeners_.on_message);
        } catch (const Error& problem) {
            lose_connection(problem.what());
        }
    } else if (events != 0) {
        end_attempt();
    } else if (retry_at_ && *retry_at_ <= client::now()) {
        begin_attempt();
    }
}

void Broker::tell(std::string topic, std::string payload) {
    if (connection_ && connection_->has_room()) {
        connection_->publish({std::move(topic), std::move(payload)});
    }
}

void Broker::begin_attempt() {
    retry_at_.reset();
    attempt_ = std::async(std::launch::async, [this] {
        const std::shared_ptr<void> at_the_end(
            nullptr, [this](void* /*nothing*/) { eventfd_write(attempt_ended_.get(), 1); });
        return std::make_unique<Connection>(settings_, tls_.get(), login_);
    });
}

void Broker::end_attempt() {
    eventfd_t count = 0;
    eventfd_read(attempt_ended_.get(), &count);
    try {
        connection_ = attempt_.get();
    } catch (const Error& problem) {
        news_.tell(problem.what());
        retry_later();
        return;
    }
    connected_at_ = client::now();
    if (short_sessions_ < suspicious_sessions) {
        news_.tell(
            fmt::format("{}: connected as the node {}", settings_.broker.url(), quote(settings_.node)));
    }
    listeners_.on_connected();
}

void Broker::lose_connection(std::string_view reason) {
    connection_.reset();
    const bool had_settled = client::now() - connected_at_ >= settled;
    short_sessions_ = had_settled ? 0 : short_sessions_ + 1;
    pause_ = had_settled ? 0ms : pause_;
    news_.tell(
        short_sessions_ < suspicious_sessions
            ? fmt::format("{}: disconnected ({}); trying again", settings_.broker.url(), reason)
            : fmt::format(
                  "{}: it keeps hanging up; if another bridge is called {}, give each a node of its own",
                  settings_.broker.url(), quote(settings_.node)));
    retry_later();
}

void Broker::retry_later() {
    pause_ = std::clamp(2 * pause_, shortest_pause, longest_pause);
    retry_at_ = client::now() + some_time(pause_ / 2, pause_);
}

}  // namespace ch45x::mqtt
