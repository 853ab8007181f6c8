#include "config/folder.hpp"

#include <algorithm>
#include <filesystem>

#include "common/limits.hpp"
#include "common/protocol/bus_names.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"
#include "config/conflicts.hpp"

namespace ch45x::config {
namespace {

namespace fs = std::filesystem;

bool is_backup_or_hidden(const std::string& name) {
    const Strings endings = split_words("~ # .bak .old .orig .save .swp .tmp .rej .example .disabled");
    return name.starts_with('.') || name.find(".dpkg-") != std::string::npos ||
           name.find(".ucf-") != std::string::npos ||
           std::ranges::any_of(endings, [&](const std::string& ending) { return name.ends_with(ending); });
}

std::string name_of_file(const fs::path& path) {
    return valid_utf8(path.stem().string());
}

void add_panel(const fs::path& path, const std::string& name, LoadResult& loaded) {
    const std::string file = printable(path.string());
    try {
        if (exists(path.string()) && !is_regular_file(path.string())) {
            throw Error(Cause::BadFile, "{}: not a plain file; move it away", file);
        }
        if (loaded.panels.size() == limits::panels) {
            throw Error(Cause::LimitExceeded, "{}: there can be at most {} panels; combine some of them",
                        file, limits::panels);
        }
        const auto object_path = [](const Panel& panel) { return bus::panel_path(panel.name); };
        if (std::ranges::count(loaded.panels, bus::panel_path(name), object_path) > 0) {
            throw Error(Cause::BadFile, "{}: another file already defines the panel {}; rename one of them",
                        file, quote(name));
        }
        Panel panel = parse_panel(name, read_file(path, limits::file_bytes), file);
        check_conflicts(panel.chips, loaded.panels);
        std::ranges::copy(std::exchange(panel.notes, {}), std::back_inserter(loaded.diagnostics.notes));
        loaded.panels.push_back(std::move(panel));
    } catch (const Error& error) {
        loaded.diagnostics.problems.emplace_back(error.what());
        loaded.diagnostics.broken.emplace(name, valid_utf8(error.what()));
    }
}

LoadResult read_panels(const std::string& path, const std::string& name_of_single_file) {
    LoadResult loaded;
    std::error_code error;
    if (!fs::is_directory(path, error)) {
        if (path != default_panel_folder || exists(path)) {
            add_panel(path, name_of_single_file.empty() ? name_of_file(path) : name_of_single_file, loaded);
        }
        return loaded;
    }
    std::vector<fs::path> files;
    for (fs::directory_iterator entry(path, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        files.push_back(entry->path());
    }
    if (error) {
        loaded.diagnostics.problems.push_back(
            fmt::format("{}: cannot list it ({}); check its permissions", printable(path), error.message()));
    }
    std::ranges::sort(files);
    for (const fs::path& file : files) {
        const std::string name = lower(file.filename().string());
        if (is_backup_or_hidden(name)) {
            continue;
        }
        if (name.ends_with(".toml")) {
            add_panel(file, name_of_file(file), loaded);
        } else if (!name.ends_with(".bdf")) {
            loaded.diagnostics.notes.push_back(
                fmt::format("{}: ignored; a panel file's name must end in .toml", printable(file.string())));
        }
    }
    return loaded;
}

}  // namespace

LoadResult load(const Location& location) {
    LoadResult loaded = read_panels(location.path, valid_utf8(location.name));
    if (!location.use_uinput) {
        for (Panel& panel : loaded.panels) {
            panel.keys.remove_input_codes();
        }
    }
    return loaded;
}

}  // namespace ch45x::config
