#include "wire/vcd.hpp"

#include <algorithm>
#include <cerrno>

#include "common/error.hpp"
#include "common/system/file.hpp"

namespace ch45x::wire {
namespace {

constexpr auto tick_length = 10ns;

std::string identifier(std::size_t signal) {
    return fmt::format("w{}", signal);
}

}  // namespace

Vcd::Vcd(const std::string& path, const Strings& names, Instant start)
    : path_(path), file_(std::fopen(path.c_str(), "we"), std::fclose), start_(start) {
    if (!file_) {
        throw Error(Cause::Failed, "{}: cannot write the trace ({}); choose another path", path,
                    errno_text(errno));
    }
    put("$version ch45xd $end\n$timescale 10 ns $end\n$scope module ch45x $end\n");
    for (std::string name : names) {
        if (!signal(name)) {
            names_.push_back(lower(name));
            std::replace(name.begin(), name.end(), ' ', '_');
            put(fmt::format("$var wire 1 {} {} $end\n", identifier(names_.size() - 1), name));
        }
    }
    put("$upscope $end\n$enddefinitions $end\n#0\n");
    levels_.assign(names_.size(), true);
    for (std::size_t i = 0; i < names_.size(); ++i) {
        put(fmt::format("1{}\n", identifier(i)));
    }
}

std::optional<std::size_t> Vcd::signal(std::string_view name) const {
    const auto found = std::find(names_.begin(), names_.end(), lower(name));
    return found == names_.end() ? std::nullopt
                                 : std::optional(static_cast<std::size_t>(found - names_.begin()));
}

bool Vcd::record(std::size_t signal, bool high, Instant at) {
    if (levels_[signal] == high) {
        return false;
    }
    levels_[signal] = high;
    // Each change gets its own tick, so that changes keep their order however close together they are.
    write_timestamp(std::max<std::int64_t>((at - start_) / tick_length, tick_ + 1));
    put(fmt::format("{}{}\n", high ? 1 : 0, identifier(signal)));
    return true;
}

void Vcd::flush() {
    // A decoder sees the last edge only if some time follows it.
    write_timestamp(tick_ + 1);
    if (std::fflush(file_.get()) != 0) {
        error_ = errno;
    }
    if (error_ != 0 && !std::exchange(error_reported_, true)) {
        throw Error(Cause::Failed, "{}: the trace is incomplete ({}); free some space", path_,
                    errno_text(error_));
    }
}

void Vcd::put(const std::string& text) {
    if (std::fputs(text.c_str(), file_.get()) == EOF) {
        error_ = errno;
    }
}

void Vcd::write_timestamp(std::int64_t tick) {
    tick_ = tick;
    put(fmt::format("#{}\n", tick));
}

}  // namespace ch45x::wire
