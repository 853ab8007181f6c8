#include "client/bus/key_stream.hpp"

namespace ch45x::client {

KeyStream::KeyStream(Daemon& daemon, const std::string& panel, bool with_clicks) : daemon_(daemon) {
    daemon.listen(panel, bus::keypad, "Key", [this](const Json& signal) { take(signal); });
    if (with_clicks) {
        daemon.listen(panel, bus::keypad, "Click", [this](const Json& signal) { take(signal); });
    }
    // A daemon that was killed could not release its keys.
    daemon.follow([this](bool /*running*/) {
        const auto time = std::chrono::duration_cast<std::chrono::microseconds>(now().time_since_epoch());
        for (const auto& [name, press] : std::exchange(down_, {})) {
            queue_.push_back({name, "release", press.at, time.count()});
        }
    });
}

void KeyStream::take(const Json& signal) {
    const KeyEvent event{signal.at(0).text(),
                         signal.at(1).text(),
                         {signal.at(2).number(), signal.at(3).number()},
                         signal.at(4).whole()};
    if (event.action == "press") {
        down_[event.name] = event;
    } else if (event.action == "release") {
        down_.erase(event.name);
    }
    queue_.push_back(event);
}

std::optional<KeyEvent> KeyStream::next(std::optional<Instant> until) {
    while (queue_.empty()) {
        if (until && *until <= now()) {
            return std::nullopt;
        }
        daemon_.wait(until);
    }
    KeyEvent event = std::move(queue_.front());
    queue_.pop_front();
    return event;
}

}  // namespace ch45x::client
