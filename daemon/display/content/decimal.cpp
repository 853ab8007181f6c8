#include "display/content/decimal.hpp"

#include <algorithm>

#include "common/error.hpp"
#include "common/text/strings.hpp"
#include "common/text/utf8.hpp"
#include "display/text/characters.hpp"

namespace ch45x::display {
namespace {

constexpr std::int64_t max_exponent = 1000;

Error not_a_number_error(std::string_view text) {
    return {Cause::InvalidArgument, "{} is not a number; write it like 42, -3.5, 1e3 or 0x1f, or use `text`",
            quote(text)};
}

bool consume(std::string_view& text, std::string_view prefix) {
    const bool found = text.starts_with(prefix);
    text.remove_prefix(found ? prefix.size() : 0);
    return found;
}

std::string consume_digits(std::string_view& text) {
    std::string digits(text.substr(0, text.find_first_not_of("0123456789")));
    text.remove_prefix(digits.size());
    return digits;
}

bool consume_minus_sign(std::string_view& text) {
    return !consume(text, "+") && consume(text, "-");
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

// This converts fewer characters than `spell` does, because `10²` must not become 102.
std::string number_to_ascii(std::string_view input) {
    constexpr std::u32string_view variants = U"−－＋．，٫";
    constexpr std::u32string_view ascii_forms = U"--+.,.";
    std::u32string text = decode_utf8(input);
    for (char32_t& c : text) {
        const std::size_t at = variants.find(c);
        c = at != std::u32string_view::npos ? ascii_forms[at] : to_ascii_digit(c);
    }
    return encode_utf8(text);
}

}  // namespace

std::optional<Decimal> parse_decimal(std::string_view input) {
    const std::string lowered = lower(trim(number_to_ascii(input)));
    std::string_view text = lowered;
    Decimal number;
    number.negative = consume_minus_sign(text);
    if (text == "nan" || text == "inf" || text == "infinity") {
        return std::nullopt;
    }
    if (consume(text, "0x")) {
        const auto value =
            text.starts_with('-') || text.starts_with('+') ? std::nullopt : parse_integer(text, 16);
        if (!value) {
            throw not_a_number_error(input);
        }
        number.whole = std::to_string(*value);
        return number;
    }
    number.whole = consume_digits(text);
    const bool comma = consume(text, ",");
    if (comma || consume(text, ".")) {
        number.fraction = consume_digits(text);
    }
    if (number.whole.empty() && number.fraction.empty()) {
        throw not_a_number_error(input);
    }
    if (comma && text.empty() && number.fraction.size() == 3 && !number.whole.empty() &&
        number.whole.size() <= 3 && number.whole[0] != '0') {
        throw Error(Cause::InvalidArgument, "{0} could mean {1}{2} or {1}.{2}; write one of those",
                    quote(input), number.whole, number.fraction);
    }
    if (consume(text, "e")) {
        const bool negative = consume_minus_sign(text);
        const auto exponent = parse_integer(consume_digits(text));
        if (!exponent) {
            throw not_a_number_error(input);
        }
        if (*exponent > max_exponent) {
            throw Error(Cause::LimitExceeded, "the exponent of {} is too large; keep it within {}",
                        quote(input), max_exponent);
        }
        move_point(number, negative ? -*exponent : *exponent);
    }
    if (!text.empty()) {
        throw not_a_number_error(input);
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

Decimal to_hex(const Decimal& input, std::string_view value) {
    Decimal number = rounded(input, 0);
    const auto whole = parse_integer(number.whole);
    if (!whole || input.fraction.find_first_not_of('0') != std::string::npos) {
        throw Error(Cause::InvalidArgument,
                    "{} cannot be shown in hex; use a whole number of at most 63 bits", quote(value));
    }
    number.whole = fmt::format("{:X}", *whole);
    return number;
}

std::string text_of(const Decimal& number, std::size_t zeros) {
    return fmt::format("{}{}{}{}{}", number.negative ? "-" : "", std::string(zeros, '0'), number.whole,
                       number.fraction.empty() ? "" : ".", number.fraction);
}

std::string scientific_text(const Decimal& number, std::size_t decimals) {
    const std::size_t zeros = std::min(number.whole.find_first_not_of('0'), number.whole.size());
    auto exponent = static_cast<std::int64_t>(number.whole.size() - zeros) - 1;
    Decimal mantissa = number;
    move_point(mantissa, -exponent);
    mantissa = rounded(mantissa, decimals);
    // Rounding can add a digit: 9.96 becomes 10.0.
    if (mantissa.whole.size() > 1) {
        mantissa.whole.pop_back();
        ++exponent;
    }
    return fmt::format("{}E{}", text_of(mantissa), exponent);
}

}  // namespace ch45x::display
