#include "inspect.hpp"

#include <nlohmann/json.hpp>

#include "chip/driver.hpp"
#include "chip/troubleshooting.hpp"
#include "common/error.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x {
namespace {

void check_idle_levels(const wire::Wiring& wiring, wire::Hardware& hardware) {
    for (const wire::LineUse& use : wire::lines_of(wiring)) {
        const auto input = hardware.request_input(hardware.find(use.line));
        hardware.delay(1ms);
        // An interrupt line may be low, because a key may be waiting to be read.
        if (!input->is_high() && use.role != "interrupt" && use.role != "dout") {
            throw Error(Cause::NoAnswer,
                        "{}: {} {} does not idle high; check it for a short, and that the chip has power",
                        use.line.origin.place, use.role, use.line.text());
        }
    }
}

// Returns how the chip responded, or nothing if its wiring allows no response.
std::optional<std::string> probe_chip(const chip::Settings& chip, wire::Hardware& hardware) {
    check_idle_levels(chip.wiring, hardware);
    wire::PinPool pins(hardware);
    chip::Driver driver(chip, pins);
    driver.start(true);
    // An interrupt on a SEG, DIG or DOUT pin works only after the chip has been configured.
    driver.set_target(
        {.digits = Bytes(chip.digs()), .blinking = std::vector<bool>(chip.digs()), .stopping = true});
    for (driver.plan(); driver.busy();) {
        driver.step();
    }
    wire::InputLine* line = driver.link()->interrupt();
    if (line == nullptr && (chip.model->key_digs == 0 || chip.wiring.kind == wire::Kind::FourLines)) {
        return driver.link()->acknowledges() == true ? std::optional("it acknowledges") : std::nullopt;
    }
    driver.read_key(false);
    if (line != nullptr && !line->is_high()) {
        throw Error(
            Cause::NoAnswer,
            "{}: the interrupt line never clears; check it for a short, and that it is the right line",
            chip.origin.place);
    }
    const std::optional<bool> acknowledges = driver.link()->acknowledges();
    if (!acknowledges) {
        return "it answers";
    }
    return *acknowledges ? "it answers and acknowledges" : "it answers, and does not acknowledge";
}

void print(const std::string& text, const nlohmann::json& object, bool json) {
    print_line(json ? object.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace) : text);
}

}  // namespace

int check_files(const config::LoadResult& loaded, const std::string& path) {
    for (const config::Panel& panel : loaded.panels) {
        print_line(fmt::format(
            "{}: ok, {} positions, {}", printable(panel.name), panel.geometry.positions(),
            panel.keys.digs.empty() ? "no keypad" : fmt::format("{} named keys", panel.keys.keys.size())));
    }
    for (const Strings* lines : {&loaded.diagnostics.notes, &loaded.diagnostics.problems}) {
        for (const std::string& line : *lines) {
            print_error(line);
        }
    }
    if (loaded.panels.empty() && loaded.diagnostics.problems.empty()) {
        print_line(fmt::format("no panel files in {}; `sudo ch45xctl setup` makes one", printable(path)));
    }
    return loaded.diagnostics.problems.empty() ? 0 : 1;
}

int diagnose(const config::LoadResult& loaded, wire::Hardware& hardware, bool json) {
    std::vector<Error> problems;
    for (const std::string& problem : loaded.diagnostics.problems) {
        const Error bad_file(Cause::BadFile, "{}", problem);
        problems.push_back(bad_file);
    }
    for (const config::Panel& panel : loaded.panels) {
        for (const chip::Settings& chip : panel.chips) {
            if (const auto warning = chip::watchdog_warning(chip)) {
                print("note: " + *warning, {{"ok", *warning}, {"verified", false}}, json);
            }
            try {
                const std::optional<std::string> response = probe_chip(chip, hardware);
                const std::string found =
                    fmt::format("{}: {}: {}", printable(panel.name), describe(chip),
                                response.value_or("its lines are free and idle high, but the chip cannot be "
                                                  "read. If the display is dark, " +
                                                  troubleshooting_advice(chip)));
                print("ok: " + found, {{"ok", found}, {"verified", response.has_value()}}, json);
            } catch (const Error& error) {
                problems.push_back(error);
            }
        }
    }
    for (const Error& error : problems) {
        print(fmt::format("problem: {}", error.what()),
              {{"problem", error.what()}, {"forbidden", error.cause() == Cause::Forbidden}}, json);
    }
    return problems.empty() ? 0 : 1;
}

int list_models(bool json) {
    for (const std::string& name : chip::model_names()) {
        const chip::Model& model = *chip::find_model(name);
        Strings wirings = model.two_wire_hz != 0 ? Strings{"i2c", "gpio"} : Strings();
        if (model.four_wire_hz != 0) {
            wirings.emplace_back("four");
        }
        print(fmt::format("{}: {}", name, join(wirings, ", ")),
              {{"name", name},
               {"wirings", wirings},
               {"keys", model.key_digs > 0},
               {"address_pin", model.has(chip::Feature::AddressPin)}},
              json);
    }
    return 0;
}

}  // namespace ch45x
