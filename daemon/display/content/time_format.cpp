#include "display/content/time_format.hpp"

#include <algorithm>
#include <array>
#include <clocale>
#include <cwchar>
#include <map>
#include <memory>

#include "common/limits.hpp"
#include "common/protocol/flags.hpp"
#include "common/system/locales.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::display {
namespace {

using LocaleHandle = std::unique_ptr<std::remove_pointer_t<locale_t>, void (*)(locale_t)>;

std::map<std::string, LocaleHandle>& loaded_locales() {
    static std::map<std::string, LocaleHandle> locales;
    return locales;
}

// Returns false if the C library cannot load it.
bool try_to_load_locale(const std::string& name) {
    if (!loaded_locales().contains(name)) {
        LocaleHandle handle(
            newlocale(LC_TIME_MASK | LC_CTYPE_MASK, name == system_locale ? "" : name.c_str(), nullptr),
            freelocale);
        if (!handle) {
            return false;
        }
        loaded_locales().emplace(name, std::move(handle));
    }
    return true;
}

std::string format_in_english(const std::string& format, const std::tm& time) {
    std::array<char, limits::text_bytes + 2> buffer{};
    return {buffer.data(), std::strftime(buffer.data(), buffer.size(), format.c_str(), &time)};
}

// Wide characters are Unicode, whichever charset the locale has.
std::string format_in_locale(const std::string& format, const std::tm& time, locale_t locale) {
    const std::u32string decoded = decode_utf8(format);
    const std::wstring wide_format(decoded.begin(), decoded.end());
    std::array<wchar_t, limits::text_bytes + 2> buffer{};
    const std::size_t size = wcsftime_l(buffer.data(), buffer.size(), wide_format.c_str(), &time, locale);
    return encode_utf8(std::u32string(buffer.data(), buffer.data() + size));
}

}  // namespace

// The C library gets only the names of installed locales. It would open any path that a client gives as a
// name, and it keeps a record of every name that it is asked for.
std::string load_locale(const std::string& name) {
    const std::optional<std::string> installed =
        name == system_locale ? name : match_locale(name.substr(0, limits::name_bytes), locale_names());
    if (installed && try_to_load_locale(*installed)) {
        return *installed;
    }
    throw Error(Cause::InvalidArgument,
                "the locale {} is not installed; choose one from `locale -a`, or add it with `sudo "
                "dpkg-reconfigure locales` and restart ch45xd",
                quote(name));
}

std::optional<std::string> format_time(const std::string& format, const std::tm& time,
                                       const std::string& locale) {
    // strftime returns 0 both for an empty result and for one that is too long. The leading space makes sure
    // that the result is never empty.
    std::string padded_format = ' ' + format;
    // A panel file can contain NUL, at which strftime would stop. Any other control character looks the same.
    std::ranges::replace(padded_format, '\0', '\x1a');
    const std::string text = locale.empty()
                                 ? format_in_english(padded_format, time)
                                 : format_in_locale(padded_format, time, loaded_locales().at(locale).get());
    return !text.empty() && text.size() <= limits::text_bytes + 1 ? std::optional(text.substr(1))
                                                                  : std::nullopt;
}

}  // namespace ch45x::display
