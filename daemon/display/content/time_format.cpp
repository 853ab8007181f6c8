#include "display/content/time_format.hpp"

#include <algorithm>
#include <array>

#include "common/limits.hpp"

namespace ch45x::display {

std::optional<std::string> format_time(const std::string& format, const std::tm& time) {
    // strftime returns 0 both for an empty result and for one that is too long. The leading space makes sure
    // that the result is never empty.
    std::string padded_format = ' ' + format;
    // A panel file can contain NUL, at which strftime would stop. Any other control character looks the same.
    std::ranges::replace(padded_format, '\0', '\x1a');
    std::array<char, limits::text_bytes + 2> buffer{};
    const std::size_t size = std::strftime(buffer.data(), buffer.size(), padded_format.c_str(), &time);
    return size > 0 ? std::optional(std::string(&buffer[1], size - 1)) : std::nullopt;
}

}  // namespace ch45x::display
