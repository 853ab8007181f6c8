#include "client/mqtt/connector.hpp"

#include <sys/eventfd.h>

#include <algorithm>
#include <random>

#include "common/text/utf8.hpp"

namespace ch45x::mqtt {
namespace {

constexpr std::chrono::milliseconds min_retry_delay = 500ms;
constexpr std::chrono::milliseconds max_retry_delay = 10s;

// A session that ends sooner than this counts as a failed attempt.
constexpr auto min_stable_session = 2 * max_retry_delay;

// This many short sessions in a row suggest that another client has the same id.
constexpr unsigned suspicious_sessions = 3;

}  // namespace

std::chrono::milliseconds random_delay(std::chrono::milliseconds min, std::chrono::milliseconds max) {
    std::random_device random;
    return std::chrono::milliseconds(std::uniform_int_distribution(min.count(), max.count())(random));
}

Connector::Connector(loop::Loop& loop, const Settings& settings, Login login, Connection& connection)
    : settings_(settings),
      login_(std::move(login)),
      connection_(connection),
      login_done_(check_syscall(eventfd(0, EFD_CLOEXEC), "make an eventfd")),
      login_watch_(loop, login_done_.get(), [this] { finish_login(); }),
      retry_timer_(loop, [this] { start_login(); }) {
    retry_timer_.set_in(0s);
}

void Connector::start_login() {
    std::packaged_task<Session()> task([this] { return login_.run(); });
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

void Connector::reconnect(std::string_view reason) {
    if (loop::now() - connected_at_ >= min_stable_session) {
        short_sessions_ = 0;
        retry_delay_ = 0ms;
    } else {
        ++short_sessions_;
    }
    retry_later(
        short_sessions_ < suspicious_sessions
            ? fmt::format("{}: disconnected ({}); trying again", settings_.broker.url(), reason)
            : fmt::format(
                  "{}: it keeps hanging up; if another bridge is called {}, give each a node of its own",
                  settings_.broker.url(), quote(settings_.node)));
}

void Connector::retry_later(const std::string& warning) {
    log_.write(log::warning, warning);
    retry_delay_ = std::clamp(2 * retry_delay_, min_retry_delay, max_retry_delay);
    retry_timer_.set_in(random_delay(retry_delay_ / 2, retry_delay_));
}

}  // namespace ch45x::mqtt
