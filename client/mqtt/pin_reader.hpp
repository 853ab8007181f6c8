#pragma once

#include "client/bus/daemon.hpp"
#include "client/mqtt/log.hpp"

namespace ch45x::mqtt {

/// Holds a secret looping prompt on one panel, and gets it back when it is lost.
class PinReader {
public:
    struct Listeners {
        std::function<void(const std::string& digits)> on_entry;
        std::function<void(std::string_view reason)> on_refused;
    };

    PinReader(client::Daemon& daemon, std::string panel, Listeners listeners);
    PinReader(const PinReader&) = delete;
    PinReader& operator=(const PinReader&) = delete;

    /// Unless it is prompting already.
    void prompt();

    [[nodiscard]] std::optional<Instant> next_due() const { return retry_at_; }

private:
    void take_answer(const Outcome<Json>& outcome);

    client::Daemon& daemon_;
    std::string panel_;
    Listeners listeners_;
    std::shared_ptr<client::Daemon::Question> question_;
    std::optional<Instant> retry_at_;
    News news_;
};

}  // namespace ch45x::mqtt
