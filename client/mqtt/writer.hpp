#pragma once

#include <deque>

#include "client/bus/daemon.hpp"
#include "client/mqtt/commands.hpp"

namespace ch45x::mqtt {

/// Takes one panel's commands to the daemon, in their order and one at a time, and writes its layers again
/// when a new daemon comes.
class Writer {
public:
    struct Listeners {
        std::function<void()> on_written;
        std::function<void(std::string_view reason)> on_refused;
    };

    Writer(client::Daemon& daemon, std::string path, Listeners listeners);
    Writer(const Writer&) = delete;
    Writer& operator=(const Writer&) = delete;

    void add(Command command);

    /// The daemon has gone, or one has come. The second does nothing while it goes on already.
    void pause();
    void resume();

    /// What is on the layer of `text/set`, if that is text.
    [[nodiscard]] std::string text() const;

private:
    struct Job {
        Command command;
        std::string slot;  ///< Jobs for one slot replace each other. A queued message has none.
        Instant came;
        std::uint64_t serial;

        [[nodiscard]] const Show* show() const { return std::get_if<Show>(&command); }
        [[nodiscard]] bool has_ended() const;
    };

    void make_room(const std::string& slot);
    void send_next();
    void take_answer(const Outcome<Json>& outcome);
    void keep(Job job);

    client::Daemon& daemon_;
    std::string path_;
    Listeners listeners_;
    bool paused_ = true;
    std::uint64_t last_serial_ = 0;
    std::deque<Job> waiting_;  ///< The first is with the daemon while there is a `question_`.
    std::shared_ptr<client::Daemon::Question> question_;
    std::deque<Job> kept_;  ///< The writes that our layers show, from the oldest.
};

}  // namespace ch45x::mqtt
