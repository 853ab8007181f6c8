#pragma once

#include <memory>
#include <optional>
#include <string>

namespace ch45x::display {

/// Converts the character codes of an X11 font to Unicode.
class Charset {
public:
    /// The two parts of an X11 charset, such as `GB2312.1980` and `0`.
    Charset(std::string_view registry, std::string_view encoding);

    /// A charset that iconv does not know is treated as Unicode.
    [[nodiscard]] bool is_known() const { return is_unicode_ || converter_; }

    /// Returns nullopt if the code is not a character in this charset.
    [[nodiscard]] std::optional<char32_t> character(std::uint32_t code) const;

private:
    struct Conversion {
        std::u32string characters;
        int error = 0;
    };

    void try_to_open(const std::string& name);
    [[nodiscard]] Conversion convert(std::string bytes) const;

    bool is_unicode_ = false;
    std::unique_ptr<void, int (*)(void*)> converter_;
    bool is_multibyte_ = false;
    std::uint32_t added_bits_ = 0;
};

}  // namespace ch45x::display
