#pragma once

#include <cstdio>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/text/strings.hpp"

namespace ch45x::wire {

/// Writes a Value Change Dump file for PulseView or GTKWave. Every signal starts high.
class Vcd {
public:
    Vcd(const std::string& path, const Strings& names, Instant start);

    [[nodiscard]] std::optional<std::size_t> signal(std::string_view name) const;

    /// Returns true if the level has changed.
    bool record(std::size_t signal, bool high, Instant at);

    /// Makes the file valid up to the last change. A write error is thrown only once.
    void flush();

private:
    void put(const std::string& text);
    void write_timestamp(std::int64_t tick);

    std::string path_;
    std::unique_ptr<FILE, int (*)(FILE*)> file_;
    Strings names_;
    std::vector<bool> levels_;
    Instant start_;
    std::int64_t tick_ = 0;
    int error_ = 0;
    bool error_reported_ = false;
};

}  // namespace ch45x::wire
