#include <algorithm>
#include <nlohmann/json.hpp>

#include "client/cli/verb_context.hpp"
#include "client/verbs/verbs.hpp"
#include "client/verbs/verify_command.hpp"
#include "common/protocol/prompt_flags.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::client {
namespace {

void check_verify_options(const VerbContext& context) {
    const std::array<std::pair<const char*, const char*>, 4> needs{{{"--verify", "--loop"},
                                                                    {"--tries", "--verify"},
                                                                    {"--tries", "--lock-out"},
                                                                    {"--lock-out", "--tries"}}};
    for (const auto& [option, needed] : needs) {
        if (context.has(option) && !context.has(needed)) {
            throw Error(Cause::Usage, "{} needs {}; see `ch45xctl prompt --help`", option, needed);
        }
    }
    // The shell exits with 0 for an empty command, which is what an unset variable gives.
    if (context.has("--verify") && trim(context.value("--verify")).empty()) {
        throw Error(Cause::Usage, "--verify is empty, and would accept every entry; specify a command");
    }
}

/// Reads entries, and prints each one or the result of its --verify command. It keeps the count of rejections
/// and the end of a lock-out itself, so that a restart of the daemon changes neither.
class PromptCommand {
public:
    explicit PromptCommand(VerbContext& context)
        : context_(context),
          flags_(context.parse_flags(prompt_flag::all())),
          lock_out_(flags_.take(prompt_flag::lock_out)) {
        check_verify_options(context);
        if (context.has("--tries")) {
            tries_ = parse_whole_number("--tries", context.value("--tries"), 1,
                                        std::numeric_limits<std::int32_t>::max());
        }
    }

    void handle_next_entry() {
        const std::string digits = read_entry();
        if (context_.has("--verify")) {
            verify(digits);
        } else {
            context_.print(digits, {{"digits", digits}});
        }
    }

private:
    std::string read_entry() {
        RawOptions options = flags_.data();
        // The option is sent even if the time has passed, because it also drops the entries that wait.
        if (locked_until_) {
            const auto remaining = std::chrono::ceil<std::chrono::milliseconds>(*locked_until_ - loop::now());
            options[prompt_flag::lock_out.key()] = std::int64_t{std::max(remaining, 1ms).count()};
        }
        std::string digits;
        context_.daemon()
            .object(context_.panel_path())
            ->callMethod("PromptWith")
            .onInterface(bus::keypad)
            .withTimeout(DaemonClient::no_timeout)
            .withArguments(bus::to_variant_map(options))
            .storeResultsTo(digits);
        locked_until_.reset();
        return digits;
    }

    void verify(const std::string& digits) {
        const bool accepted = is_accepted(digits);
        print_result(accepted ? "accepted" : "rejected");
        rejections_ = accepted ? 0 : rejections_ + 1;
        if (rejections_ == tries_) {
            rejections_ = 0;
            print_result("locked");
            locked_until_ = loop::now() + *lock_out_;
        }
    }

    [[nodiscard]] bool is_accepted(const std::string& digits) const {
        try {
            return run_verify_command(context_.value("--verify"), digits);
        } catch (const Error& error) {
            print_error("ch45xctl: " + printable(error.what()));
            return false;
        }
    }

    void print_result(const char* result) const { context_.print(result, {{"result", result}}); }

    VerbContext& context_;
    Flags flags_;
    std::optional<std::chrono::milliseconds> lock_out_;
    std::optional<std::int64_t> tries_;
    std::int64_t rejections_ = 0;
    std::optional<Instant> locked_until_;
};

}  // namespace

void verb::prompt(VerbContext& context) {
    PromptCommand command(context);
    context.panel_path();  // Fails at once if there is no daemon or no panel.
    if (!context.has("--loop")) {
        command.handle_next_entry();
        return;
    }
    context.daemon().retry_across_restart(
        [&](bool is_retry) {
            if (is_retry) {
                print_error(
                    "ch45xctl: ch45xd was restarted; keys pressed during the restart were lost, or other "
                    "programs received them");
            }
            while (true) {
                command.handle_next_entry();
            }
        },
        std::nullopt);
}

}  // namespace ch45x::client
