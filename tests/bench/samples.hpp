#pragma once

#include <functional>
#include <string>

#include "common/types.hpp"

namespace ch45x::test {

class Samples {
public:
    void add(std::chrono::nanoseconds time) { times_.push_back(time); }
    void time(const std::function<void()>& act);

    /// In microseconds.
    [[nodiscard]] double percentile(unsigned percent) const;
    [[nodiscard]] double median() const { return percentile(50); }

    /// "61 us (p99 95)"
    [[nodiscard]] std::string text() const;

private:
    std::vector<std::chrono::nanoseconds> times_;
};

/// Times the two in turn, and each first as often as the other. `between` is not timed.
std::pair<Samples, Samples> interleave(unsigned rounds, const std::function<void()>& first,
                                       const std::function<void()>& second,
                                       const std::function<void()>& between = nullptr);

/// Prints a row of the table. A figure that has no target is never marked as missed.
void row(std::string_view measure, std::string_view figures, std::string_view target = "", bool met = true);

/// Prints a row that compares the medians of two sets of samples. The second set is called `baseline`.
void ratio_row(std::string_view measure, const std::pair<Samples, Samples>& samples,
               std::string_view baseline, std::optional<double> max_ratio = std::nullopt);

}  // namespace ch45x::test
