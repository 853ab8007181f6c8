#include "wire/listening_sda.hpp"

#include <sys/epoll.h>

#include <cerrno>

#include "common/system/file.hpp"
#include "wire/device_errors.hpp"

namespace ch45x::wire {
namespace {

class SwitchedLine {
public:
    SwitchedLine(Hardware& hardware, const LineName& name)
        : hardware_(hardware), line_(hardware.find(name)), events_(epoll_create1(EPOLL_CLOEXEC)) {
        if (!events_) {
            throw line_error(name, errno);
        }
    }

    OutputLines& output() {
        if (!output_) {
            gave_edges_ = gives_edges();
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
            if (input_->gives_edges() &&
                epoll_ctl(events_.get(), EPOLL_CTL_ADD, input_->fd(), &readable) < 0) {
                throw line_error(line_.name, errno);
            }
        }
        return *input_;
    }

    [[nodiscard]] bool gives_edges() const { return input_ ? input_->gives_edges() : gave_edges_; }

    /// Stays the same while the requests behind it come and go.
    [[nodiscard]] int fd() const { return events_.get(); }

private:
    Hardware& hardware_;
    Line line_;
    FileDescriptor events_;
    std::unique_ptr<OutputLines> output_;
    std::unique_ptr<InputLine> input_;
    bool gave_edges_ = true;
};

class DataHalf final : public OutputLines {
public:
    explicit DataHalf(std::shared_ptr<SwitchedLine> line) : line_(std::move(line)) {}
    void set(unsigned levels) override { line_->output().set(levels); }
    unsigned get() override { return line_->output().get(); }

private:
    std::shared_ptr<SwitchedLine> line_;
};

class InterruptHalf final : public InputLine {
public:
    explicit InterruptHalf(std::shared_ptr<SwitchedLine> line) : line_(std::move(line)) {}
    bool is_high() override { return line_->input().is_high(); }
    [[nodiscard]] int fd() const override { return line_->fd(); }
    [[nodiscard]] bool gives_edges() const override { return line_->gives_edges(); }
    Edges take_edges() override { return line_->input().take_edges(); }

private:
    std::shared_ptr<SwitchedLine> line_;
};

}  // namespace

ListeningSda listen_on_sda(Hardware& hardware, const LineName& name) {
    const auto line = std::make_shared<SwitchedLine>(hardware, name);
    return {std::make_unique<DataHalf>(line), std::make_unique<InterruptHalf>(line)};
}

}  // namespace ch45x::wire
