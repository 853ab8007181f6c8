#include <algorithm>
#include <thread>

#include "client/cli/verb_context.hpp"
#include "client/verbs/verbs.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

constexpr auto default_expect_timeout = 2s;
constexpr auto expect_poll_period = 20ms;

std::string describe_what_is_shown(const PanelProperties& panel, const std::string& text) {
    if (panel.state == "offline") {
        return fmt::format("is offline ({})", panel.problem);
    }
    if (!panel.dark_because.empty()) {
        return fmt::format("is dark ({})", join(panel.dark_because, ", "));
    }
    if (!text.empty()) {
        return "shows " + quote(text);
    }
    const bool is_blank = std::ranges::all_of(panel.frame, [](Byte segments) { return segments == 0; });
    return is_blank ? "is blank" : "shows no text";
}

}  // namespace

void verb::expect(VerbContext& context) {
    const std::string expected = valid_utf8(join(context.words, " "));
    const std::string field = valid_utf8(context.value("--field"));
    const Instant deadline =
        loop::now() + (context.has("--timeout") ? context.duration("--timeout") : default_expect_timeout);
    bool matches = false;
    std::string shown;
    const auto compare = [&] { std::tie(matches, shown) = context.panel().MatchText(expected, field); };
    // The daemon may be restarting, so its absence is an error only at the deadline.
    while (loop::now() < deadline) {
        if (context.daemon().call_if_running(compare) && matches) {
            return;
        }
        std::this_thread::sleep_for(expect_poll_period);
    }
    compare();
    if (!matches) {
        throw Error(Cause::TimedOut, "expected {}, but the {} {}", quote(expected),
                    field.empty() ? "panel" : "field " + quote(field),
                    describe_what_is_shown(context.panel_properties(), shown));
    }
}

}  // namespace ch45x::client
