#include "display/content/image.hpp"

#include <numeric>

#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"

namespace ch45x::display {
namespace {

// Without a [matrix] section, complete groups of eight positions are treated as one row of tiles.
std::optional<Matrix> matrix_for_images(const Geometry& geometry) {
    if (geometry.matrix || geometry.positions() == 0 || geometry.positions() % 8 != 0 ||
        geometry.segment_count() != geometry.positions() * 8) {
        return geometry.matrix;
    }
    const auto count = static_cast<unsigned>(geometry.positions() / 8);
    Matrix row{count, 1, std::vector<unsigned>(count), std::vector<unsigned>(count)};
    std::iota(row.tiles.begin(), row.tiles.end(), 0U);
    return row;
}

}  // namespace

Image Image::parse(const RawValue& value, Flags flags) {
    const Bytes file = bytes_of("the picture", value, "the bytes of a PBM file, with the D-Bus type ay");
    check_size("the picture", file.size(), limits::picture_bytes);
    return {parse_pbm({reinterpret_cast<const char*>(file.data()), file.size()}), std::move(flags)};
}

RawValue Image::value() const {
    Bytes file;
    for (const Picture& picture : pictures) {
        const std::string pbm = to_pbm(picture);
        file.insert(file.end(), pbm.begin(), pbm.end());
    }
    return file;
}

void Image::check(const Geometry& geometry) const {
    const std::optional<Matrix> matrix = matrix_for_images(geometry);
    if (!matrix) {
        throw Error(
            Cause::Unsupported,
            "this panel's {} positions do not form 8 x 8 tiles; a picture needs a dot matrix, described "
            "under [matrix] in the panel file",
            geometry.positions());
    }
    geometry.check_not_decoded("a picture");
    const bool can_scroll = pictures.size() == 1;
    for (const Picture& picture : pictures) {
        if (picture.height > matrix->height() || (picture.width > matrix->width() && !can_scroll)) {
            throw Error(Cause::InvalidArgument,
                        "the {} is {} x {}, and there is room for {} x {} pixels; use a smaller PBM. {}",
                        can_scroll ? "picture" : "animation", picture.width, picture.height, matrix->width(),
                        matrix->height(),
                        how_to_make_a_pbm(fmt::format("{}x{}", matrix->width(), matrix->height())));
        }
    }
}

Layout Image::lay_out(const Geometry& geometry, const RenderTime& time) const {
    const Picture& picture = pictures[time.frame];
    const Matrix matrix = matrix_for_images(geometry).value_or(Matrix{0, 0, {}, {}});
    const std::size_t left =
        margin_for(flags[flag::align].value_or(Align::Left), picture.width, matrix.width());
    std::vector<Bytes> bands((picture.height + 7) / 8, Bytes(left + picture.width));
    for (unsigned y = 0; y < picture.height; ++y) {
        for (unsigned x = 0; x < picture.width; ++x) {
            Byte& column = bands[y / 8][left + x];
            column = with_bit(column, y % 8, picture.is_lit(x, y));
        }
    }
    return lay_out_bands(std::move(bands), matrix, geometry.positions());
}

}  // namespace ch45x::display
