#pragma once

#include <optional>

#include "common/error.hpp"
#include "common/text/utf8.hpp"

/// Errors and advice that several parts of the project report with the same text.
namespace ch45x {

inline constexpr std::string_view how_to_turn_i2c_on =
    "on a Raspberry Pi turn it on with \"dtparam=i2c_arm=on\" in /boot/firmware/config.txt and reboot";

inline Error no_keypad_error() {
    return {Cause::Unsupported, "this panel has no keypad; add [keys], interrupt or dout to its file"};
}

inline Error no_such_chip_error(unsigned index, unsigned chips) {
    return {Cause::InvalidArgument, "there is no chip {}; this panel has 0 to {}", index, chips - 1};
}

inline Error keypad_lent_error() {
    return {Cause::Busy, "`ch45xctl setup` is using the keypad; try again when it has finished"};
}

/// Returns a warning if a clock's format is probably a mistake.
inline std::optional<std::string> clock_format_warning(const std::string& format) {
    if (format.empty() || format.find('%') != std::string::npos) {
        return std::nullopt;
    }
    return fmt::format("the format {} has no %, so it never changes; use %H:%M for hours and minutes",
                       quote(format));
}

inline void check_bar_percent(double percent) {
    if (!(percent >= 0 && percent <= 100)) {
        throw Error(Cause::InvalidArgument, "a bar cannot be {} percent full; use 0 to 100", percent);
    }
}

inline void check_size(std::string_view what, std::size_t size, std::size_t max) {
    if (size > max) {
        throw Error(Cause::LimitExceeded, "{} has {} bytes; the limit is {}, so shorten it", what, size, max);
    }
}

}  // namespace ch45x
