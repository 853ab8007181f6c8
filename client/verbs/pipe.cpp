#include "client/verbs/pipe.hpp"

#include <poll.h>
#include <unistd.h>

#include <thread>

#include "client/cli/lines.hpp"
#include "common/protocol/flags.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

bool has_input() {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    return poll(&input, 1, 0) != 0;
}

class Pipe {
public:
    Pipe(Session& session, ContentKind kind, const Flags& flags)
        : session_(session), kind_(kind), flags_(flags) {
        session.panel();
        // The daemon restores the base layer itself, and somebody else may have written that since.
        const bool is_base = flags[flag::layer] == "base" ||
                             !(flags.has(flag::layer) || flags.has(flag::priority) ||
                               flags.has(flag::lifetime) || flags.has(flag::passes) || flags.has(flag::tied));
        // Nobody knows what is left of a message that is queued, or that goes by passes.
        if (!is_base && !flags.has(flag::queue) && !flags.has(flag::passes)) {
            session.daemon().follow([this](bool running) { lost_ = running; }, std::nullopt);
        }
    }

    void run() {
        Lines input(STDIN_FILENO, limits::text_bytes, [this] { wait_for_input(); });
        while (const auto line = input.next()) {
            if (kind_ == ContentKind::Number) {
                take_reading(*line);
            } else if (line->size() > limits::text_bytes) {
                complain({Cause::LimitExceeded, "a line has more than {} bytes, and is left out; shorten it",
                          limits::text_bytes});
            } else {
                take(*line);
            }
        }
        if (failures_ > 0) {
            throw Error(Cause::Failed, "{} of the lines were not shown as they came", failures_);
        }
    }

private:
    struct Line {
        std::string text;
        Instant came;
    };

    void take(const std::string& line) {
        last_ = {line, now()};
        show(line, flags_.data());
    }

    // If the dashes are refused too, the fault was not the line's.
    void take_reading(const std::string& line) {
        try {
            take(line);
            bad_reading_.clear();
        } catch (const Error& problem) {
            if (problem.cause() != Cause::InvalidArgument && problem.cause() != Cause::LimitExceeded) {
                throw;
            }
            take("nan");
            if (std::exchange(bad_reading_, problem.what()) != problem.what()) {
                print_error("ch45xctl: dashes are shown, since " + printable(bad_reading_));
            }
        }
    }

    void wait_for_input() {
        std::array sources{pollfd{STDIN_FILENO, POLLIN, 0}};
        do {
            session_.daemon().wait(std::nullopt, sources);
            if (std::exchange(lost_, false) && last_) {
                show_again(*last_);
            }
        } while (!has_input());
    }

    // A line with a lifetime gets what is left of it.
    void show_again(const Line& line) {
        RawOptions options = flags_.data();
        if (const auto lifetime = flags_[flag::lifetime]) {
            const std::int64_t left = (line.came + *lifetime - now()) / 1ms;
            if (left <= 0) {
                return;
            }
            options[flag::lifetime.key()] = left;
        }
        show(line.text, options);
    }

    // A line is worth waiting with while the daemon restarts.
    void show(const std::string& text, const RawOptions& options) {
        const Instant end = now() + Daemon::grace;
        while (true) {
            try {
                session_.show(kind_, text, options);
                complaint_.clear();
                return;
            } catch (const Error& problem) {
                const bool too_many =
                    problem.cause() == Cause::LimitExceeded && (kind_ == ContentKind::Text || text == "nan");
                if (problem.cause() == Cause::Offline || problem.cause() == Cause::Replaced || too_many) {
                    complain(problem);
                    return;
                }
                if (problem.cause() != Cause::NoDaemon || now() > end) {
                    throw;
                }
            }
            std::this_thread::sleep_for(200ms);
        }
    }

    void complain(const Error& problem) {
        ++failures_;
        if (std::exchange(complaint_, problem.what()) != problem.what()) {
            print_error("ch45xctl: " + printable(complaint_));
        }
    }

    Session& session_;
    ContentKind kind_;
    const Flags& flags_;
    std::optional<Line> last_;
    bool lost_ = false;  ///< A new daemon has come, which has no layer of ours.
    std::string complaint_;
    std::string bad_reading_;
    unsigned failures_ = 0;
};

}  // namespace

void show_each_line(Session& session, ContentKind kind, const Flags& flags) {
    Pipe(session, kind, flags).run();
}

}  // namespace ch45x::client
