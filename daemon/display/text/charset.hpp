#pragma once

#include <memory>
#include <optional>
#include <string>

namespace ch45x::display {

/// Turns the codes of an X11 font into Unicode.
class Charset {
public:
    /// `name` is like `GB2312.1980-0`. One that is not known is taken for Unicode.
    explicit Charset(std::string_view name);

    /// Nothing for a code that stands for no character.
    [[nodiscard]] std::optional<char32_t> character(std::uint32_t code) const;

private:
    std::unique_ptr<void, int (*)(void*)> converter_;
    std::uint32_t high_bits_ = 0;
};

}  // namespace ch45x::display
