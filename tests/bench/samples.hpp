#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>

#include "common/types.hpp"

namespace ch45x::test {

class Samples {
public:
    void add(std::chrono::nanoseconds time) { times_.push_back(time); }
    void time(const std::function<void()>& action);

    /// Returns microseconds.
    [[nodiscard]] double percentile(unsigned percent) const;
    [[nodiscard]] double median() const { return percentile(50); }

    /// Returns the median and the 99th percentile, such as "0.06 ms (0.10)".
    [[nodiscard]] std::string text() const;

private:
    std::vector<std::chrono::nanoseconds> times_;
};

/// Times `first` and `second` alternately, so that each goes first in half of the rounds. `between` runs
/// after each and is not timed.
std::pair<Samples, Samples> interleave(unsigned rounds, const std::function<void()>& first,
                                       const std::function<void()>& second,
                                       const std::function<void()>& between = nullptr);

void print_row(std::string_view measure, std::string_view figures);

/// Prints a row with both sets of samples. The second set is called `baseline`.
void print_comparison_row(std::string_view measure, const std::pair<Samples, Samples>& samples,
                          std::string_view baseline);

}  // namespace ch45x::test
