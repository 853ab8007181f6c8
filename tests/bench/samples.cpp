#include "tests/bench/samples.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/system/file.hpp"

namespace ch45x::test {

void Samples::time(const std::function<void()>& action) {
    const Instant start = BootClock::now();
    action();
    add(BootClock::now() - start);
}

double Samples::percentile(unsigned percent) const {
    std::vector<std::chrono::nanoseconds> sorted = times_;
    std::ranges::sort(sorted);
    return std::chrono::duration<double, std::micro>(sorted.at((sorted.size() * percent + 99) / 100 - 1))
        .count();
}

std::string Samples::text() const {
    return fmt::format("{:.0f} us (p99 {:.0f})", median(), percentile(99));
}

std::pair<Samples, Samples> interleave(unsigned rounds, const std::function<void()>& first,
                                       const std::function<void()>& second,
                                       const std::function<void()>& between) {
    std::pair<Samples, Samples> samples;
    for (unsigned turn = 0; turn < rounds * 2; ++turn) {
        if (turn % 4 == 0 || turn % 4 == 3) {
            samples.first.time(first);
        } else {
            samples.second.time(second);
        }
        if (between) {
            between();
        }
    }
    return samples;
}

void print_row(std::string_view measure, std::string_view figures, std::string_view target, bool met) {
    print_line(fmt::format("| {} | {} | {}{} |", measure, figures, target, met ? "" : ": **missed**"));
}

void print_ratio_row(std::string_view measure, const std::pair<Samples, Samples>& samples,
                     std::string_view baseline, std::optional<double> max_ratio) {
    const double ratio = samples.first.median() / samples.second.median();
    print_row(
        measure,
        fmt::format("{}; {} {}; {:.2f} x", samples.first.text(), baseline, samples.second.text(), ratio),
        max_ratio ? fmt::format("at most {} x", *max_ratio) : "", !max_ratio || ratio <= *max_ratio);
}

}  // namespace ch45x::test
