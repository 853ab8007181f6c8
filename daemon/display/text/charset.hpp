#pragma once

#include <memory>
#include <optional>

namespace ch45x::display {

/// Converts the character codes of an X11 font to Unicode.
class Charset {
public:
    /// `name` is an X11 charset such as `GB2312.1980-0`. An unknown charset is treated as Unicode.
    explicit Charset(std::string_view name);

    /// Returns nullopt if the code is not a character in this charset.
    [[nodiscard]] std::optional<char32_t> character(std::uint32_t code) const;

private:
    std::unique_ptr<void, int (*)(void*)> converter_;
    std::uint32_t high_bits_ = 0;
};

}  // namespace ch45x::display
