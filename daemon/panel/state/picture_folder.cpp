#include "panel/state/picture_folder.hpp"

#include <filesystem>

#include "common/limits.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::panel {

Bytes PictureFolder::read(const std::string& name) const {
    const std::string path = path_ + "/" + name;
    if (name.find('/') != std::string::npos || !is_regular_file(path)) {
        throw Error(Cause::BadFile, "its picture {} is missing", quote(name));
    }
    const std::string file = read_file(path, limits::picture_bytes);
    return {file.begin(), file.end()};
}

std::string PictureFolder::add(const Bytes& picture) {
    const std::string_view file(reinterpret_cast<const char*>(picture.data()), picture.size());
    std::string name = fmt::format("{:x}.pbm", std::hash<std::string_view>()(file));
    if (const std::string path = path_ + "/" + name; !exists(path)) {
        create_parent_directories(path);
        replace_file(path, file);
    }
    used_.insert(name);
    return name;
}

// Errors are ignored, because a file that stays does no harm.
void PictureFolder::remove_unused() const {
    namespace fs = std::filesystem;
    std::error_code error;
    for (fs::directory_iterator file(path_, error); !error && file != fs::directory_iterator();
         file.increment(error)) {
        if (!used_.contains(file->path().filename().string())) {
            fs::remove(file->path(), error);
        }
    }
    if (used_.empty()) {
        fs::remove(path_, error);
    }
}

}  // namespace ch45x::panel
