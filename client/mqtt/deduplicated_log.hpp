#pragma once

#include <utility>

#include "common/system/log.hpp"

namespace ch45x::mqtt {

/// Skips a message that equals the previous one, so that a failure that repeats on every retry is logged
/// once.
class DeduplicatedLog {
public:
    /// `level` is a function such as `log::warning`. Returns whether the message was logged.
    bool write(decltype(log::info)& level, const std::string& message) {
        const bool is_new = std::exchange(last_, message) != message;
        if (is_new) {
            level(message, {});
        }
        return is_new;
    }

private:
    std::string last_;
};

}  // namespace ch45x::mqtt
