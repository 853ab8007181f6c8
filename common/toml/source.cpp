#include "common/toml/source.hpp"

#include <algorithm>

#include "common/error.hpp"
#include "common/limits.hpp"
#include "common/text/strings.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::config {
namespace {

std::string from_utf16(std::string_view bytes, bool big_endian) {
    std::u32string text;
    for (; bytes.size() >= 2; bytes.remove_prefix(2)) {
        const char32_t unit = static_cast<char32_t>(static_cast<Byte>(bytes[big_endian ? 0 : 1])) << 8U |
                              static_cast<Byte>(bytes[big_endian ? 1 : 0]);
        if ((unit & 0xfc00U) == 0xdc00 && !text.empty() && (text.back() & ~0x3ffU) == 0xd800) {
            text.back() = 0x10000 + ((text.back() & 0x3ffU) << 10U | (unit & 0x3ffU));
        } else {
            text += unit;
        }
    }
    // An odd byte means a truncated file. Keep an invalid byte, so that the parser reports it.
    return encode_utf8(text) + (bytes.empty() ? "" : "\xff");
}

std::string in_utf8(std::string_view bytes) {
    const bool little = bytes.starts_with("\xff\xfe") || (bytes.size() > 1 && bytes[0] != 0 && bytes[1] == 0);
    const bool big = bytes.starts_with("\xfe\xff") || (bytes.size() > 1 && bytes[0] == 0 && bytes[1] != 0);
    return little || big ? from_utf16(bytes, big) : std::string(bytes);
}

std::string with_plain_line_ends(std::string_view text) {
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] != '\r') {
            plain += text[i];
        } else if (!text.substr(i).starts_with("\r\n")) {
            plain += '\n';
        }
    }
    return plain;
}

class TomlNormalizer {
public:
    TomlNormalizer(std::string_view text, const std::string& file) : rest_(text), file_(file) {}

    std::string run() {
        while (!rest_.empty()) {
            const char c = rest_.front();
            if (c == '#') {
                rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
            } else if (c == '"' || c == '\'') {
                copy_string(c);
            } else if (is_letter(c)) {
                copy_word();
            } else if (const std::size_t length = length_of_time(); length > 0) {
                out_ += '"';
                copy(length);
                out_ += '"';
            } else if (static_cast<Byte>(c) >= 0x80) {
                skip_non_ascii();
            } else {
                copy_punctuation(c);
            }
        }
        return out_;
    }

private:
    [[nodiscard]] Error error(std::string_view message, Cause cause = Cause::BadFile) const {
        return {cause, "{}:{}: {}", file_, std::ranges::count(out_, '\n') + 1, message};
    }

    void copy(std::size_t count) {
        out_ += rest_.substr(0, count);
        rest_.remove_prefix(std::min(count, rest_.size()));
    }

    void copy_string(char mark) {
        const std::string end(rest_.starts_with(std::string(3, mark)) ? 3 : 1, mark);
        std::size_t length = end.size();
        while (length < rest_.size() && !rest_.substr(length).starts_with(end) &&
               (end.size() == 3 || rest_[length] != '\n')) {
            length += mark == '"' && rest_[length] == '\\' ? 2 : 1;
        }
        const std::string_view text = rest_.substr(0, length);
        if (encode_utf8(decode_utf8(text)) != text) {
            throw error("this text is not UTF-8; save the file as UTF-8");
        }
        if (length >= rest_.size() || rest_[length] != mark) {
            throw error(fmt::format("this string is not closed; end it with a straight {}", end));
        }
        // A multi-line string may end with up to two extra quotes, which belong to its content.
        const std::size_t marks = std::min(rest_.find_first_not_of(mark, length), rest_.size()) - length;
        copy(length + (end.size() == 3 ? marks : 1));
    }

    // TOML accepts 07:00:00 but not 7:00. Both are turned into strings, so that one function parses them.
    [[nodiscard]] std::size_t length_of_time() const {
        if (!is_digit(rest_.front()) || !trim(out_).ends_with('=')) {
            return 0;
        }
        const std::string_view token = rest_.substr(0, rest_.find_first_not_of("0123456789:."));
        return token.find(':') != std::string_view::npos ? token.size() : 0;
    }

    void copy_word() {
        const auto* const end = std::find_if(rest_.begin(), rest_.end(), [](char c) {
            return !is_letter(c) && !is_digit(c) && c != '_' && c != '-';
        });
        const std::string word(rest_.begin(), end);
        const std::string_view before = trim(out_);
        const bool is_value = before.ends_with('=');
        const bool is_boolean = lower(word) == "true" || lower(word) == "false";
        if (is_value && !is_boolean && out_.find('\n', out_.rfind('=')) == std::string::npos) {
            const std::size_t length = std::min(rest_.find_first_of(" \t\n#,]}\"'"), limits::name_bytes);
            throw error(fmt::format("{0} needs quotes; write \"{0}\"", printable(rest_.substr(0, length))));
        }
        out_ += is_value && is_boolean ? lower(word) : word;
        rest_.remove_prefix(word.size());
    }

    void skip_non_ascii() {
        const char32_t c = decode_utf8(rest_.substr(0, 4)).front();
        const auto first = static_cast<Byte>(rest_.front());
        if ((c >= U'‘' && c <= U'‟') || c == U'«' || c == U'»' || (first >= 0x91 && first <= 0x94)) {
            throw error("these are curly quotes; use straight quotes (\") and a plain-text editor");
        }
        // A byte-order mark, or a no-break space from a web page.
        if (c != 0xfeff && c != 0xa0) {
            throw error(fmt::format("{} is not allowed here; put it in quotes, or after a #",
                                    quote(encode_utf8({&c, 1}))));
        }
        out_ += ' ';
        rest_.remove_prefix(encode_utf8({&c, 1}).size());
    }

    void copy_punctuation(char c) {
        if (c == '[' || c == '{') {
            ++depth_;
        } else if ((c == ']' || c == '}') && depth_ > 0) {
            --depth_;
        }
        dots_ = c == '\n' || c == '=' || c == ',' ? 0 : dots_ + static_cast<std::size_t>(c == '.');
        if (std::max(depth_, dots_) > limits::file_nesting) {
            throw error(fmt::format("this is nested more than {} levels deep; use fewer levels",
                                    limits::file_nesting),
                        Cause::LimitExceeded);
        }
        copy(1);
    }

    std::string_view rest_;
    const std::string& file_;
    std::string out_;
    std::size_t depth_ = 0;
    std::size_t dots_ = 0;
};

}  // namespace

std::string plain_text(std::string_view bytes) {
    const std::string text = with_plain_line_ends(in_utf8(bytes));
    return text.substr(text.starts_with(utf8_bom) ? utf8_bom.size() : 0);
}

std::string normalize_toml(std::string_view bytes, const std::string& file) {
    const std::string text = plain_text(bytes);
    return TomlNormalizer(text, file).run();
}

}  // namespace ch45x::config
