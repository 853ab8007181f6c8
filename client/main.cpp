#include "client/cli/verb_context.hpp"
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

int run(const Strings& arguments) {
    try {
        if (!arguments.empty() && arguments.front() == "--complete") {
            print_completions({arguments.begin() + 1, arguments.end()});
        } else if (const auto invocation = parse_command_line(arguments)) {
            VerbContext context(*invocation);
            invocation->verb->run(context);
            return context.exit_status;
        }
        return 0;
    } catch (const sdbus::Error& error) {
        throw to_error(error, split_arguments(arguments).has("--user"));
    }
}

int report(std::string_view message, Cause cause) {
    print_error("ch45xctl: " + printable(message));
    return exit_status(cause);
}

}  // namespace
}  // namespace ch45x::client

int main(int argc, char** argv) {
    try {
        return ch45x::client::run({argv + 1, argv + argc});
    } catch (const ch45x::Error& error) {
        return ch45x::client::report(error.what(), error.cause());
    } catch (const std::exception& error) {
        return ch45x::client::report(error.what(), ch45x::Cause::Failed);
    }
}
