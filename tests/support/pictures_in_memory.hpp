#pragma once

#include "panel/state/saved_state.hpp"

namespace ch45x::test {

/// Encodes and decodes saved states without a folder for their pictures.
struct PicturesInMemory {
    std::string encode(const panel::SavedState& saved) {
        return panel::encode(saved, [&](const Bytes& file) {
            return files.emplace(fmt::format("{}.pbm", files.size()), file).first->first;
        });
    }

    [[nodiscard]] panel::SavedState decode(std::string_view text) const {
        return panel::decode(text, [&](const std::string& name) {
            if (!files.contains(name)) {
                throw Error(Cause::BadFile, "a picture is missing");
            }
            return files.at(name);
        });
    }

    std::map<std::string, Bytes> files;
};

inline panel::SavedState load_state(std::string_view text) {
    return PicturesInMemory().decode(text);
}

inline panel::SavedState save_and_load(const panel::SavedState& saved) {
    PicturesInMemory pictures;
    return pictures.decode(pictures.encode(saved));
}

}  // namespace ch45x::test
