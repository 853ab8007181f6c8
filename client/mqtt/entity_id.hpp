#pragma once

#include "common/text/strings.hpp"

/// Home Assistant makes an entity's id from its name, and drops the punctuation. The keys `#` and `*` would
/// become `key` and `key_2`, in no fixed order.
namespace ch45x::mqtt {

/// Returns the end of a distinct id for `name`, such as `hash` for `#`. Returns nothing if Home Assistant's
/// own id is good. `siblings` are all names of its kind.
std::optional<std::string> spell_for_entity_id(const std::string& name, const Strings& siblings);

/// Returns the words of `text` in lower case, joined with `_`.
std::string slug(std::string_view text);

}  // namespace ch45x::mqtt
