#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/types.hpp"
#include "wire/wiring.hpp"

/// The interfaces to GPIO lines and I2C buses, implemented for Linux and by the simulator. Every call throws
/// Cause::Device or Cause::Forbidden if the line or bus cannot be used.
namespace ch45x::wire {

/// A line name, resolved to a GPIO device and an offset.
struct Line {
    std::string device;
    unsigned offset = 0;
    LineName name;
};

enum class Drive { PushPull, OpenDrain };

/// Output lines of one GPIO chip that are set in one call. They start high. Bit N is line N of the request.
class OutputLines {
public:
    virtual ~OutputLines() = default;
    virtual void set(unsigned levels) = 0;
    virtual unsigned get() = 0;
};

struct Edges {
    unsigned count = 0;
    Instant last{};  ///< The timestamp of the newest edge.
};

/// An input with a pull-up. It reports falling edges if its GPIO controller supports that.
///
/// The kernel queues and timestamps an edge when its interrupt handler runs. So an edge may appear after the
/// call that caused it has returned, and edges that are close together may be merged.
class InputLine {
public:
    virtual ~InputLine() = default;
    virtual bool is_high() = 0;

    [[nodiscard]] virtual bool supports_edges() const = 0;

    /// The descriptor is readable while edges are queued. It is valid only if `supports_edges` is true.
    [[nodiscard]] virtual int fd() const = 0;

    /// Returns the queued edges and clears the queue.
    virtual Edges take_edges() = 0;
};

enum class OnNak { Stop, Ignore };

/// SMBus "send byte" and "receive byte". They return false or no value if the adapter stopped at a NAK.
class I2cAdapter {
public:
    virtual ~I2cAdapter() = default;
    virtual bool send(Byte address, Byte data, OnNak on_nak) = 0;
    virtual std::optional<Byte> receive(Byte address, OnNak on_nak) = 0;

    /// Throws if a kernel driver has the address. It sends nothing.
    virtual void check_address(Byte address) = 0;

    /// Whether software generates the clock, so that preemption can pause a frame.
    [[nodiscard]] virtual bool is_bit_banged() const = 0;
};

class Clock {
public:
    virtual ~Clock() = default;
    virtual Instant now() = 0;
    virtual void delay(std::chrono::nanoseconds minimum) = 0;
};

/// A bus or a line that a panel file could name.
struct DeviceInfo {
    std::string name;
    std::string detail;  ///< The adapter name of a bus, or the current user of a line.
};

class Hardware : public Clock {
public:
    virtual Line find(const LineName& name) = 0;
    virtual std::unique_ptr<OutputLines> request_outputs(std::span<const Line> lines, Drive drive) = 0;
    virtual std::unique_ptr<InputLine> request_input(const Line& line) = 0;
    virtual std::unique_ptr<I2cAdapter> open_i2c(const BusName& name) = 0;

    /// The buses of monitor connectors are left out.
    virtual std::vector<DeviceInfo> buses() = 0;
    virtual std::vector<DeviceInfo> lines() = 0;
};

}  // namespace ch45x::wire
