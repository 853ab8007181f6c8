#include <langinfo.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <deque>
#include <nlohmann/json.hpp>

#include "client/cli/verb_context.hpp"
#include "client/verbs/verbs.hpp"
#include "client/watch/keyboard.hpp"
#include "client/watch/picture.hpp"
#include "client/watch/terminal.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

// A terminal does not report releases, so each keystroke becomes a press and a pause, both of this length.
constexpr auto tap_length = 60ms;

// The daemon sends no signal when a reload changes the wiring, so the properties are also polled.
constexpr auto refresh_period = 2s;

std::string format_light(const PanelProperties& panel) {
    return panel.dark_because.empty() || panel.brightness == 0 ? fmt::format("{}%", panel.light)
                                                               : join(panel.dark_because, ", ");
}

PanelView make_view(const PanelProperties& panel) {
    PanelView view{.frame = panel.frame,
                   .segments = panel.segments,
                   .blinking = panel.blinking_segments,
                   .dots = panel.dots,
                   .fields = panel.fields,
                   .leds = panel.leds,
                   .dark = panel.light == 0};
    for (const ColonRow& colon : panel.colons) {
        view.colons[colon.after] = colon.state;
    }

    return view;
}

DrawOptions detect_draw_options(bool is_terminal) {
    const bool known_locale = std::setlocale(LC_CTYPE, "") != nullptr;
    return {.unicode = known_locale && std::string_view(nl_langinfo(CODESET)) == "UTF-8",
            .colour = is_terminal && std::getenv("NO_COLOR") == nullptr};
}

class Watch {
public:
    explicit Watch(VerbContext& context) : context_(context), daemon_(context.daemon()) {
        const std::string& path = context.panel_path();
        const auto on_change = [this](const PropertiesSignal& /*change*/) { next_refresh_ = {}; };
        const auto on_key = [this](const KeySignal& key) {
            last_key_ = printable(key.name + " " + key.action);
        };
        const auto on_restart = [this](bool running) {
            daemon_running_ = running;
            next_refresh_ = {};
        };
        subscriptions_ = {daemon_.on_properties_changed(path, "", on_change),
                          daemon_.on_key(path, "Key", on_key), daemon_.follow_restarts(on_restart)};
        refresh();
        bind_simulated_keys();
    }

    void run() {
        Terminal terminal;
        Strings painted;
        while (!terminal.exit_requested() && !quit_) {
            daemon_.call_if_running([this] { do_due_work(); });
            if (Strings lines = render(); lines != painted) {
                Terminal::paint(lines, lines.size() != painted.size());
                painted = std::move(lines);
            }
            daemon_.wait(next_deadline(), terminal.poll_fds());
            if (terminal.read_signals()) {
                painted.clear();
            }
            for (const std::string& typed : terminal.read_keys()) {
                handle_key(typed);
            }
        }
        if (key_is_down_ && daemon_running_) {
            context_.simulator().Release();
        }
    }

private:
    void refresh() {
        next_refresh_ = loop::now() + refresh_period;
        if (daemon_running_) {
            panel_ = context_.panel_properties();
        }
    }

    void bind_simulated_keys() {
        if (!is_simulated(daemon_, context_.panel_path())) {
            return;
        }
        const KeypadProperties keypad = context_.keypad_properties();
        Strings keys = names_of(keypad.keys);
        // If no key has a name, offer SEG0 to SEG3 of the first four DIGs.
        const std::size_t digs = keys.empty() ? std::min<std::size_t>(keypad.scanned_digs.size(), 4) : 0;
        for (std::size_t i = 0; i < digs * 4; ++i) {
            keys.push_back(fmt::format("d{}s{}", keypad.scanned_digs[i / 4], i % 4));
        }
        bindings_ = bind_keys(keys);
    }

    void handle_key(const std::string& typed) {
        quit_ = quit_ || typed == "q";
        hold_keys_ = hold_keys_ != (typed == "\t");
        if (const auto found = std::ranges::find(bindings_, typed, &KeyBinding::typed);
            found != bindings_.end() && daemon_running_) {
            pending_presses_.push_back(found->key);
        }
    }

    [[nodiscard]] bool has_key_work() const {
        return !pending_presses_.empty() || (key_is_down_ && !hold_keys_);
    }

    void do_due_work() {
        if (has_key_work() && loop::now() >= next_key_change_) {
            next_key_change_ = loop::now() + tap_length;
            key_is_down_ = !key_is_down_;
            if (key_is_down_) {
                const std::string key = pending_presses_.front();
                pending_presses_.pop_front();
                context_.simulator().Press(key);
            } else {
                context_.simulator().Release();
            }
        }
        if (loop::now() >= next_refresh_) {
            refresh();
        }
    }

    [[nodiscard]] std::optional<Instant> next_deadline() const {
        std::optional<Instant> due =
            earlier(next_refresh_, has_key_work() ? std::optional(next_key_change_) : std::nullopt);
        if (make_view(panel_).blinks()) {
            due = earlier(due, Instant(blink_phase * (loop::now().time_since_epoch() / blink_phase + 1)));
        }
        return due;
    }

    [[nodiscard]] Strings render() const {
        DrawOptions options = options_;
        options.columns = Terminal::columns();
        options.blink_is_on = loop::now().time_since_epoch() / blink_phase % 2 == 0;
        Strings lines{fmt::format("{}: {}, {}   {}", printable(panel_.name),
                                  daemon_running_ ? panel_.state : "waiting for ch45xd", format_light(panel_),
                                  last_key_),
                      printable(panel_.problem)};
        const Strings legend = format_legend(bindings_, options.columns);
        // On a very small screen, the picture has priority over the legend.
        const std::size_t rows = Terminal::rows();
        options.rows = std::max(rows - std::min(rows, lines.size() + legend.size() + 1), rows / 2);
        for (const Strings& part : {draw(make_view(panel_), options), legend}) {
            lines.insert(lines.end(), part.begin(), part.end());
        }
        const std::string_view tab = hold_keys_ ? "[Tab] release keys  " : "[Tab] hold keys down  ";
        lines.push_back(fmt::format("{}[q] quit", bindings_.empty() ? "" : tab));
        return lines;
    }

    VerbContext& context_;
    BlockingClient& daemon_;
    DrawOptions options_ = detect_draw_options(true);
    PanelProperties panel_;
    std::vector<KeyBinding> bindings_;
    std::deque<std::string> pending_presses_;
    std::string last_key_;
    Instant next_refresh_;
    Instant next_key_change_;
    bool daemon_running_ = true;
    bool key_is_down_ = false;
    bool hold_keys_ = false;
    bool quit_ = false;
    std::array<sdbus::Slot, 3> subscriptions_;
};

}  // namespace

void verb::watch(VerbContext& context) {
    if (isatty(STDOUT_FILENO) != 0) {
        Watch(context).run();
    } else {
        const PanelProperties panel = context.panel_properties();
        context.print(join(draw(make_view(panel), detect_draw_options(false)), "\n"),
                      {{"frame", panel.frame}, {"colon", panel.colon}});
    }
}

}  // namespace ch45x::client
