#include "panel/keys.hpp"

#include <algorithm>

#include "common/error.hpp"
#include "loop/log.hpp"

namespace ch45x::panel {

Keys::Keys(loop::Loop& loop, std::function<void(const keypad::Event&, Audience)> on_event)
    : on_event_(std::move(on_event)), timer_(loop, [this] {
          for (const keypad::Event& event : gestures_.advance(loop::now())) {
              tell(event);
          }
          wait();
      }) {}

void Keys::configure(const std::string& panel, const keypad::Layout& layout) {
    if (layout == layout_ && warning_.empty()) {
        return;
    }
    release_all();
    layout_ = layout;
    uinput_.reset();
    warning_.clear();
    if (std::ranges::any_of(layout.keys, [](const keypad::Key& key) { return key.input.has_value(); })) {
        try {
            uinput_.emplace(panel, layout);
        } catch (const Error& problem) {
            warning_ = problem.what();
            log::warning(fmt::format("{}: {}", panel, warning_));
        }
    }
}

void Keys::release_all() {
    while (!down_.empty()) {
        take({down_.begin()->first, false});
    }
}

void Keys::take(keypad::Change change) {
    if (change.down == down_.contains(change.at)) {
        return;
    }
    if (change.down) {
        down_[change.at] = audience_;
        public_presses_ += audience_ == 0 ? 1 : 0;
    }
    tell(gestures_.take(change, loop::now()));
    if (!change.down) {
        down_.erase(change.at);
    }
    wait();
}

void Keys::tell(const keypad::Event& event) {
    const Audience audience = down_.at(event.key.at);
    on_event_(event, audience);
    if (uinput_ && audience == 0) {
        uinput_->send(event);
    }
}

void Keys::wait() {
    timer_.set_or_stop(gestures_.next_due());
}

}  // namespace ch45x::panel
