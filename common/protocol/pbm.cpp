#include "common/protocol/pbm.hpp"

#include <algorithm>

#include "common/error.hpp"
#include "common/limits.hpp"
#include "common/text/strings.hpp"
#include "common/text/utf8.hpp"

namespace ch45x {
namespace {

Error pbm_error(std::string_view reason) {
    return {Cause::InvalidArgument, "the picture {}; {}", reason, how_to_make_a_pbm()};
}

std::size_t bytes_per_row(const Picture& picture) {
    return (picture.width + 7) / 8;
}

void skip_pbm_comment(std::string_view& data) {
    if (data.starts_with('#')) {
        data.remove_prefix(std::min(data.find_first_of("\r\n"), data.size()));
    }
}

void skip_pbm_space(std::string_view& data) {
    for (skip_pbm_comment(data); !data.empty() && is_space(data.front()); skip_pbm_comment(data)) {
        data.remove_prefix(1);
    }
}

/// Each `read_` function returns false if the data ends too soon.
class PbmReader {
public:
    explicit PbmReader(std::string_view data) : data_(data) {}

    bool read_picture(Picture& picture) {
        data_.remove_prefix(data_.starts_with(utf8_bom) ? utf8_bom.size() : 0);
        skip_pbm_space(data_);
        const std::string_view magic = data_.substr(0, 2);
        if (magic != "P1" && !std::string_view("P4").starts_with(magic)) {
            throw pbm_error("is not a PBM file (P1 or P4)");
        }
        data_.remove_prefix(magic.size());
        if (!read_dimension(picture.width) || !read_dimension(picture.height)) {
            return false;
        }
        // Check before allocating. Both the plain and the raw format need at least this many bytes.
        const std::uint64_t size = std::uint64_t{bytes_per_row(picture)} * picture.height;
        if (size > data_.size()) {
            return false;
        }
        picture.rows.resize(static_cast<std::size_t>(size));
        return magic == "P4" ? read_raw(picture) : read_plain(picture);
    }

    [[nodiscard]] std::string_view unread() const { return data_; }

private:
    bool read_dimension(unsigned& dimension) {
        skip_pbm_space(data_);
        const std::size_t end = data_.find_first_not_of("0123456789");
        if (end == std::string_view::npos) {
            return false;
        }
        const auto value = parse_integer(data_.substr(0, end));
        if (!value || *value == 0 || *value > std::int64_t{limits::picture_bytes}) {
            throw pbm_error("has a missing or invalid size");
        }
        data_.remove_prefix(end);
        dimension = static_cast<unsigned>(*value);
        return true;
    }

    bool read_raw(Picture& picture) {
        skip_pbm_comment(data_);
        if (data_.size() <= picture.rows.size()) {
            return false;
        }
        // One whitespace character separates the header from the pixels.
        std::ranges::copy(data_.substr(1, picture.rows.size()), picture.rows.begin());
        data_.remove_prefix(1 + picture.rows.size());
        const std::size_t stride = bytes_per_row(picture);
        for (std::size_t end = stride; end <= picture.rows.size(); end += stride) {
            picture.rows[end - 1] &= low_byte(0xffU << (stride * 8 - picture.width));
        }
        return true;
    }

    bool read_plain(Picture& picture) {
        for (unsigned y = 0; y < picture.height; ++y) {
            for (unsigned x = 0; x < picture.width; ++x) {
                skip_pbm_space(data_);
                if (data_.empty()) {
                    return false;
                }
                if (data_.front() != '0' && data_.front() != '1') {
                    throw pbm_error("has a pixel that is neither 0 nor 1");
                }
                Byte& pixels = picture.rows[y * bytes_per_row(picture) + x / 8];
                pixels = with_bit(pixels, 7 - x % 8, data_.front() == '1');
                data_.remove_prefix(1);
            }
        }
        return true;
    }

    std::string_view data_;
};

}  // namespace

bool Picture::is_lit(unsigned x, unsigned y) const {
    return has_bit(rows[y * bytes_per_row(*this) + x / 8], 7 - x % 8);
}

std::optional<Picture> take_picture(std::string_view& data) {
    PbmReader reader(data);
    Picture picture;
    if (!reader.read_picture(picture)) {
        return std::nullopt;
    }
    data = reader.unread();
    return picture;
}

void check_no_partial_picture(std::string_view data) {
    skip_pbm_space(data);
    if (!data.empty()) {
        throw pbm_error("is truncated");
    }
}

std::vector<Picture> parse_pbm(std::string_view file) {
    std::vector<Picture> pictures;
    while (std::optional<Picture> picture = take_picture(file)) {
        if (pictures.size() == limits::frames) {
            throw Error(Cause::LimitExceeded,
                        "the file has more than {} pictures; remove some, or send them to `image - --live`",
                        limits::frames);
        }
        pictures.push_back(std::move(*picture));
        skip_pbm_space(file);
        if (!file.empty() && !file.starts_with('P') && !file.starts_with(utf8_bom)) {
            throw pbm_error("has extra data after its last pixel");
        }
    }
    check_no_partial_picture(file);
    if (pictures.empty()) {
        throw pbm_error("is empty");
    }
    return pictures;
}

std::string to_pbm(const Picture& picture) {
    return fmt::format("P4 {} {}\n", picture.width, picture.height) +
           std::string(picture.rows.begin(), picture.rows.end());
}

// The order matters: -coalesce fills in a GIF's partial frames with the background. -monochrome would be
// shorter, but it dithers, and in ImageMagick 6 it makes some pictures blank.
std::string how_to_make_a_pbm(std::string_view size) {
    return fmt::format(
        "ImageMagick makes one with `convert FILE -background white -coalesce -alpha remove -resize '{}>' "
        "-colorspace gray -auto-level -threshold 50% picture.pbm`",
        size);
}

}  // namespace ch45x
