#include "client/verbs/pipe.hpp"
#include "client/verbs/verbs.hpp"
#include "common/protocol/led_flags.hpp"
#include "common/protocol/led_states.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

// An empty line is skipped. Any other line that is not a state is reported, and leaves the LED as it is.
void send_led_line(InputPipe& pipe, const std::string& line) {
    const std::string state(trim(line));
    if (state.empty()) {
        return;
    }
    try {
        parse_enum("an LED", state, led_states);
    } catch (const Error& error) {
        pipe.report(error);
        return;
    }
    pipe.send(state);
}

}  // namespace

void verb::led(VerbContext& context) {
    const Flags flags = context.parse_flags(led_flag::all());
    const auto set_state = [&](const std::string& state, const RawOptions& options) {
        context.panel().SetLedWith(valid_utf8(context.words[0]), valid_utf8(state),
                                   bus::to_variant_map(options));
    };
    if (context.words[1] == "-") {
        // The daemon itself restores a state that has no end.
        const bool has_end = flags.has(led_flag::lifetime) || flags.has(led_flag::tied);
        InputPipe pipe(context, flags.data(),
                       has_end ? InputPipe::AfterRestart::SendAgain : InputPipe::AfterRestart::DoNothing,
                       set_state);
        pipe.for_each_line([&](const std::string& line) { send_led_line(pipe, line); });
    } else if (flags.has(led_flag::tied)) {
        throw Error(Cause::Usage,
                    "a tied LED state would end as soon as this command exits; use --tied with `led NAME -`, "
                    "or use --for");
    } else {
        set_state(context.words[1], flags.data());
    }
}

}  // namespace ch45x::client
