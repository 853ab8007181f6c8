#pragma once

#include <map>

#include "wire/hardware.hpp"

namespace ch45x::wire {

/// Half a period of a clock that is no faster than `rate_hz`.
constexpr std::chrono::nanoseconds phase_at(unsigned rate_hz) {
    return std::chrono::nanoseconds(500ms) / rate_hz + 1ns;
}

/// One output line, which other chips may share. Setting the level that it has already costs no call.
class Pin {
public:
    Pin(std::unique_ptr<OutputLines> line, LineName name);

    void set(bool high);
    [[nodiscard]] bool is_high() const;
    [[nodiscard]] const LineName& name() const { return name_; }

    /// Sets both in one call if they were requested together, and otherwise this one first.
    void set_with(bool high, Pin& other, bool other_high);

private:
    friend class PinPool;

    struct Request {
        std::unique_ptr<OutputLines> lines;
        Drive drive = Drive::PushPull;
        Byte levels = 0xff;
        bool known = true;  ///< False once a call has failed.

        void set(Byte wanted);
    };

    Pin(std::shared_ptr<Request> request, unsigned index, LineName name);

    std::shared_ptr<Request> request_;
    unsigned index_ = 0;
    LineName name_;
};

/// Hands out output lines, so that chips and panels that name the same line share one request.
class PinPool {
public:
    explicit PinPool(Hardware& hardware) : hardware_(hardware) {}

    /// Where it can, it requests the lines together.
    std::vector<Pin> take(const std::vector<LineName>& names, Drive drive);

    [[nodiscard]] Hardware& hardware() const { return hardware_; }

private:
    struct Held {
        std::weak_ptr<Pin::Request> request;
        unsigned index = 0;
    };

    Held& entry(const Line& line);

    Hardware& hardware_;
    std::map<std::pair<std::string, unsigned>, Held> held_;
};

}  // namespace ch45x::wire
