#include "display/content/number.hpp"

#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"
#include "display/text/typesetter.hpp"

namespace ch45x::display {
namespace {

std::string typed_in(const RawValue& value) {
    if (const auto* whole = std::get_if<std::int64_t>(&value)) {
        return std::to_string(*whole);
    }
    const auto* real = std::get_if<double>(&value);
    return real != nullptr ? fmt::format("{}", *real)
                           : raw_value_as<std::string>("the number", value, "a string or a number");
}

/// Tries ever shorter forms of a number on one face.
class NumberFitting {
public:
    NumberFitting(const Decimal& digits, const Flags& flags, const Typesetter& setter)
        : digits_(digits),
          flags_(flags),
          setter_(setter),
          style_{.align = flags[flag::align].value_or(Align::Right), .exact = true},
          decimals_(flags.has(flag::decimals) ? *flags[flag::decimals] : digits.fraction.size()),
          unit_(setter.spell(flags[flag::unit].value_or(""))) {}

    [[nodiscard]] Layout best() const {
        if (std::optional<Layout> layout = with_every_digit()) {
            return std::move(*layout);
        }
        switch (flags_[flag::overflow].value_or(Overflow::Scroll)) {
            case Overflow::Scroll:
                return setter_.set(setter_.spell(text_of(rounded(digits_, decimals_))) + unit_, style_);
            case Overflow::Exponent:
                return in_powers_of_ten().value_or(setter_.dashes());
            default:
                return setter_.dashes();
        }
    }

private:
    // No more digits than this can follow or go before `count` others. On a dot matrix one may overhang.
    [[nodiscard]] std::size_t room_beside(std::size_t count) const {
        const std::size_t most = setter_.digits_in_a_line() + 1;
        return most - std::min(count, most);
    }

    [[nodiscard]] std::optional<Layout> with_every_digit() const {
        std::optional<Layout> layout;
        for (std::size_t decimals =
                 std::min(decimals_, room_beside(rounded(digits_, 0).whole.size() - 1)) + 1;
             !layout && decimals-- > 0;) {
            layout = padded(rounded(digits_, decimals), unit_);
        }
        for (std::size_t kept = unit_.size(); !layout && kept-- > 0;) {
            layout = padded(rounded(digits_, 0), unit_.substr(0, kept));
        }
        return layout;
    }

    [[nodiscard]] std::optional<Layout> padded(const Decimal& number, const std::u32string& unit) const {
        std::optional<Layout> layout;
        const std::size_t most = room_beside(number.whole.size() + number.fraction.size());
        for (std::size_t zeros = flags_.has(flag::zero_pad) ? most + 1 : 1; !layout && zeros-- > 0;) {
            layout = setter_.fit(setter_.spell(text_of(number, zeros)) + unit, style_);
        }
        return layout;
    }

    [[nodiscard]] std::optional<Layout> in_powers_of_ten() const {
        std::optional<Layout> layout;
        if (digits_.whole.find_first_not_of('0') != std::string::npos) {
            for (std::size_t decimals = std::min(digits_.whole.size(), room_beside(0));
                 !layout && decimals-- > 0;) {
                layout = setter_.fit(setter_.spell(with_exponent(digits_, decimals)), style_);
            }
        }
        return layout;
    }

    const Decimal& digits_;
    const Flags& flags_;
    const Typesetter& setter_;
    Style style_;
    std::size_t decimals_;
    std::u32string unit_;
};

}  // namespace

Number Number::parse(const RawValue& value, Flags flags) {
    std::string typed = typed_in(value);
    check_size("the number", typed.size(), limits::text_bytes);
    if (flags.has(flag::hex) && flags[flag::decimals].value_or(0) > 0) {
        throw Error(Cause::Usage, "a hex number has no decimals; ask for one or the other");
    }
    if (flags.has(flag::hex) && flags[flag::overflow] == Overflow::Exponent) {
        throw Error(Cause::Usage, "in hex an exponent's E would read as a digit; ask for one or the other");
    }
    std::optional<Decimal> digits = parse_decimal(typed);
    if (digits && flags.has(flag::hex)) {
        digits = in_hex(*digits, typed);
    }
    return {std::move(typed), std::move(digits), std::move(flags)};
}

// The answer is the same for every value, so that a meter is not refused in the middle of its work.
void Number::check(const Geometry& geometry) const {
    typesetter_for(geometry)->check("a number",
                                    fmt::format("0123456789-._E{}{}", flags.has(flag::hex) ? "ABCDF" : "",
                                                flags[flag::unit].value_or("")));
}

Layout Number::lay_out(const Geometry& geometry, const RenderTime& /*when*/) const {
    const auto setter = typesetter_for(geometry);
    return digits ? NumberFitting(*digits, flags, *setter).best() : setter->dashes();
}

}  // namespace ch45x::display
