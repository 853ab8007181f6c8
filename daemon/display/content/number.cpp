#include "display/content/number.hpp"

#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"
#include "display/text/typesetter.hpp"

namespace ch45x::display {
namespace {

/// Tries shorter and shorter forms of a number until one fits.
class NumberFitter {
public:
    NumberFitter(const Decimal& digits, const Flags& flags, const Typesetter& typesetter,
                 const Geometry& geometry)
        : digits_(digits),
          flags_(flags),
          typesetter_(typesetter),
          style_{.align = flags[flag::align].value_or(Align::Right), .exact = true},
          decimals_(flags.has(flag::decimals) ? *flags[flag::decimals] : digits.fraction.size()),
          unit_(typesetter.spell(flags[flag::unit].value_or(""))),
          digits_per_line_(typesetter.digits_per_line()),
          max_characters_(geometry.matrix ? geometry.matrix->width() : geometry.positions()) {}

    [[nodiscard]] Layout best_layout() const {
        if (std::optional<Layout> layout = fit_without_overflow()) {
            return std::move(*layout);
        }
        switch (flags_[flag::overflow].value_or(Overflow::Scroll)) {
            case Overflow::Scroll:
                return typesetter_.typeset(typesetter_.spell(text_of(rounded(digits_, decimals_))) + unit_,
                                           style_);
            case Overflow::Exponent:
                return fit_with_exponent().value_or(typesetter_.dashes());
            default:
                return typesetter_.dashes();
        }
    }

private:
    // Returns an upper bound on the digits that fit beside `count` others. It allows one more than a line
    // holds, because on a dot matrix a digit may overhang the edge.
    [[nodiscard]] std::size_t max_extra_digits(std::size_t count) const {
        const std::size_t capacity = digits_per_line_ + 1;
        return capacity - std::min(count, capacity);
    }

    [[nodiscard]] std::optional<Layout> fit_without_overflow() const {
        const Decimal whole = rounded(digits_, 0);
        // No digit is narrower than a column of dots, so this number is too long in any form.
        if (whole.whole.size() > max_characters_ + 1) {
            return std::nullopt;
        }
        std::optional<Layout> layout;
        for (std::size_t decimals = std::min(decimals_, max_extra_digits(whole.whole.size() - 1)) + 1;
             !layout && decimals-- > 0;) {
            layout = fit_with_padding(rounded(digits_, decimals), unit_);
        }
        for (std::size_t unit_length = unit_.size(); !layout && unit_length-- > 0;) {
            layout = fit_with_padding(whole, unit_.substr(0, unit_length));
        }
        return layout;
    }

    // Zeros are tried only if the number fits without them.
    [[nodiscard]] std::optional<Layout> fit_with_padding(const Decimal& number,
                                                         const std::u32string& unit) const {
        const auto fit = [&](std::size_t zeros) {
            return typesetter_.fit(typesetter_.spell(text_of(number, zeros)) + unit, style_);
        };
        std::optional<Layout> unpadded = fit(0);
        if (unpadded && flags_.has(flag::zero_pad)) {
            for (std::size_t zeros = max_extra_digits(number.whole.size() + number.fraction.size());
                 zeros > 0; --zeros) {
                if (std::optional<Layout> padded = fit(zeros)) {
                    return padded;
                }
            }
        }
        return unpadded;
    }

    [[nodiscard]] std::optional<Layout> fit_with_exponent() const {
        std::optional<Layout> layout;
        if (digits_.whole.find_first_not_of('0') != std::string::npos) {
            for (std::size_t decimals = std::min(digits_.whole.size(), max_extra_digits(0));
                 !layout && decimals-- > 0;) {
                layout = typesetter_.fit(typesetter_.spell(scientific_text(digits_, decimals)), style_);
            }
        }
        return layout;
    }

    const Decimal& digits_;
    const Flags& flags_;
    const Typesetter& typesetter_;
    Style style_;
    std::size_t decimals_;
    std::u32string unit_;
    std::size_t digits_per_line_;
    std::size_t max_characters_;
};

}  // namespace

Number Number::parse(const RawValue& value, Flags flags) {
    std::string input = number_text("the number", value);
    check_size("the number", input.size(), limits::text_bytes);
    if (flags.has(flag::hex) && flags[flag::decimals].value_or(0) > 0) {
        throw Error(Cause::Usage, "a hex number cannot have decimals; use either --hex or --decimals");
    }
    if (flags.has(flag::hex) && flags[flag::overflow] == Overflow::Exponent) {
        throw Error(
            Cause::Usage,
            "the E of an exponent would look like a hex digit; use either --hex or --overflow exponent");
    }
    std::optional<Decimal> digits = parse_decimal(input);
    if (digits && flags.has(flag::hex)) {
        digits = to_hex(*digits, input);
    }
    return {std::move(input), std::move(digits), std::move(flags)};
}

// The check ignores the value, so that a program which shows readings is not refused for only some of them.
void Number::check(const Geometry& geometry) const {
    typesetter_for(geometry)->check("a number",
                                    fmt::format("0123456789-._E{}{}", flags.has(flag::hex) ? "ABCDF" : "",
                                                flags[flag::unit].value_or("")));
}

Layout Number::lay_out(const Geometry& geometry, const RenderTime& /*time*/) const {
    const auto typesetter = typesetter_for(geometry);
    return digits ? NumberFitter(*digits, flags, *typesetter, geometry).best_layout() : typesetter->dashes();
}

}  // namespace ch45x::display
