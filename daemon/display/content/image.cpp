#include "display/content/image.hpp"

#include <endian.h>

#include <cstring>
#include <numeric>

#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"

namespace ch45x::display {
namespace {

std::size_t bytes_in_a_row(const Image& image) {
    return (image.width + 7) / 8;
}

class PbmReader {
public:
    explicit PbmReader(std::string_view data) : data_(data) {}

    Image read() {
        data_.remove_prefix(data_.starts_with(utf8_bom) ? utf8_bom.size() : 0);
        const bool raw = data_.starts_with("P4");
        if (!raw && !data_.starts_with("P1")) {
            throw error("is not a PBM file (P1 or P4)");
        }
        data_.remove_prefix(2);
        Image image{side(), side(), {}};
        // Neither form of the file is shorter than this.
        const std::uint64_t size = std::uint64_t{bytes_in_a_row(image)} * image.height;
        if (size > data_.size()) {
            throw error("is cut off");
        }
        image.rows.resize(static_cast<std::size_t>(size));
        raw ? read_raw(image) : read_plain(image);
        skip_space();
        if (!data_.empty()) {
            throw error("goes on after its last pixel");
        }
        return image;
    }

private:
    static Error error(std::string_view problem) {
        return {Cause::InvalidArgument, "the picture {}; {}", problem, how_to_make_a_pbm};
    }

    void read_raw(Image& image) {
        skip_comment();
        if (data_.size() <= image.rows.size()) {
            throw error("is cut off");
        }
        std::memcpy(image.rows.data(), &data_[1], image.rows.size());
        data_.remove_prefix(1 + image.rows.size());
        const std::size_t stride = bytes_in_a_row(image);
        for (std::size_t end = stride; end <= image.rows.size(); end += stride) {
            image.rows[end - 1] &= low_byte(0xffU << (stride * 8 - image.width));
        }
    }

    void read_plain(Image& image) {
        auto out = image.rows.begin();
        for (unsigned y = 0; y < image.height; ++y) {
            for (unsigned x = 0; x < image.width; x += 8) {
                *out++ = plain_pixels(std::min(image.width - x, 8U));
            }
        }
    }

    Byte plain_pixels(unsigned count) {
        unsigned pixels = 0;
        for (unsigned left = count; left > 0;) {
            if (data_.empty()) {
                throw error("is cut off");
            }
            const char c = data_.front();
            if (c == '0' || c == '1') {
                pixels = pixels * 2 + static_cast<unsigned>(c - '0');
                --left;
            } else if (c == '#') {
                skip_comment();
                continue;
            } else if (!is_space(c)) {
                throw error("has a pixel that is neither 0 nor 1");
            }
            data_.remove_prefix(1);
        }
        return low_byte(pixels << (8 - count));
    }

    void skip_comment() {
        if (data_.starts_with('#')) {
            data_.remove_prefix(std::min(data_.find_first_of("\r\n"), data_.size()));
        }
    }

    void skip_space() {
        for (skip_comment(); !data_.empty() && is_space(data_.front()); skip_comment()) {
            data_.remove_prefix(1);
        }
    }

    unsigned side() {
        skip_space();
        const std::string_view digits = data_.substr(0, data_.find_first_not_of("0123456789"));
        const auto value = parse_integer(digits);
        if (!value || *value == 0 || *value > std::int64_t{limits::picture_bytes}) {
            throw error(data_.empty() ? "is cut off" : "has no readable size");
        }
        data_.remove_prefix(digits.size());
        return static_cast<unsigned>(*value);
    }

    std::string_view data_;
};

// Turns eight rows into columns, a square at a time.
Bytes band_at(const Image& image, unsigned top) {
    const std::size_t stride = bytes_in_a_row(image);
    const Byte* const pixels = &image.rows[top * stride];
    Bytes columns(stride * 8);
    for (std::size_t across = 0; across < stride; ++across) {
        std::uint64_t square = 0;
#pragma GCC unroll 8
        for (std::size_t y = 0; y < 8; ++y) {
            // The product has a row's nth pixel at the top of its nth byte.
            square |= (pixels[y * stride + across] * 0x8040201008040201U & 0x8080808080808080U) >> (7 - y);
        }
        square = htole64(square);
        std::memcpy(&columns[across * 8], &square, sizeof square);
    }
    columns.resize(image.width);
    return columns;
}

// The matrix that the file describes, or else a row of tiles if the positions make one.
std::optional<Matrix> matrix_of(const Geometry& geometry) {
    if (geometry.matrix || geometry.positions() == 0 || geometry.positions() % 8 != 0 ||
        geometry.lights() != geometry.positions() * 8) {
        return geometry.matrix;
    }
    const auto count = static_cast<unsigned>(geometry.positions() / 8);
    Matrix row{count, 1, std::vector<unsigned>(count), std::vector<unsigned>(count)};
    std::iota(row.tiles.begin(), row.tiles.end(), 0U);
    return row;
}

}  // namespace

Image Image::parse(const RawValue& value, Flags flags) {
    const auto& file = raw_value_as<Bytes>("the picture", value, "the bytes of a PBM file");
    check_size("the picture", file.size(), limits::picture_bytes);
    Image image = PbmReader({reinterpret_cast<const char*>(file.data()), file.size()}).read();
    image.flags = std::move(flags);
    return image;
}

RawValue Image::value() const {
    const std::string header = fmt::format("P4 {} {}\n", width, height);
    Bytes file(header.begin(), header.end());
    file.insert(file.end(), rows.begin(), rows.end());
    return file;
}

void Image::check(const Geometry& geometry) const {
    const std::optional<Matrix> matrix = matrix_of(geometry);
    if (!matrix) {
        throw Error(Cause::Unsupported,
                    "this panel's {} positions make no 8 x 8 tiles; a picture needs a dot matrix, described "
                    "under [matrix] in the panel file",
                    geometry.positions());
    }
    geometry.check_not_decoded("a picture");
    if (width < matrix->width() || height != matrix->height()) {
        throw Error(
            Cause::InvalidArgument,
            "the picture is {0} x {1}; this panel wants a PBM of {2} x {3} pixels, or a wider one, as "
            "`convert FILE -resize {2}x{3}! picture.pbm` makes",
            width, height, matrix->width(), matrix->height());
    }
}

Layout Image::lay_out(const Geometry& geometry, const RenderTime& /*when*/) const {
    std::vector<Bytes> bands;
    for (unsigned top = 0; top + 8 <= height; top += 8) {
        bands.push_back(band_at(*this, top));
    }
    return lay_out_bands(std::move(bands), matrix_of(geometry).value_or(Matrix{0, 0, {}, {}}),
                         geometry.positions());
}

}  // namespace ch45x::display
