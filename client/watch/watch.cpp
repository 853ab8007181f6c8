#include <langinfo.h>
#include <unistd.h>

#include <clocale>
#include <deque>

#include "client/cli/session.hpp"
#include "client/verbs/verbs.hpp"
#include "client/watch/keyboard.hpp"
#include "client/watch/picture.hpp"
#include "client/watch/terminal.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

// A terminal tells of no release, so each keystroke is a tap of this length, and then a rest as long.
constexpr auto tap_length = 60ms;

// A new wiring from a reload is not signalled.
constexpr auto look_again = 2s;

std::string light_of(const Json& panel) {
    const Strings dark = panel.at("DarkBecause").texts();
    return dark.empty() || panel.at("Brightness") == 0 ? panel.at("Light").dump() + "%" : join(dark, ", ");
}

View view_of(const Json& panel) {
    View view{.frame = panel.at("Frame").bytes(),
              .segments = panel.at("Segments").bytes(),
              .blinking = panel.at("BlinkingSegments").bytes(),
              .leds = panel.at("Leds").named_texts(),
              .dark = panel.at("Light") == 0};
    for (const Json& colon : panel.at("Colons")) {
        view.colons[colon.at(0).number()] = colon.at(1).text();
    }
    for (const Json& row : panel.at("Dots")) {
        view.dots.push_back(row.numbers());
    }
    for (const Json& field : panel.at("Fields")) {
        view.fields.push_back({field.at(0).text(), field.at(1).number(), field.at(2).number()});
    }
    return view;
}

Pen pen_for(bool terminal) {
    const bool known_locale = std::setlocale(LC_CTYPE, "") != nullptr;
    return {.unicode = known_locale && std::string_view(nl_langinfo(CODESET)) == "UTF-8",
            .colour = terminal && std::getenv("NO_COLOR") == nullptr};
}

class Watch {
public:
    explicit Watch(Session& session) : session_(session), daemon_(session.daemon()) {
        daemon_.listen(session.panel(), bus::properties, "PropertiesChanged",
                       [this](const Json& /*changes*/) { next_look_ = {}; });
        daemon_.listen(session.panel(), bus::keypad, "Key", [this](const Json& key) {
            last_key_ = printable(key.at(0).text() + " " + key.at(1).text());
        });
        daemon_.follow([this](bool running) {
            running_ = running;
            next_look_ = {};
        });
        look();
        bind();
    }

    void run() {
        Terminal terminal;
        Strings painted;
        while (!terminal.told_to_end() && !quit_) {
            try {
                act();
            } catch (const Error& problem) {
                if (problem.cause() != Cause::NoDaemon) {
                    throw;
                }
            }
            if (Strings lines = screen(); lines != painted) {
                Terminal::paint(lines, lines.size() != painted.size());
                painted = std::move(lines);
            }
            std::array sources = terminal.sources();
            daemon_.wait(next_due(), sources);
            if (terminal.take_signals()) {
                painted.clear();
            }
            for (const std::string& typed : terminal.take_keys()) {
                take(typed);
            }
        }
        if (finger_is_down_ && running_) {
            session_.call(bus::simulator, "Release");
        }
    }

private:
    void look() {
        next_look_ = now() + look_again;
        if (running_) {
            panel_ = daemon_.get_all(session_.panel(), bus::panel);
        }
    }

    void bind() {
        if (!is_simulated(daemon_, session_.panel())) {
            return;
        }
        Strings keys;
        for (const Json& key : session_.get(bus::keypad, "Keys")) {
            keys.push_back(key.at(0).text());
        }
        const Json digs = keys.empty() ? session_.get(bus::keypad, "ScannedDigs") : Json::array();
        for (std::size_t i = 0; i < std::min<std::size_t>(digs.size(), 4) * 4; ++i) {
            keys.push_back(fmt::format("d{}s{}", digs.at(i / 4).dump(), i % 4));
        }
        bindings_ = bind_keys(keys);
    }

    void take(const std::string& typed) {
        quit_ = quit_ || typed == "q";
        holds_ = holds_ != (typed == "\t");
        if (const auto found = std::ranges::find(bindings_, typed, &Binding::typed);
            found != bindings_.end() && running_) {
            to_press_.push_back(found->key);
        }
    }

    [[nodiscard]] bool finger_should_move() const {
        return !to_press_.empty() || (finger_is_down_ && !holds_);
    }

    void act() {
        if (finger_should_move() && now() >= next_move_) {
            next_move_ = now() + tap_length;
            finger_is_down_ = !finger_is_down_;
            if (finger_is_down_) {
                const std::string key = to_press_.front();
                to_press_.pop_front();
                session_.call(bus::simulator, "Press", {key});
            } else {
                session_.call(bus::simulator, "Release");
            }
        }
        if (now() >= next_look_) {
            look();
        }
    }

    [[nodiscard]] std::optional<Instant> next_due() const {
        std::optional<Instant> due =
            earlier(next_look_, finger_should_move() ? std::optional(next_move_) : std::nullopt);
        if (view_of(panel_).blinks()) {
            due = earlier(due, Instant(blink_phase * (now().time_since_epoch() / blink_phase + 1)));
        }
        return due;
    }

    [[nodiscard]] Strings screen() const {
        Pen pen = pen_;
        pen.columns = Terminal::columns();
        pen.blink_is_on = now().time_since_epoch() / blink_phase % 2 == 0;
        Strings lines{fmt::format("{}: {}, {}   {}", printable(panel_.at("Name").text()),
                                  running_ ? panel_.at("State").text() : "waiting for ch45xd",
                                  light_of(panel_), last_key_),
                      printable(panel_.at("Problem").text())};
        const Strings legend = legend_of(bindings_, pen.columns);
        // On a very small screen the picture comes before the legend.
        const std::size_t rows = Terminal::rows();
        pen.rows = std::max(rows - std::min(rows, lines.size() + legend.size() + 1), rows / 2);
        for (const Strings& part : {draw(view_of(panel_), pen), legend}) {
            lines.insert(lines.end(), part.begin(), part.end());
        }
        const std::string_view tab = holds_ ? "[Tab] let go  " : "[Tab] hold keys down  ";
        lines.push_back(fmt::format("{}[q] quit", bindings_.empty() ? "" : tab));
        return lines;
    }

    Session& session_;
    Daemon& daemon_;
    Pen pen_ = pen_for(true);
    Json panel_;
    std::vector<Binding> bindings_;
    std::deque<std::string> to_press_;
    std::string last_key_;
    Instant next_look_;
    Instant next_move_;
    bool running_ = true;
    bool finger_is_down_ = false;
    bool holds_ = false;
    bool quit_ = false;
};

}  // namespace

void verb::watch(Session& session) {
    if (isatty(STDOUT_FILENO) != 0) {
        Watch(session).run();
    } else {
        const Json panel = session.daemon().get_all(session.panel(), bus::panel);
        session.print(join(draw(view_of(panel), pen_for(false)), "\n"),
                      {{"frame", panel.at("Frame").bytes()}, {"colon", panel.at("Colon")}});
    }
}

}  // namespace ch45x::client
