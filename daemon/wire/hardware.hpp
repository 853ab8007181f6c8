#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/types.hpp"
#include "wire/wiring.hpp"

/// The two seams, pins and I2C frames. Linux stands behind them, or the simulator.
/// Every call throws Cause::Device, or Cause::Forbidden, if the line or bus cannot be used.
namespace ch45x::wire {

/// A line that has been found.
struct Line {
    std::string device;
    unsigned offset = 0;
    LineName name;
};

enum class Drive { PushPull, OpenDrain };

/// Outputs of one GPIO chip that change in one call. They start high. Bit N is the Nth line.
class OutputLines {
public:
    virtual ~OutputLines() = default;
    virtual void set(unsigned levels) = 0;
    virtual unsigned get() = 0;
};

struct Edges {
    unsigned count = 0;
    Instant last{};
};

/// An input with a pull-up that reports its falling edges, if its controller can.
///
/// The kernel queues and stamps an edge when its handler runs. So the edge may turn up after the call that
/// caused it has returned, and edges that are close together may count as one.
class InputLine {
public:
    virtual ~InputLine() = default;
    virtual bool is_high() = 0;

    [[nodiscard]] virtual bool gives_edges() const = 0;

    /// Readable while edges are queued. Only for a line that gives them.
    [[nodiscard]] virtual int fd() const = 0;

    /// Empties the queue.
    virtual Edges take_edges() = 0;
};

enum class OnNak { Stop, GoOn };

/// SMBus "send byte" and "receive byte". No value, or false, means that the adapter stopped at a NAK.
class I2cAdapter {
public:
    virtual ~I2cAdapter() = default;
    virtual bool send(Byte address, Byte data, OnNak on_nak) = 0;
    virtual std::optional<Byte> receive(Byte address, OnNak on_nak) = 0;

    /// The processor makes its clock, and can be preempted in mid-frame.
    [[nodiscard]] virtual bool is_bit_banged() const = 0;
};

class Clock {
public:
    virtual ~Clock() = default;
    virtual Instant now() = 0;
    virtual void delay(std::chrono::nanoseconds least) = 0;
};

/// A bus or a line that a panel file could name.
struct DeviceInfo {
    std::string name;
    std::string detail;  ///< A bus's adapter, or who holds a line.
};

class Hardware : public Clock {
public:
    virtual Line find(const LineName& name) = 0;
    virtual std::unique_ptr<OutputLines> request_outputs(std::span<const Line> lines, Drive drive) = 0;
    virtual std::unique_ptr<InputLine> request_input(const Line& line) = 0;
    virtual std::unique_ptr<I2cAdapter> open_i2c(const BusName& name) = 0;

    /// Without those of display connectors.
    virtual std::vector<DeviceInfo> buses() = 0;
    virtual std::vector<DeviceInfo> lines() = 0;
};

}  // namespace ch45x::wire
