#include "wire/sda_interrupt.hpp"

#include <sys/epoll.h>

#include <cerrno>

#include "common/system/file.hpp"
#include "wire/device_errors.hpp"

namespace ch45x::wire {
namespace {

class BidirectionalLine {
public:
    BidirectionalLine(Hardware& hardware, const LineName& name)
        : hardware_(hardware), line_(hardware.find(name)), events_(epoll_create1(EPOLL_CLOEXEC)) {
        if (!events_) {
            throw line_error(name, errno);
        }
    }

    OutputLines& output() {
        if (!output_) {
            edges_supported_ = supports_edges();
            input_.reset();
            output_ = hardware_.request_outputs({&line_, 1}, Drive::OpenDrain);
        }
        return *output_;
    }

    InputLine& input() {
        if (!input_) {
            output_.reset();
            input_ = hardware_.request_input(line_);
            epoll_event readable{};
            readable.events = EPOLLIN;
            if (input_->supports_edges() &&
                epoll_ctl(events_.get(), EPOLL_CTL_ADD, input_->fd(), &readable) < 0) {
                throw line_error(line_.name, errno);
            }
        }
        return *input_;
    }

    [[nodiscard]] bool supports_edges() const { return input_ ? input_->supports_edges() : edges_supported_; }

    /// An epoll descriptor, which stays valid when the line is requested again.
    [[nodiscard]] int fd() const { return events_.get(); }

private:
    Hardware& hardware_;
    Line line_;
    FileDescriptor events_;
    std::unique_ptr<OutputLines> output_;
    std::unique_ptr<InputLine> input_;
    bool edges_supported_ = true;
};

class SdaOutput final : public OutputLines {
public:
    explicit SdaOutput(std::shared_ptr<BidirectionalLine> line) : line_(std::move(line)) {}
    void set(unsigned levels) override { line_->output().set(levels); }
    unsigned get() override { return line_->output().get(); }

private:
    std::shared_ptr<BidirectionalLine> line_;
};

class SdaInput final : public InputLine {
public:
    explicit SdaInput(std::shared_ptr<BidirectionalLine> line) : line_(std::move(line)) {}
    bool is_high() override { return line_->input().is_high(); }
    [[nodiscard]] int fd() const override { return line_->fd(); }
    [[nodiscard]] bool supports_edges() const override { return line_->supports_edges(); }
    Edges take_edges() override { return line_->input().take_edges(); }

private:
    std::shared_ptr<BidirectionalLine> line_;
};

}  // namespace

SdaWithInterrupt open_sda_with_interrupt(Hardware& hardware, const LineName& name) {
    const auto line = std::make_shared<BidirectionalLine>(hardware, name);
    return {std::make_unique<SdaOutput>(line), std::make_unique<SdaInput>(line)};
}

}  // namespace ch45x::wire
