#pragma once

#include <algorithm>
#include <random>

#include "tests/model/layer_reference.hpp"

namespace ch45x::test {

/// Returns how many seeds each model test runs.
inline unsigned seed_count() {
    const char* value = std::getenv("CH45X_SEEDS");
    return value != nullptr ? static_cast<unsigned>(std::stoul(value)) : 4;
}

class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    unsigned below(std::size_t limit) { return static_cast<unsigned>(engine_() % limit); }
    bool one_in(unsigned count) { return below(count) == 0; }

    template <typename T>
    T choose(const std::vector<T>& choices) {
        return choices[below(choices.size())];
    }

    /// The first column of a row is its weight.
    template <typename Row>
    Row choose_weighted(const std::vector<Row>& rows) {
        std::vector<unsigned> weights;
        std::ranges::transform(rows, std::back_inserter(weights),
                               [](const Row& row) { return std::get<0>(row); });
        return rows[std::discrete_distribution<std::size_t>(weights.begin(), weights.end())(engine_)];
    }

    /// Chooses a layer as any user might: a message, a priority, a pipe, a name of their own, or one from
    /// `status`.
    ModelWrite layer_flags(const Strings& names_in_status) {
        ModelWrite write;
        if (one_in(2)) {
            write.layer =
                names_in_status.empty() || one_in(2)
                    ? choose<std::string>({"base", "a", "b", "c", "priority-1", "priority-2-user-1"})
                    : choose(names_in_status);
        }
        if (one_in(2)) {
            write.priority = choose<std::int32_t>({-1, 0, 1, 1, 2, INT32_MAX});
        }
        write.tied = one_in(5);
        return write;
    }

private:
    std::mt19937 engine_;
};

}  // namespace ch45x::test
