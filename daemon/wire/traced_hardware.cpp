#include "wire/traced_hardware.hpp"

namespace ch45x::wire {

/// Registers a function that samples a line, for the lifetime of this object.
class TracedHardware::Probe {
public:
    Probe(TracedHardware& trace, std::function<void()> sample)
        : trace_(trace), position_(trace.probes_.insert(trace.probes_.end(), std::move(sample))) {}
    Probe(const Probe&) = delete;
    Probe& operator=(const Probe&) = delete;
    ~Probe() { trace_.probes_.erase(position_); }

private:
    TracedHardware& trace_;
    std::list<std::function<void()>>::iterator position_;
};

class TracedHardware::Outputs final : public OutputLines {
public:
    Outputs(TracedHardware& trace, std::span<const Line> lines, Drive drive)
        : trace_(trace), inner_(trace.inner_.request_outputs(lines, drive)) {
        for (const Line& line : lines) {
            signals_.push_back(trace.dump_.signal(line.name.text()));
        }
        if (drive == Drive::OpenDrain) {
            probe_.emplace(trace, [this] { record(inner_->get()); });
        }
    }

    void set(unsigned levels) override {
        trace_.sample();
        inner_->set(levels);
        if (!probe_) {
            record(levels);
        }
        trace_.sample();
    }

    unsigned get() override { return inner_->get(); }

private:
    void record(unsigned levels) {
        for (unsigned i = 0; i < signals_.size(); ++i) {
            trace_.record(signals_[i], has_bit(levels, i));
        }
    }

    TracedHardware& trace_;
    std::unique_ptr<OutputLines> inner_;
    std::vector<std::optional<std::size_t>> signals_;
    std::optional<Probe> probe_;
};

class TracedHardware::Input final : public InputLine {
public:
    Input(TracedHardware& trace, const Line& line)
        : trace_(trace),
          inner_(trace.inner_.request_input(line)),
          signal_(trace.dump_.signal(line.name.text())),
          probe_(trace, [this] { is_high(); }) {}

    bool is_high() override {
        const bool high = inner_->is_high();
        trace_.record(signal_, high);
        return high;
    }

    [[nodiscard]] int fd() const override { return inner_->fd(); }
    [[nodiscard]] bool supports_edges() const override { return inner_->supports_edges(); }
    Edges take_edges() override { return inner_->take_edges(); }

private:
    TracedHardware& trace_;
    std::unique_ptr<InputLine> inner_;
    std::optional<std::size_t> signal_;
    Probe probe_;
};

std::unique_ptr<OutputLines> TracedHardware::request_outputs(std::span<const Line> lines, Drive drive) {
    return std::make_unique<Outputs>(*this, lines, drive);
}

std::unique_ptr<InputLine> TracedHardware::request_input(const Line& line) {
    return std::make_unique<Input>(*this, line);
}

void TracedHardware::record(std::optional<std::size_t> signal, bool high) {
    if (signal && dump_.record(*signal, high, now())) {
        on_change_();
    }
}

void TracedHardware::sample() {
    for (const auto& probe : probes_) {
        probe();
    }
}

}  // namespace ch45x::wire
