#include "inspect.hpp"

#include <nlohmann/json.hpp>

#include "chip/driver.hpp"
#include "common/error.hpp"
#include "common/file.hpp"
#include "common/utf8.hpp"

namespace ch45x {
namespace {

void check_idle_levels(const wire::Wiring& wiring, wire::Hardware& hardware) {
    for (const wire::LineUse& use : wire::lines_of(wiring)) {
        const auto input = hardware.request_input(hardware.find(use.line));
        hardware.delay(1ms);
        // An interrupt line is low by right while a key waits to be read.
        if (!input->is_high() && use.role != "interrupt" && use.role != "dout") {
            throw Error(Cause::NoAnswer,
                        "{}: {} {} does not idle high; check it for a short, and that the chip has power",
                        use.line.origin.place, use.role, use.line.text());
        }
    }
}

std::string try_chip(const chip::Settings& chip, wire::Hardware& hardware) {
    check_idle_levels(chip.wiring, hardware);
    if (chip.wiring.kind == wire::Kind::FourLines) {
        return "its lines are free and idle high";
    }
    wire::PinPool pins(hardware);
    chip::Driver driver(chip, pins);
    driver.start(true);
    driver.read_key(false);
    if (wire::InputLine* line = driver.link()->interrupt(); line != nullptr && !line->is_high()) {
        throw Error(
            Cause::NoAnswer,
            "{}: the interrupt line never clears; check it for a short, and that it is the right line",
            chip.origin.place);
    }
    return driver.link()->acknowledges() == true ? "it answers and acknowledges"
                                                 : "it answers, and does not acknowledge";
}

void print(const std::string& text, const nlohmann::json& object, bool json) {
    print_line(json ? object.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace) : text);
}

}  // namespace

int check_files(const config::Loaded& loaded, const std::string& path) {
    for (const config::Panel& panel : loaded.panels) {
        print_line(fmt::format(
            "{}: ok, {} positions, {}", printable(panel.name), panel.face.positions(),
            panel.keys.digs.empty() ? "no keypad" : fmt::format("{} named keys", panel.keys.keys.size())));
    }
    for (const Strings* lines : {&loaded.remarks.notes, &loaded.remarks.problems}) {
        for (const std::string& line : *lines) {
            print_error(line);
        }
    }
    if (loaded.panels.empty() && loaded.remarks.problems.empty()) {
        print_line(fmt::format("no panel files in {}; `sudo ch45xctl setup` makes one", printable(path)));
    }
    return loaded.remarks.problems.empty() ? 0 : 1;
}

int diagnose(const config::Loaded& loaded, wire::Hardware& hardware, bool json) {
    std::vector<Error> problems;
    for (const std::string& problem : loaded.remarks.problems) {
        const Error bad_file(Cause::BadFile, "{}", problem);
        problems.push_back(bad_file);
    }
    for (const config::Panel& panel : loaded.panels) {
        for (const chip::Settings& chip : panel.chips) {
            try {
                const std::string found = fmt::format("{}: {}: {}", printable(panel.name), describe(chip),
                                                      try_chip(chip, hardware));
                print("ok: " + found, {{"ok", found}}, json);
            } catch (const Error& problem) {
                problems.push_back(problem);
            }
        }
    }
    for (const Error& problem : problems) {
        print(fmt::format("problem: {}", problem.what()),
              {{"problem", problem.what()}, {"forbidden", problem.cause() == Cause::Forbidden}}, json);
    }
    return problems.empty() ? 0 : 1;
}

int list_models(bool json) {
    for (const std::string& name : chip::model_names()) {
        const chip::Model& model = *chip::find_model(name);
        Strings wirings = model.has(chip::Feature::TwoWire) ? Strings{"i2c", "gpio"} : Strings();
        if (model.has(chip::Feature::FourWire)) {
            wirings.emplace_back("four");
        }
        print(fmt::format("{}: {}", name, join(wirings, ", ")),
              {{"name", name}, {"wirings", wirings}, {"address_pin", model.has(chip::Feature::AddressPin)}},
              json);
    }
    return 0;
}

}  // namespace ch45x
