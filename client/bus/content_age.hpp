#pragma once

#include "common/protocol/content_kinds.hpp"
#include "common/protocol/raw_value.hpp"
#include "common/types.hpp"

namespace ch45x::client {

/// Measures the time since a client received some content. A daemon that has restarted gets the content
/// again, with only the time that is left.
class ContentAge {
public:
    explicit ContentAge(Instant received) : received_(received) {}

    /// A pause holds a countdown or a stopwatch. It does not extend `for_ms`.
    void set_paused(bool paused, Instant now);
    [[nodiscard]] bool is_paused() const { return paused_at_.has_value(); }

    [[nodiscard]] bool has_expired(const RawOptions& options, Instant now) const;

    /// Returns the options with the time that is left of `for_ms`.
    [[nodiscard]] RawOptions options_at(RawOptions options, Instant now) const;

    /// Returns the time that a timer has reached. Its value must be in milliseconds. Other kinds do not
    /// change.
    [[nodiscard]] RawValue value_at(ContentKind kind, RawValue value, Instant now) const;

private:
    Instant received_;
    std::optional<Instant> paused_at_;
    std::chrono::nanoseconds earlier_pauses_{};
};

/// Returns false for content that is queued or counts passes, because its progress is unknown.
bool can_send_again(const RawOptions& options);

}  // namespace ch45x::client
