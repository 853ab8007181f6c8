#include "display/content/image.hpp"

#include <algorithm>
#include <numeric>

#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"

namespace ch45x::display {
namespace {

std::size_t bytes_per_row(const Image& image) {
    return (image.width + 7) / 8;
}

class PbmReader {
public:
    explicit PbmReader(std::string_view data) : data_(data) {}

    Image read() {
        data_.remove_prefix(data_.starts_with(utf8_bom) ? utf8_bom.size() : 0);
        const bool raw = data_.starts_with("P4");
        if (!raw && !data_.starts_with("P1")) {
            throw make_error("is not a PBM file (P1 or P4)");
        }
        data_.remove_prefix(2);
        Image image{read_dimension(), read_dimension(), {}};
        // Check before allocating. Both the plain and the raw format need at least this many bytes.
        const std::uint64_t size = std::uint64_t{bytes_per_row(image)} * image.height;
        if (size > data_.size()) {
            throw make_error("is cut off");
        }
        image.rows.resize(static_cast<std::size_t>(size));
        raw ? read_raw(image) : read_plain(image);
        skip_space();
        if (!data_.empty()) {
            throw make_error("goes on after its last pixel");
        }
        return image;
    }

private:
    static Error make_error(std::string_view reason) {
        return {Cause::InvalidArgument, "the picture {}; {}", reason, how_to_make_a_pbm};
    }

    void read_raw(Image& image) {
        skip_comment();
        if (data_.size() <= image.rows.size()) {
            throw make_error("is cut off");
        }
        // One whitespace character separates the header from the pixels.
        std::ranges::copy(data_.substr(1, image.rows.size()), image.rows.begin());
        data_.remove_prefix(1 + image.rows.size());
        const std::size_t stride = bytes_per_row(image);
        for (std::size_t end = stride; end <= image.rows.size(); end += stride) {
            image.rows[end - 1] &= low_byte(0xffU << (stride * 8 - image.width));
        }
    }

    void read_plain(Image& image) {
        for (unsigned y = 0; y < image.height; ++y) {
            for (unsigned x = 0; x < image.width; ++x) {
                Byte& pixels = image.rows[y * bytes_per_row(image) + x / 8];
                pixels = with_bit(pixels, 7 - x % 8, read_plain_pixel());
            }
        }
    }

    bool read_plain_pixel() {
        skip_space();
        if (data_.empty()) {
            throw make_error("is cut off");
        }
        const char c = data_.front();
        if (c != '0' && c != '1') {
            throw make_error("has a pixel that is neither 0 nor 1");
        }
        data_.remove_prefix(1);
        return c == '1';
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

    unsigned read_dimension() {
        skip_space();
        const std::string_view digits = data_.substr(0, data_.find_first_not_of("0123456789"));
        const auto value = parse_integer(digits);
        if (!value || *value == 0 || *value > std::int64_t{limits::picture_bytes}) {
            throw make_error(data_.empty() ? "is cut off" : "has no readable size");
        }
        data_.remove_prefix(digits.size());
        return static_cast<unsigned>(*value);
    }

    std::string_view data_;
};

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
    const auto& file = raw_value_as<Bytes>("the picture", value, "the bytes of a PBM file");
    check_size("the picture", file.size(), limits::picture_bytes);
    Image image = PbmReader({reinterpret_cast<const char*>(file.data()), file.size()}).read();
    image.flags = std::move(flags);
    return image;
}

bool Image::is_lit(unsigned x, unsigned y) const {
    return has_bit(rows[y * bytes_per_row(*this) + x / 8], 7 - x % 8);
}

RawValue Image::value() const {
    const std::string header = fmt::format("P4 {} {}\n", width, height);
    Bytes file(header.begin(), header.end());
    file.insert(file.end(), rows.begin(), rows.end());
    return file;
}

void Image::check(const Geometry& geometry) const {
    const std::optional<Matrix> matrix = matrix_for_images(geometry);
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

Layout Image::lay_out(const Geometry& geometry, const RenderTime& /*time*/) const {
    std::vector<Bytes> bands(height / 8, Bytes(width));
    for (unsigned y = 0; y < bands.size() * 8; ++y) {
        for (unsigned x = 0; x < width; ++x) {
            bands[y / 8][x] = with_bit(bands[y / 8][x], y % 8, is_lit(x, y));
        }
    }
    return lay_out_bands(std::move(bands), matrix_for_images(geometry).value_or(Matrix{0, 0, {}, {}}),
                         geometry.positions());
}

}  // namespace ch45x::display
