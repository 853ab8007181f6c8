#pragma once

#include <utility>

#include "common/text/strings.hpp"

namespace ch45x::keypad {

/// Digits that shift in from the right, and replace a value for as long as there are any.
class TypedDigits {
public:
    /// The oldest digits drop out if there are more than `max_count`.
    void push(char digit, std::size_t max_count) {
        if (std::exchange(refused_, false)) {
            digits_.clear();
        }
        digits_ += digit;
        digits_.erase(0, digits_.size() - std::min(digits_.size(), max_count));
    }

    /// Returns false if there is no digit to take back.
    bool pop() {
        refused_ = false;
        if (digits_.empty()) {
            return false;
        }
        digits_.pop_back();
        return true;
    }

    /// The digits stay, so that `back` can correct them. A new digit starts again.
    void refuse() { refused_ = true; }

    [[nodiscard]] std::size_t count() const { return digits_.size(); }
    [[nodiscard]] std::optional<std::int64_t> number() const { return parse_integer(digits_); }

private:
    std::string digits_;
    bool refused_ = false;
};

}  // namespace ch45x::keypad
