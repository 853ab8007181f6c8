#pragma once

#include <map>

#include "wire/hardware.hpp"

namespace ch45x::wire {

/// Returns half a clock period, rounded up so that the clock is no faster than `rate_hz`.
constexpr std::chrono::nanoseconds half_period(unsigned rate_hz) {
    return std::chrono::nanoseconds(500ms) / rate_hz + 1ns;
}

/// One output line, which several chips may share. Setting it to its current level makes no GPIO call.
class Pin {
public:
    Pin(std::unique_ptr<OutputLines> line, LineName name);

    void set(bool high);
    [[nodiscard]] bool is_high() const;
    [[nodiscard]] const LineName& name() const { return name_; }

    /// Sets two pins in one call if they were requested together. Otherwise it sets this pin first.
    void set_with(bool high, Pin& other, bool other_high);

private:
    friend class PinPool;

    struct Request {
        std::unique_ptr<OutputLines> lines;
        Drive drive = Drive::PushPull;
        Byte levels = 0xff;
        bool known = true;  ///< False after a failed call, when `levels` may be wrong.

        void set(Byte wanted);
    };

    Pin(std::shared_ptr<Request> request, unsigned index, LineName name);

    std::shared_ptr<Request> request_;
    unsigned index_ = 0;
    LineName name_;
};

/// Provides output lines. Chips and panels that name the same line share one kernel request.
class PinPool {
public:
    explicit PinPool(Hardware& hardware) : hardware_(hardware) {}

    /// New lines of the same GPIO chip are requested together.
    std::vector<Pin> take(const std::vector<LineName>& names, Drive drive);

    [[nodiscard]] Hardware& hardware() const { return hardware_; }

private:
    struct Entry {
        std::weak_ptr<Pin::Request> request;
        unsigned index = 0;
    };

    Entry& entry(const Line& line) { return entries_[{line.device, line.offset}]; }

    Hardware& hardware_;
    std::map<std::pair<std::string, unsigned>, Entry> entries_;
};

}  // namespace ch45x::wire
