#include "client/cli/session.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

int exit_status(Cause cause) {
    if (cause == Cause::TimedOut) {
        return 124;
    }
    return cause == Cause::Usage ? 2 : 1;
}

void run(const Strings& arguments) {
    if (!arguments.empty() && arguments.front() == "--complete") {
        complete({arguments.begin() + 1, arguments.end()});
    } else if (const auto invocation = parse_command_line(arguments)) {
        Session session(*invocation);
        invocation->verb->run(session);
    }
}

int report(std::string_view problem, Cause cause) {
    print_error("ch45xctl: " + printable(problem));
    return exit_status(cause);
}

}  // namespace
}  // namespace ch45x::client

int main(int argc, char** argv) {
    try {
        ch45x::client::run({argv + 1, argv + argc});
        return 0;
    } catch (const ch45x::Error& problem) {
        return ch45x::client::report(problem.what(), problem.cause());
    } catch (const std::exception& problem) {
        return ch45x::client::report(problem.what(), ch45x::Cause::Failed);
    }
}
