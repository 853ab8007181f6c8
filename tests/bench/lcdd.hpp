#pragma once

#include "tests/support/sandbox.hpp"

namespace ch45x::test {

/// Runs LCDproc's server on the loopback address, with its text driver and its default frame rate.
class Lcdd {
public:
    explicit Lcdd(const Sandbox& sandbox);

    /// Returns once the driver has printed a frame with `text` in it.
    void show(const std::string& text);

private:
    FileDescriptor frames_;
    std::unique_ptr<Process> server_;
    FileDescriptor socket_;
};

}  // namespace ch45x::test
