#include "keypad/layout.hpp"

#include <algorithm>

#include "common/error.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/protocol/special_names.hpp"
#include "common/text/enum_names.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::keypad {

Key Layout::key_at(Crossing at) const {
    const auto found = std::ranges::find(keys, at, &Key::at);
    return found != keys.end() ? *found : Key{fmt::format("d{}s{}", at.dig, at.seg), at};
}

void Layout::require_keypad() const {
    if (digs.empty()) {
        throw no_keypad_error();
    }
}

Key Layout::find(std::string_view name) const {
    if (const auto found = std::ranges::find(keys, name, &Key::name); found != keys.end()) {
        return *found;
    }
    require_keypad();
    if (const auto at = parse_coordinate_name(name); at && std::ranges::count(digs, at->dig) > 0) {
        return key_at(*at);
    }
    const std::string coordinates = fmt::format("d{}s0 to d{}s7", digs.front(), digs.back());
    throw Error(Cause::InvalidArgument, "there is no key {}; {}", quote(name),
                keys.empty() ? "use " + coordinates
                             : fmt::format("{} (or {})", suggest(name, names_of(keys)), coordinates));
}

}  // namespace ch45x::keypad
