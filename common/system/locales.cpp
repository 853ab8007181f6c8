#include "common/system/locales.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "common/limits.hpp"
#include "common/system/file.hpp"

namespace ch45x {
namespace {

// glibc's archive starts with 32-bit words (locarchive.h). Two of them locate a table of the names, each of
// which ends in NUL.
Strings names_in_archive(const std::string& path) {
    constexpr std::uint32_t magic = 0xde020109;
    constexpr std::size_t table_offset = 5;
    constexpr std::size_t table_size = 6;
    std::ifstream archive(path, std::ios::binary);
    std::array<std::uint32_t, 7> header{};
    archive.read(reinterpret_cast<char*>(header.data()), sizeof header);
    if (!archive || header.front() != magic || header[table_size] > limits::file_bytes) {
        return {};
    }
    std::string table(header[table_size], '\0');
    archive.seekg(header[table_offset]).read(table.data(), std::ssize(table));
    return archive ? split(table, '\0') : Strings();
}

std::string comparable_locale(std::string_view name) {
    std::string plain = lower(name);
    std::erase_if(plain, [](char c) { return c == '-' || c == '_'; });
    return plain;
}

}  // namespace

Strings locale_names(const std::string& system_folder) {
    const char* search_path = std::getenv("LOCPATH");
    Strings folders = split(search_path != nullptr ? search_path : "", ':');
    folders.push_back(system_folder);
    Strings names = names_in_archive(system_folder + "/locale-archive");
    names.insert(names.end(), {"C", "POSIX"});
    for (const std::string& folder : folders) {
        for (const std::filesystem::path path : glob_paths(folder + "/*/LC_TIME")) {
            names.push_back(path.parent_path().filename());
        }
    }
    return names;
}

std::optional<std::string> match_locale(std::string_view name, const Strings& installed) {
    std::string with_charset(name);
    with_charset.insert(std::min(name.find('@'), name.size()), ".utf8");
    for (const std::string& wanted : {comparable_locale(name), comparable_locale(with_charset)}) {
        if (const auto found = std::ranges::find(installed, wanted, comparable_locale);
            found != installed.end()) {
            return *found;
        }
    }
    return std::nullopt;
}

}  // namespace ch45x
