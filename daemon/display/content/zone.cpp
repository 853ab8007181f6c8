#include "display/content/zone.hpp"

#include <cctz/time_zone.h>

#include <algorithm>
#include <tuple>

#include "common/error.hpp"
#include "common/limits.hpp"
#include "common/system/file.hpp"
#include "common/system/zones.hpp"
#include "common/text/utf8.hpp"
#include "display/content/first_change.hpp"

namespace ch45x::display {
namespace {

// Listing tzdata takes a thousand system calls, so it is done once. The list is used only for suggestions.
const Strings& known_zones() {
    static Strings names;
    if (names.empty()) {
        names = zone_names();
    }
    return names;
}

Error unknown_zone_error(const std::string& name) {
    const Strings& names = known_zones();
    std::string city = "/" + lower(name.substr(name.rfind('/') + 1, limits::name_bytes));
    std::ranges::replace(city, ' ', '_');
    const auto by_city =
        std::ranges::find_if(names, [&](const std::string& zone) { return lower(zone).ends_with(city); });
    const std::optional<std::string> suggestion =
        by_city != names.end() ? *by_city : closest_match(name, names);
    return {Cause::InvalidArgument, "there is no time zone {}; {}", quote(name),
            suggestion ? fmt::format("did you mean \"{}\"?", *suggestion)
                       : std::string(names.empty() ? "install tzdata"
                                                   : "run `timedatectl list-timezones` to list the zones")};
}

}  // namespace

// cctz caches every name that it is asked for, even a bad one. Checking the file first keeps bad names from
// filling that cache.
void load_zone(const std::string& name) {
    const std::string path = zone_path(name);
    cctz::time_zone zone;
    if (!is_regular_file(path) || !read_file(path, limits::file_bytes).starts_with("TZif") ||
        !cctz::load_time_zone(name, &zone)) {
        throw unknown_zone_error(name);
    }
}

std::tm local_time(WallTime time, const std::string& zone) {
    std::time_t seconds = std::chrono::system_clock::to_time_t(time);
    std::tm local{};
    if (zone.empty()) {
        localtime_r(&seconds, &local);
        return local;
    }
    cctz::time_zone rules;
    cctz::load_time_zone(zone, &rules);
    const cctz::time_zone::absolute_lookup found = rules.lookup(time);
    seconds += found.offset;
    gmtime_r(&seconds, &local);
    local.tm_isdst = found.is_dst ? 1 : 0;
    local.tm_gmtoff = found.offset;
    local.tm_zone = found.abbr;
    return local;
}

std::chrono::seconds time_of_day(const std::tm& time) {
    return 1h * time.tm_hour + 1min * time.tm_min + 1s * time.tm_sec;
}

WallTime advance_to_transition(WallTime time, std::chrono::seconds limit, const std::string& zone) {
    return time + first_change(limit, [&](std::chrono::seconds later) {
               const std::tm local = local_time(time + later, zone);
               return std::tuple(local.tm_gmtoff, local.tm_isdst, std::string(local.tm_zone));
           });
}

}  // namespace ch45x::display
