#include <unistd.h>

#include <thread>

#include "client/lines.hpp"
#include "client/session.hpp"
#include "client/verbs.hpp"
#include "common/arguments.hpp"
#include "common/file.hpp"
#include "common/limits.hpp"
#include "common/refusals.hpp"
#include "common/utf8.hpp"

namespace ch45x::client {
namespace {

/// The layer that the flags ask for.
class Target {
public:
    explicit Target(Session& session)
        : session_(session),
          name_(session.value("--layer")),
          lifetime_(session.milliseconds("--for")),
          tied_(session.has("--tied")) {
        using Limits = std::numeric_limits<std::int32_t>;
        if (session.has("--priority")) {
            priority_ = static_cast<std::int32_t>(
                whole_number("the priority", session.value("--priority"), Limits::min(), Limits::max()));
        }
        if (session.has("--layer") && name_.empty()) {
            throw Error(Cause::Usage, "--layer needs a name; give one, or leave it out");
        }
        // What lasts needs a name, by which the next command finds it.
        if (name_.empty() && tied_) {
            name_ = fmt::format("pipe-{}", getpid());
        } else if (name_.empty() && priority_ && lifetime_ == 0) {
            name_ = fmt::format("priority-{}{}", *priority_,
                                geteuid() == 0 ? "" : fmt::format("-user-{}", geteuid()));
        }
    }

    void write(const char* member, const std::vector<Argument>& arguments = {}) {
        session_.daemon().call(open(), bus::display, member, arguments);
    }

private:
    std::string open() {
        if (name_.empty() && lifetime_ == 0) {
            return session_.panel();
        }
        return (priority_ ? session_.call(bus::panel, "OpenLayer", {name_, *priority_, lifetime_, tied_})
                          : session_.call(bus::panel, "UseLayer", {name_, lifetime_, tied_}))
            .at(0);
    }

    Session& session_;
    std::string name_;
    std::optional<std::int32_t> priority_;
    std::uint32_t lifetime_;
    bool tied_;
};

// A line is worth waiting with while the daemon restarts.
void write_patiently(Target& target, const std::string& line, const std::string& align) {
    const Instant end = std::chrono::steady_clock::now() + Daemon::grace;
    while (true) {
        try {
            target.write("SetAlignedText", {line, align});
            return;
        } catch (const Error& problem) {
            if (problem.cause() != Cause::NoDaemon || std::chrono::steady_clock::now() > end) {
                throw;
            }
        }
        std::this_thread::sleep_for(200ms);
    }
}

void follow_input(Session& session, Target& target) {
    session.panel();
    Lines input(STDIN_FILENO, limits::text_bytes);
    std::string complaint;
    unsigned failures = 0;
    while (const auto line = input.next()) {
        try {
            if (line->size() > limits::text_bytes) {
                throw Error(Cause::LimitExceeded,
                            "a line has more than {} bytes, and is left out; shorten it", limits::text_bytes);
            }
            write_patiently(target, *line, session.value("--align"));
            complaint.clear();
        } catch (const Error& problem) {
            if (problem.cause() != Cause::Offline && problem.cause() != Cause::LimitExceeded) {
                throw;
            }
            ++failures;
            if (std::exchange(complaint, problem.what()) != problem.what()) {
                print_error("ch45xctl: " + printable(complaint));
            }
        }
    }
    if (failures > 0) {
        throw Error(Cause::Failed, "{} of the lines were not shown as they came", failures);
    }
}

}  // namespace

void verb::text(Session& session) {
    Target target(session);
    if (session.words() == Strings{"-"}) {
        follow_input(session, target);
    } else if (session.has("--tied")) {
        throw Error(Cause::Usage,
                    "a tied layer would be gone at once; use --tied with `text -`, or use --for");
    } else {
        target.write("SetAlignedText", {join(session.words(), " "), session.value("--align")});
    }
}

void verb::set_digit(Session& session) {
    Target(session).write("SetDigit",
                          {unsigned_number("the position", session.words()[0]), session.words()[1]});
}

void verb::number(Session& session) {
    Strings format;
    if (session.has("--decimals")) {
        format.push_back(
            fmt::format("decimals={}", unsigned_number("--decimals", session.value("--decimals"))));
    }
    if (session.has("--align")) {
        format.push_back("align=" + session.value("--align"));
    }
    for (const std::string name : {"zero-pad", "hex"}) {
        if (session.has("--" + name)) {
            format.push_back(name);
        }
    }
    Target(session).write("SetNumber", {session.words()[0], join(format, " ")});
}

void verb::segments(Session& session) {
    Arguments words(join(session.words(), " "));
    Bytes bytes;
    while (words.left() > 0) {
        bytes.push_back(words.hex("a byte of segments"));
    }
    Target(session).write("SetSegments", {bytes});
}

void verb::clock(Session& session) {
    // As `date` writes it.
    const std::string format = join(session.words(), "");
    Target(session).write("SetClock", {format.starts_with("+%") ? format.substr(1) : format});
}

void verb::bar(Session& session) {
    std::string word(trim(session.words()[0]));
    std::ranges::replace(word, ',', '.');
    const std::optional<double> percent = parse_real(without_percent_sign(word));
    if (!percent) {
        throw no_percentage(Cause::Usage, session.words()[0]);
    }
    Target(session).write("SetBar", {*percent});
}

void verb::image(Session& session) {
    const std::string& path = session.words()[0];
    Target target(session);
    const std::string picture = read_file(path == "-" ? "/dev/stdin" : path, limits::picture_bytes);
    target.write("SetImage", {Bytes(picture.begin(), picture.end())});
}

void verb::clear(Session& session) {
    Target(session).write("Clear");
}

}  // namespace ch45x::client
