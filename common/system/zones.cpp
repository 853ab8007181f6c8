#include "common/system/zones.hpp"

#include <algorithm>
#include <cstdlib>

#include "common/limits.hpp"
#include "common/system/file.hpp"

namespace ch45x {
namespace {

std::string zones_folder() {
    const char* folder = std::getenv("TZDIR");
    return std::string(folder != nullptr && *folder != 0 ? folder : "/usr/share/zoneinfo") + "/";
}

}  // namespace

// Zone names begin with a capital letter. This excludes other entries, such as `localtime` and `right/`.
std::string zone_path(std::string_view name) {
    const auto belongs = [](char c) {
        return is_letter(c) || is_digit(c) || std::string_view("/_+-").find(c) != std::string_view::npos;
    };
    const bool plausible = !name.empty() && name.size() <= limits::name_bytes && name[0] >= 'A' &&
                           name[0] <= 'Z' && name.find("//") == std::string_view::npos &&
                           std::ranges::all_of(name, belongs);
    return plausible ? zones_folder() + std::string(name) : "";
}

Strings zone_names() {
    const std::string folder = zones_folder();
    Strings names;
    for (const char* pattern : {"[A-Z]*", "[A-Z]*/*", "[A-Z]*/*/*"}) {
        for (const std::string& path : glob_paths(folder + pattern)) {
            if (is_regular_file(path)) {
                names.push_back(path.substr(folder.size()));
            }
        }
    }
    return names;
}

}  // namespace ch45x
