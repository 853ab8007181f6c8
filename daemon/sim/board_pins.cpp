#include <cerrno>

#include "sim/board.hpp"
#include "wire/device_errors.hpp"

namespace ch45x::sim {
namespace {

void claim(Net& net, const wire::LineName& name) {
    if (std::exchange(net.requested, true)) {
        throw wire::line_error(name, EBUSY, "ch45xd");
    }
}

}  // namespace

void Board::begin_call(const Net& net, const wire::LineName& name) {
    if (const int error_number = begin_call()) {
        throw wire::line_error(name, error_number);
    }
    if (call_cost > 0ns) {
        wire_time_ += call_cost;
        for (const Instant end = BootClock::now() + call_cost; BootClock::now() < end;) {
        }
    }
    for (const Terminal& terminal : net.terminals) {
        if (const Faults::Device device = terminal.module->faults.device; device != Faults::Device::Ok) {
            throw wire::line_error(name, device == Faults::Device::Busy ? EBUSY : ENOENT, "simulated-rival");
        }
        terminal.module->check_timeout(wire_time_);
    }
}

void Board::drive(Net& net, bool high) {
    const bool before = net.is_high();
    net.host_high = high;
    if (net.is_high() == before) {
        return;
    }
    // Every chip samples its other line (data or clock) before any chip reacts to the edge.
    std::vector<bool> other_levels;
    for (const auto& [module, role] : net.terminals) {
        const Attachment& attachment = modules_.at(module);
        other_levels.push_back((role == Role::Clock ? attachment.data : attachment.clock)->is_high());
    }
    for (std::size_t i = 0; i < net.terminals.size(); ++i) {
        const auto [module, role] = net.terminals[i];
        if (role == Role::Clock) {
            module->on_clock(high, other_levels[i], wire_time_);
        } else if (role == Role::Data) {
            module->on_data(high, other_levels[i], wire_time_);
        } else if (role == Role::Load) {
            module->on_load(high, wire_time_);
        }
        settle(*module, wire_time_);
    }
}

class Board::Outputs final : public wire::OutputLines {
public:
    explicit Outputs(Board& board) : board_(board) {}
    Outputs(const Outputs&) = delete;
    Outputs& operator=(const Outputs&) = delete;

    // Released lines rise slowly through their pull-ups.
    ~Outputs() override {
        for (const auto& [net, name] : lines_) {
            board_.delay(2us);
            board_.drive(*net, true);
            board_.delay(2us);
            net->requested = false;
        }
    }

    void add(const wire::LineName& name, wire::Drive drive) {
        Net& net = board_.net(name);
        board_.begin_call(net, name);
        claim(net, name);
        lines_.emplace_back(&net, name);
        for (const auto& [module, role] : net.terminals) {
            if (role == Role::Data && drive == wire::Drive::PushPull &&
                module->spec().wiring.kind == wire::Kind::TwoLines) {
                module->record.violate("the host drove SDA high");
            }
        }
    }

    void set(unsigned levels) override {
        board_.begin_call(*lines_.front().first, lines_.front().second);
        for (unsigned i = 0; i < lines_.size(); ++i) {
            board_.drive(*lines_[i].first, has_bit(levels, i));
        }
    }

    unsigned get() override {
        board_.begin_call(*lines_.front().first, lines_.front().second);
        Byte levels = 0;
        for (unsigned i = 0; i < lines_.size(); ++i) {
            levels = with_bit(levels, i, lines_[i].first->is_high());
        }
        return levels;
    }

private:
    Board& board_;
    std::vector<std::pair<Net*, wire::LineName>> lines_;
};

class Board::Input final : public wire::InputLine {
public:
    Input(Board& board, const wire::LineName& name) : board_(board), net_(board.net(name)), name_(name) {
        board_.begin_call(net_, name_);
        claim(net_, name_);
        net_.listen(true);
    }
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;

    ~Input() override {
        net_.listen(false);
        net_.requested = false;
    }

    bool is_high() override {
        board_.begin_call(net_, name_);
        return net_.sample();
    }

    [[nodiscard]] int fd() const override { return net_.fd(); }

    [[nodiscard]] bool supports_edges() const override { return net_.supports_edges(); }

    wire::Edges take_edges() override {
        board_.begin_call(net_, name_);
        net_.settle(board_.uptime());
        const wire::Edges edges = net_.take_edges(board_.wire_time_);
        net_.settle(board_.uptime());
        return edges;
    }

private:
    Board& board_;
    Net& net_;
    wire::LineName name_;
};

std::unique_ptr<wire::OutputLines> Board::request_outputs(std::span<const wire::Line> lines,
                                                          wire::Drive drive) {
    auto outputs = std::make_unique<Outputs>(*this);
    for (const wire::Line& line : lines) {
        outputs->add(line.name, drive);
    }
    return outputs;
}

std::unique_ptr<wire::InputLine> Board::request_input(const wire::Line& line) {
    return std::make_unique<Input>(*this, line.name);
}

}  // namespace ch45x::sim
