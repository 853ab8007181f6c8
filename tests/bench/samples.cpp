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
    return fmt::format("{:.2f} ms ({:.2f})", median() / 1000, percentile(99) / 1000);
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

void print_row(std::string_view measure, std::string_view figures) {
    print_line(fmt::format("| {} | {} |", measure, figures));
}

void print_comparison_row(std::string_view measure, const std::pair<Samples, Samples>& samples,
                          std::string_view baseline) {
    print_row(measure, fmt::format("{}; {} takes {}", samples.first.text(), baseline, samples.second.text()));
}

}  // namespace ch45x::test
