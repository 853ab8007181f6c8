#include "client/bus/content_age.hpp"

#include <algorithm>
#include <utility>

#include "common/protocol/flags.hpp"

namespace ch45x::client {

void ContentAge::set_paused(bool paused, Instant now) {
    if (paused) {
        paused_at_ = paused_at_.value_or(now);
    } else if (paused_at_) {
        earlier_pauses_ += now - *std::exchange(paused_at_, std::nullopt);
    }
}

bool ContentAge::has_expired(const RawOptions& options, Instant now) const {
    const auto lifetime = options.find(flag::lifetime.key());
    return lifetime != options.end() && received_ + 1ms * std::get<std::int64_t>(lifetime->second) <= now;
}

RawOptions ContentAge::options_at(RawOptions options, Instant now) const {
    if (const auto lifetime = options.find(flag::lifetime.key()); lifetime != options.end()) {
        auto& left = std::get<std::int64_t>(lifetime->second);
        left = std::max<std::int64_t>(left - (now - received_) / 1ms, 1);
    }
    return options;
}

RawValue ContentAge::value_at(ContentKind kind, RawValue value, Instant now) const {
    const std::int64_t counted = (paused_at_.value_or(now) - received_ - earlier_pauses_) / 1ms;
    if (kind == ContentKind::Countdown) {
        return std::max<std::int64_t>(std::get<std::int64_t>(value) - counted, 0);
    }
    if (kind == ContentKind::Stopwatch) {
        return std::min<std::int64_t>(std::get<std::int64_t>(value) + counted, longest_duration.count());
    }
    return value;
}

bool can_send_again(const RawOptions& options) {
    return !options.contains(flag::queue.key()) && !options.contains(flag::passes.key());
}

}  // namespace ch45x::client
