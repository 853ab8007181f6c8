#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "client/bring_up/run_program.hpp"
#include "client/bring_up/setup/final_check.hpp"
#include "client/bring_up/setup/simulated_module.hpp"
#include "client/bring_up/setup/steps.hpp"
#include "client/icons/icon_names.hpp"
#include "client/verbs/verbs.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

namespace fs = std::filesystem;

// With `ch45xd --name`, this differs from the name of the file.
std::optional<std::string> name_of_only_panel(const ManagerProperties& manager) {
    if (!manager.panels.empty()) {
        return manager.panels.front();
    }
    return manager.broken.empty() ? std::nullopt : std::optional(manager.broken.begin()->first);
}

/// All tests use a trial panel, which disappears when this process ends, and the file is written last. So
/// nothing changes if setup is interrupted.
class SetupWizard final : public DisplayObserver {
public:
    explicit SetupWizard(VerbContext& context) : context_(context), daemon_(context.daemon()) {}

    void run() {
        choose_file();
        console_.print_paragraph(
            "At any question, type undo to change your last answer, or press Ctrl-C to quit without changing "
            "anything.");
        console_.with_undo([this] { ask_all_questions(); });
        finish();
    }

    void ask(const Bytes& digs, const DisplayQuestion& question, const AnswerHandler& handler) override {
        daemon_.display(trial_path_).SetSegments(digs);
        draw_simulation();
        console_.ask({question.text}, handler);
    }

    void inform(std::string_view text) override {
        const bool is_diagram = text.find('\n') != std::string_view::npos;
        if (is_diagram) {
            console_.print(text);
        } else {
            console_.print_paragraph(text);
        }
    }

private:
    void ask_all_questions() {
        chip_ = choose_working_chip();
        simulated_ = is_simulated(daemon_, trial_path_);
        if (context_.has("--scrambled") && !simulated_) {
            throw Error(Cause::Usage,
                        "--scrambled requires a daemon started with --simulate; remove the option");
        }
        drivable_ = daemon_.panel(trial_path_).Segments();
        wiring_ = detect_display_wiring(drivable_, *this);
        keys_.clear();
        if (chip_.can_scan_keys) {
            try_panel(file_text() + "\n[keys]\n");
            KeyQueue events(daemon_, trial_path_);
            keys_ = name_keys(events, console_, daemon_.keypad(trial_path_).ScannedDigs());
        }
        try_panel(file_text());
        console_.print(fmt::format("\n{}", file_text()));
        if (!confirm_result()) {
            throw Error(Cause::Cancelled, "nothing was changed");
        }
    }

    [[nodiscard]] std::string file_text(const std::string& start_text = "") const {
        return format_chip_table(chip_.settings) + format_display_table(wiring_, drivable_, start_text) +
               format_keys_table(keys_);
    }

    bool confirm_result() {
        const std::vector<CheckPicture> pictures = make_check_pictures(wiring_);
        const auto show = [&](const CheckPicture& picture) {
            daemon_.display(trial_path_).SetText(picture.digits);
            for (const std::string& led : pictures.front().leds) {
                daemon_.panel(trial_path_)
                    .SetLed(led, std::ranges::count(picture.leds, led) > 0 ? "on" : "off");
            }
        };
        show(pictures.front());
        draw_simulation();
        console_.print_paragraph(fmt::format(
            "The display should show {} now.{}", pictures.front().description,
            pictures.size() > 1
                ? " Then it shows the following, one at a time. Please check all of them before you answer:"
                : ""));
        for (const CheckPicture& picture : std::span(pictures).subspan(1)) {
            console_.print("  " + picture.description);
            if (simulated_) {
                show(picture);
                draw_simulation();
            }
        }
        show(pictures.front());
        std::size_t shown = 0;
        return console_.confirm(fmt::format("Save this as {}?", file_.string()), true,
                                [&] { show(pictures[++shown % pictures.size()]); });
    }

    // Simulated chips have no real display, so it is drawn in the terminal.
    void draw_simulation() {
        console_.print("");
        if (simulated_) {
            console_.print(draw_module(daemon_.simulator(trial_path_).Lit(), context_.has("--scrambled")));
        }
    }

    void choose_file() {
        const ManagerProperties manager = daemon_.manager_properties();
        const fs::path config = manager.config_path;
        const bool is_single_file = fs::is_regular_file(config);
        name_ = is_single_file ? name_of_only_panel(manager).value_or(config.stem().string()) : "front";
        if (context_.has("--panel")) {
            const std::string wanted = context_.value("--panel");
            check_name("a panel", wanted);
            if (wanted.find('/') != std::string::npos || wanted.starts_with('.') ||
                (is_single_file && wanted != name_)) {
                throw Error(Cause::Usage,
                            "ch45xd would not read a panel named {} from {}; choose another name",
                            quote(wanted), config.string());
            }
            name_ = wanted;
        }
        file_ = is_single_file ? config : config / (name_ + ".toml");
        std::error_code ignored;
        if (fs::create_directory(file_.parent_path(), ignored)) {
            // The daemon runs as another user, and must be able to read the folder whatever the umask is.
            fs::permissions(file_.parent_path(), fs::perms{0755}, ignored);
        }
        if (access(file_.parent_path().c_str(), W_OK) != 0) {
            throw Error(Cause::AccessDenied, "cannot write to {} ({}); run this with sudo",
                        file_.parent_path().string(), errno_text(errno));
        }
        if (exists(file_) && !context_.has("--force") &&
            !console_.confirm(fmt::format("{} exists. Replace it when setup finishes?", file_.string()),
                              false)) {
            throw Error(Cause::Cancelled, "nothing was changed; use --panel NAME to set up another panel");
        }
    }

    // Repeats the wiring questions until a chip responds.
    ChosenChip choose_working_chip() {
        for (bool no_response = false;;) {
            ChosenChip chip = choose_chip_wiring(context_, console_, no_response);
            try {
                daemon_.translate_errors([&] { try_panel(format_chip_table(chip.settings)); });
                return chip;
            } catch (const Error& error) {
                if (error.cause() != Cause::BadFile && error.cause() != Cause::Offline) {
                    throw;
                }
                print_with_line_numbers(format_chip_table(chip.settings));
                if (has_wiring_options(context_)) {
                    throw;
                }
                no_response = error.cause() == Cause::Offline;
                console_.print_paragraph(fmt::format(
                    "That does not work: {}. Try again, or press Ctrl-C to quit.", printable(error.what())));
                console_.print("");
            }
        }
    }

    void try_panel(const std::string& text) {
        trial_path_ = daemon_.manager().TryPanel(valid_utf8(name_), valid_utf8(text));
        if (const std::string problem = daemon_.panel(trial_path_).Problem(); !problem.empty()) {
            throw Error(Cause::Offline, "{}", problem);
        }
    }

    // The daemon's error messages refer to these line numbers.
    void print_with_line_numbers(const std::string& text) const {
        console_.print("The new file so far:");
        unsigned number = 0;
        for (const std::string& line : split(text, '\n')) {
            console_.print(fmt::format("{:>4}  {}", ++number, printable(line)));
        }
    }

    // Returns the text that the panel shows when it has no clock, such as "12:34" or "12.34".
    [[nodiscard]] std::string example_text() const {
        std::string text;
        for (std::size_t position = 0; position < wiring_.digits.size(); ++position) {
            text += std::to_string((position + 1) % 10);
            if (wiring_.colon && wiring_.colon->first == position) {
                text += ':';
            } else if (position == 1 && wiring_.digits[1][point_segment]) {
                text += '.';
            }
        }
        return text;
    }

    void finish() {
        if (exists(file_)) {
            const std::string backup = file_.string() + ".bak";
            fs::copy_file(file_, backup, fs::copy_options::overwrite_existing);
            print_line("The old file is kept as " + backup);
        }
        save(file_text());
        Strings icons = icon_names();
        std::erase_if(icons, [&](const std::string& name) { return !wiring_.leds.contains(name); });
        const bool has_clock = offer_clock(chip_.is_made_for_tv_boxes || !icons.empty());
        if (!icons.empty()) {
            offer_icon_service(icons);
        }
        const bool has_several_panels = daemon_.manager().Panels().size() > 1;
        const std::string command = fmt::format("ch45xctl {}{}", context_.has("--user") ? "--user " : "",
                                                has_several_panels ? fmt::format("--panel {} ", name_) : "");
        print_line(fmt::format("Done. Try: {}text HELP", command));
        if (has_clock) {
            print_line(fmt::format("To show the time again: {}clear", command));
        }
    }

    bool offer_clock(bool is_tv_box) {
        const std::string path = bus::panel_path(name_);
        const std::string question = fmt::format(
            "The file is saved. Should the panel show {}the time when it has nothing else to show?",
            is_tv_box ? "\"boot\" for five seconds at startup, and then " : "");
        if (wiring_.digits.size() >= 4 && console_.confirm_optional(question)) {
            const bool has_separator = example_text().find_first_of(":.") != std::string::npos;
            save(file_text(is_tv_box ? "boot" : "") + format_idle_table(has_separator ? "%H:%M" : "%H%M"));
            return true;
        }
        if (daemon_.panel_properties(path).layers.empty()) {
            daemon_.display(path).SetText(example_text());
        }
        return false;
    }

    // The service uses the system bus, so it cannot serve a daemon on the session bus.
    void offer_icon_service(const Strings& icons) {
        const std::string names = join_as_list(icons, "and");
        if (context_.has("--user")) {
            console_.print_paragraph(
                fmt::format("To make {} show the system's status, run `ch45xctl --user icons`.", names));
            return;
        }
        const Strings arguments{"enable", "--now", "ch45x-icons.service"};
        if (!console_.confirm_optional(fmt::format("Should {} show the system's status? This enables {}.",
                                                   names, arguments.back()))) {
            return;
        }
        if (const ProgramResult result = run_program("systemctl", arguments); !result.succeeded) {
            throw Error(Cause::Failed,
                        "the file is saved, but the icons are not enabled ({}); run `sudo systemctl {}`",
                        join(result.lines, " "), join(arguments, " "));
        }
    }

    void save(const std::string& text) {
        replace_file(file_, text);
        try {
            daemon_.translate_errors([&] { daemon_.manager().Reload(); });
        } catch (const Error& error) {
            throw Error(error.cause(), "the file is saved, but reloading the panel files failed: {}",
                        error.what());
        }
    }

    VerbContext& context_;
    BlockingClient& daemon_;
    Console console_;
    std::string name_;
    fs::path file_;
    ChosenChip chip_;
    Bytes drivable_;
    DisplayWiring wiring_;
    NamedKeys keys_;
    std::string trial_path_;
    bool simulated_ = false;
};

}  // namespace

void verb::setup(VerbContext& context) {
    SetupWizard(context).run();
}

}  // namespace ch45x::client
