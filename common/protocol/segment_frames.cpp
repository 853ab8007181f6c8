#include "common/protocol/segment_frames.hpp"

#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x {

std::vector<Bytes> parse_segment_frames(const RawValue& value) {
    const auto* text = std::get_if<std::string>(&value);
    if (text == nullptr) {
        return {bytes_of("the value of segments", value, R"(an array of bytes, or a string like "01 / 02")")};
    }
    check_size("the text of the segments", text->size(), limits::picture_bytes);
    // The space makes `split` return the last frame even if it is empty.
    const Strings parts = split(*text + " ", '/');
    if (parts.size() > limits::frames) {
        throw Error(Cause::LimitExceeded, "there are {} frames; the limit is {}, so remove some",
                    parts.size(), limits::frames);
    }
    std::vector<Bytes> frames;
    std::size_t size = 0;
    for (const std::string& part : parts) {
        size += frames.emplace_back(parse_hex_bytes("a byte of segments", part)).size();
        if (frames.back().empty() && parts.size() > 1) {
            throw Error(Cause::Usage, "frame {} has no bytes; write 00 for a dark frame, or remove a /",
                        frames.size());
        }
    }
    check_size("the list of segments", size, limits::segment_bytes);
    return frames;
}

RawValue segment_frames_value(const std::vector<Bytes>& frames) {
    if (frames.size() == 1) {
        return frames.front();
    }
    Strings parts;
    for (const Bytes& frame : frames) {
        parts.push_back(frame.empty() ? "00" : hex_bytes(frame));
    }
    return join(parts, " / ");
}

}  // namespace ch45x
