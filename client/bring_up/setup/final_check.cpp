#include "client/bring_up/setup/final_check.hpp"

#include <fmt/core.h>

namespace ch45x::client {

std::vector<CheckPicture> make_check_pictures(const DisplayWiring& wiring) {
    const std::string blank(wiring.digits.size(), ' ');
    CheckPicture everything;
    std::vector<CheckPicture> pictures;
    const auto add_light = [&](const std::string& led, const std::string& digits,
                               const std::string& description) {
        everything.leds.push_back(led);
        pictures.push_back({digits, {led}, description});
    };
    for (std::size_t position = 0; position < blank.size(); ++position) {
        const std::string figure = std::to_string((position + 1) % 10);
        everything.digits += figure;
        everything.description += figure;
        if (wiring.digits[position][point_segment]) {
            everything.description += '.';
            add_light(fmt::format("point{}", position), std::string(blank).replace(position, 1, figure),
                      fmt::format("{} and the point after it", figure));
        }
        if (wiring.colon && wiring.colon->first == position) {
            everything.description += ':';
            add_light("colon", blank, "the colon");
        }
    }
    Strings names;
    for (const auto& [name, at] : wiring.leds) {
        names.push_back(name);
        const std::string number = std::to_string(names.size());
        add_light(name, number.substr(0, blank.size()), fmt::format("{} and the light {}", number, name));
    }
    if (!names.empty()) {
        everything.description += fmt::format(" with {} lit", join_as_list(names, "and"));
    }
    if (pictures.size() == 1) {
        return {everything};
    }
    pictures.insert(pictures.begin(), everything);
    return pictures;
}

}  // namespace ch45x::client
