#include "display/content/decimal.hpp"

#include <algorithm>

#include "common/error.hpp"
#include "common/text/strings.hpp"
#include "common/text/utf8.hpp"
#include "display/text/characters.hpp"

namespace ch45x::display {
namespace {

constexpr std::int64_t largest_exponent = 1000;

Error no_number(std::string_view text) {
    return {Cause::InvalidArgument, "{} is not a number; write it like 42, -3.5, 1e3 or 0x1f, or use `text`",
            quote(text)};
}

bool take(std::string_view& text, std::string_view prefix) {
    const bool found = text.starts_with(prefix);
    text.remove_prefix(found ? prefix.size() : 0);
    return found;
}

std::string take_digits(std::string_view& text) {
    std::string digits(text.substr(0, text.find_first_not_of("0123456789")));
    text.remove_prefix(digits.size());
    return digits;
}

bool take_sign(std::string_view& text) {
    return !take(text, "+") && take(text, "-");
}

void move_point(Decimal& number, std::int64_t exponent) {
    const auto places = static_cast<std::size_t>(std::abs(exponent));
    if (exponent > 0) {
        number.fraction.resize(std::max(number.fraction.size(), places), '0');
        number.whole += number.fraction.substr(0, places);
        number.fraction.erase(0, places);
    } else {
        number.whole.insert(0, places, '0');
        number.fraction.insert(0, number.whole.substr(number.whole.size() - places));
        number.whole.resize(number.whole.size() - places);
    }
}

// Not all that text is spared: `10²` must not read as 102.
std::string in_ascii(std::string_view typed) {
    constexpr std::u32string_view others = U"−－＋．，٫";
    constexpr std::u32string_view plain = U"--+.,.";
    std::u32string text = decode_utf8(typed);
    for (char32_t& c : text) {
        const std::size_t at = others.find(c);
        c = at != std::u32string_view::npos ? plain[at] : plain_digit(c);
    }
    return encode_utf8(text);
}

}  // namespace

std::optional<Decimal> parse_decimal(std::string_view typed) {
    const std::string lowered = lower(trim(in_ascii(typed)));
    std::string_view text = lowered;
    Decimal number;
    number.negative = take_sign(text);
    if (text == "nan" || text == "inf" || text == "infinity") {
        return std::nullopt;
    }
    if (take(text, "0x")) {
        const auto value =
            text.starts_with('-') || text.starts_with('+') ? std::nullopt : parse_integer(text, 16);
        if (!value) {
            throw no_number(typed);
        }
        number.whole = std::to_string(*value);
        return number;
    }
    number.whole = take_digits(text);
    const bool comma = take(text, ",");
    if (comma || take(text, ".")) {
        number.fraction = take_digits(text);
    }
    if (number.whole.empty() && number.fraction.empty()) {
        throw no_number(typed);
    }
    if (comma && text.empty() && number.fraction.size() == 3 && !number.whole.empty() &&
        number.whole.size() <= 3 && number.whole[0] != '0') {
        throw Error(Cause::InvalidArgument, "{0} could mean {1}{2} or {1}.{2}; write one of those",
                    quote(typed), number.whole, number.fraction);
    }
    if (take(text, "e")) {
        const bool negative = take_sign(text);
        const auto exponent = parse_integer(take_digits(text));
        if (!exponent) {
            throw no_number(typed);
        }
        if (*exponent > largest_exponent) {
            throw Error(Cause::LimitExceeded, "the exponent of {} is too large; keep it within {}",
                        quote(typed), largest_exponent);
        }
        move_point(number, negative ? -*exponent : *exponent);
    }
    if (!text.empty()) {
        throw no_number(typed);
    }
    return number;
}

Decimal rounded(Decimal number, std::size_t decimals) {
    bool carry = number.fraction.size() > decimals && number.fraction[decimals] >= '5';
    number.fraction.resize(decimals, '0');
    number.whole.insert(0, 1, '0');
    for (std::string* part : {&number.fraction, &number.whole}) {
        for (auto digit = part->rbegin(); carry && digit != part->rend(); ++digit) {
            carry = *digit == '9';
            *digit = carry ? '0' : static_cast<char>(*digit + 1);
        }
    }
    number.whole.erase(0, std::min(number.whole.find_first_not_of('0'), number.whole.size() - 1));
    number.negative =
        number.negative && (number.whole + number.fraction).find_first_not_of('0') != std::string::npos;
    return number;
}

Decimal in_hex(const Decimal& typed, std::string_view value) {
    Decimal number = rounded(typed, 0);
    const auto whole = parse_integer(number.whole);
    if (!whole || typed.fraction.find_first_not_of('0') != std::string::npos) {
        throw Error(Cause::InvalidArgument,
                    "{} cannot be shown in hex; give a whole number of at most 63 bits", quote(value));
    }
    number.whole = fmt::format("{:X}", *whole);
    return number;
}

std::string text_of(const Decimal& number, std::size_t zeros) {
    return fmt::format("{}{}{}{}{}", number.negative ? "-" : "", std::string(zeros, '0'), number.whole,
                       number.fraction.empty() ? "" : ".", number.fraction);
}

std::string with_exponent(const Decimal& number, std::size_t decimals) {
    const std::size_t zeros = std::min(number.whole.find_first_not_of('0'), number.whole.size());
    auto exponent = static_cast<std::int64_t>(number.whole.size() - zeros) - 1;
    Decimal mantissa = number;
    move_point(mantissa, -exponent);
    mantissa = rounded(mantissa, decimals);
    // 9.96 has become 10.0.
    if (mantissa.whole.size() > 1) {
        mantissa.whole.pop_back();
        ++exponent;
    }
    return fmt::format("{}E{}", text_of(mantissa), exponent);
}

}  // namespace ch45x::display
