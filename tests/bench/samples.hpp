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

/// Each prints a row of the table.
void row(std::string_view measure, std::string_view figures, std::string_view target, bool met);
void ratio_row(std::string_view measure, const std::pair<Samples, Samples>& samples, std::string_view peer,
               double most);

}  // namespace ch45x::test
