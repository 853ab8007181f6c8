#include <unistd.h>

#include <filesystem>
#include <list>

#include "client/bring_up/setup/simulated_module.hpp"
#include "client/bring_up/setup/steps.hpp"
#include "client/verbs/verbs.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

namespace fs = std::filesystem;

/// Everything is tried on a panel that goes with this process, and the file is written last. So an end at
/// any other moment leaves things as they were.
class Wizard final : public Observer {
public:
    explicit Wizard(Session& session) : session_(session), daemon_(session.daemon()) {}

    void run() {
        choose_file();
        dialogue_.say(
            "At any question, undo takes your last answer back, and Ctrl-C leaves everything as it was.");
        dialogue_.with_undo([this] { interview(); });
        finish();
    }

    void ask(const Bytes& digs, const Question& question, const Understand& understand) override {
        daemon_.call(trial_, bus::display, "SetSegments", {digs});
        show_the_simulation();
        dialogue_.ask({question.text}, understand);
    }

    void tell(std::string_view text) override {
        const bool is_a_drawing = text.find('\n') != std::string_view::npos;
        is_a_drawing ? dialogue_.show(text) : dialogue_.say(text);
    }

private:
    void interview() {
        const ChosenChip chip = connect();
        simulated_ = is_simulated(daemon_, trial_);
        if (session_.has("--scrambled") && !simulated_) {
            throw Error(Cause::Usage, "--scrambled is for ch45xd --simulate; leave it out");
        }
        const Bytes lightable = daemon_.get(trial_, bus::panel, "Segments").bytes();
        std::string text =
            chip_text(chip.settings) + display_text(survey_display(lightable, *this), lightable);
        if (chip.can_scan) {
            try_panel(text + "\n[keys]\n");
            text += keys_text(name_keys(streams_.emplace_back(daemon_, trial_), dialogue_,
                                        daemon_.get(trial_, bus::keypad, "ScannedDigs").numbers()));
        }
        try_panel(text);
        picture_ = test_picture();
        daemon_.call(trial_, bus::display, "SetText", {picture_});
        dialogue_.show(fmt::format("\n{}", text));
        show_the_simulation();
        dialogue_.say(fmt::format("The display should read {} now.", picture_));
        if (!dialogue_.confirm(fmt::format("Save this as {}?", file_.string()), true)) {
            throw Error(Cause::Cancelled, "nothing was changed");
        }
        text_ = text;
    }

    // There is nothing else to look at.
    void show_the_simulation() {
        dialogue_.show("");
        if (simulated_) {
            dialogue_.show(
                draw_module(daemon_.get(trial_, bus::simulator, "Lit").bytes(), session_.has("--scrambled")));
        }
    }

    void choose_file() {
        const fs::path config = daemon_.get(bus::root_path, bus::manager, "ConfigPath").text();
        const bool single = fs::is_regular_file(config);
        name_ = single ? config.stem().string() : "front";
        if (session_.has("--panel")) {
            const std::string wanted = session_.value("--panel");
            check_name("a panel", wanted);
            if (wanted.find('/') != std::string::npos || wanted.starts_with('.') ||
                (single && wanted != name_)) {
                throw Error(Cause::Usage, "{} makes no file that ch45xd reads from {}; choose another name",
                            quote(wanted), config.string());
            }
            name_ = wanted;
        }
        file_ = single ? config : config / (name_ + ".toml");
        std::error_code ignored;
        fs::create_directory(file_.parent_path(), ignored);
        if (access(file_.parent_path().c_str(), W_OK) != 0) {
            throw Error(Cause::AccessDenied, "cannot write to {} ({}); run this with sudo",
                        file_.parent_path().string(), errno_text(errno));
        }
        if (exists(file_) && !session_.has("--force") &&
            !dialogue_.confirm(fmt::format("{} exists. Replace it at the end?", file_.string()), false)) {
            throw Error(Cause::Cancelled, "nothing was changed; --panel NAME sets up another panel");
        }
    }

    // Asks until a chip answers.
    ChosenChip connect() {
        for (bool silent = false;;) {
            ChosenChip chip = choose_wiring(session_, dialogue_, silent);
            try {
                try_panel(chip_text(chip.settings));
                return chip;
            } catch (const Error& problem) {
                if (problem.cause() != Cause::BadFile && problem.cause() != Cause::Offline) {
                    throw;
                }
                show_numbered(chip_text(chip.settings));
                if (wiring_is_given(session_)) {
                    throw;
                }
                silent = problem.cause() == Cause::Offline;
                dialogue_.say(fmt::format("That does not work: {}. Once more, or Ctrl-C to leave.",
                                          printable(problem.what())));
                dialogue_.show("");
            }
        }
    }

    void try_panel(const std::string& text) {
        trial_ = daemon_.call(bus::root_path, bus::manager, "TryPanel", {name_, text}).at(0).text();
        if (const std::string problem = daemon_.get(trial_, bus::panel, "Problem").text(); !problem.empty()) {
            throw Error(Cause::Offline, "{}", problem);
        }
    }

    // The daemon's errors name these lines.
    void show_numbered(const std::string& text) const {
        dialogue_.show("The new file so far:");
        unsigned number = 0;
        for (const std::string& line : split(text, '\n')) {
            dialogue_.show(fmt::format("{:>4}  {}", ++number, printable(line)));
        }
    }

    std::string test_picture() {
        const Json panel = daemon_.get_all(trial_, bus::panel);
        const Bytes segments = panel.at("Segments").bytes();
        std::string text;
        for (std::size_t position = 0; position < segments.size(); ++position) {
            text += std::to_string((position + 1) % 10);
            if (panel.at("ColonAfter") == position) {
                text += ':';
            } else if (position == 1 && has_bit(segments[1], point_segment)) {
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
        save(text_);
        const std::string path = bus::panel_path(name_);
        const Json panel = daemon_.get_all(path, bus::panel);
        const bool has_a_mark = picture_.find_first_of(":.") != std::string::npos;
        const bool clock =
            panel.at("Segments").bytes().size() >= 4 &&
            dialogue_.offer("It is saved. Should it show the time whenever it has nothing else?");
        if (clock) {
            save(text_ + idle_text(has_a_mark ? "%H:%M" : "%H%M"));
        } else if (panel.at("Layers").empty()) {
            daemon_.call(path, bus::display, "SetText", {picture_});
        }
        const bool several = daemon_.get(bus::root_path, bus::manager, "Panels").size() > 1;
        const std::string command = fmt::format("ch45xctl {}{}", session_.has("--user") ? "--user " : "",
                                                several ? fmt::format("--panel {} ", name_) : "");
        print_line(fmt::format("Done. Try: {}text HELP", command));
        if (clock) {
            print_line(fmt::format("And for the time again: {}clear", command));
        }
    }

    void save(const std::string& text) {
        replace_file(file_, text);
        try {
            daemon_.call(bus::root_path, bus::manager, "Reload");
        } catch (const Error& problem) {
            throw Error(problem.cause(), "the file is saved, but another is wrong: {}", problem.what());
        }
    }

    Session& session_;
    Daemon& daemon_;
    Dialogue dialogue_;
    std::list<KeyStream> streams_;  ///< Each must outlive the waits of `daemon_`.
    std::string name_;
    fs::path file_;
    std::string text_;
    std::string picture_;
    std::string trial_;
    bool simulated_ = false;
};

}  // namespace

void verb::setup(Session& session) {
    Wizard(session).run();
}

}  // namespace ch45x::client
