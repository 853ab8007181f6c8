#pragma once

#include "common/text/strings.hpp"

namespace ch45x {

/// Returns the names of the installed locales, as `locale -a` does. The C library has no function for this.
Strings locale_names(const std::string& system_folder = "/usr/lib/locale");

/// Returns the name in `installed` that `name` means. Letter case does not count, `UTF-8` equals `utf8`, and
/// a name without a charset also matches its UTF-8 form.
std::optional<std::string> match_locale(std::string_view name, const Strings& installed);

}  // namespace ch45x
