#include "display/image.hpp"

#include <numeric>

#include "common/limits.hpp"
#include "common/refusals.hpp"

namespace ch45x::display {
namespace {

class PbmReader {
public:
    explicit PbmReader(std::string_view data) : data_(data) {}

    Image read() {
        data_.remove_prefix(data_.starts_with(utf8_mark) ? utf8_mark.size() : 0);
        const bool raw = data_.starts_with("P4");
        if (!raw && !data_.starts_with("P1")) {
            throw refusal("is not a PBM file (P1 or P4)");
        }
        data_.remove_prefix(2);
        Image image{side(), side(), {}};
        if (raw) {
            skip_comment();
            next();
        }
        for (unsigned y = 0; y < image.height; ++y) {
            for (unsigned x = 0; x < image.width; ++x) {
                image.lit.push_back(raw ? raw_pixel(x) : plain_pixel());
            }
        }
        skip_space();
        if (!data_.empty()) {
            throw refusal("goes on after its last pixel");
        }
        return image;
    }

private:
    static Error refusal(std::string_view problem) {
        return {Cause::InvalidArgument, "the picture {}; {}", problem, how_to_make_a_pbm};
    }

    // Each row begins a new byte.
    bool raw_pixel(unsigned x) {
        byte_ = x % 8 == 0 ? static_cast<Byte>(next()) : byte_;
        return has_bit(byte_, 7 - x % 8);
    }

    bool plain_pixel() {
        skip_space();
        const char c = next();
        if (c != '0' && c != '1') {
            throw refusal("has a pixel that is neither 0 nor 1");
        }
        return c == '1';
    }

    char next() {
        if (data_.empty()) {
            throw refusal("is cut off");
        }
        const char c = data_.front();
        data_.remove_prefix(1);
        return c;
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
            throw refusal(data_.empty() ? "is cut off" : "has no readable size");
        }
        data_.remove_prefix(digits.size());
        return static_cast<unsigned>(*value);
    }

    std::string_view data_;
    Byte byte_ = 0;
};

// The matrix that the file describes, or else a row of tiles if the positions make one.
std::optional<Matrix> matrix_of(const Face& face) {
    if (face.matrix || face.positions() == 0 || face.positions() % 8 != 0 ||
        face.lights() != face.positions() * 8) {
        return face.matrix;
    }
    const auto count = static_cast<unsigned>(face.positions() / 8);
    Matrix row{count, 1, std::vector<unsigned>(count), std::vector<unsigned>(count)};
    std::iota(row.tiles.begin(), row.tiles.end(), 0U);
    return row;
}

}  // namespace

Image Image::parse(const Datum& value, Flags flags) {
    const auto& file = datum_as<Bytes>("the picture", value, "the bytes of a PBM file");
    check_size("the picture", file.size(), limits::picture_bytes);
    Image image = PbmReader(std::string(file.begin(), file.end())).read();
    image.flags = std::move(flags);
    return image;
}

Datum Image::value() const {
    const std::string header = fmt::format("P4 {} {}\n", width, height);
    Bytes file(header.begin(), header.end());
    for (std::size_t pixel = 0; pixel < lit.size(); ++pixel) {
        const auto x = static_cast<unsigned>(pixel % width);
        if (x % 8 == 0) {
            file.push_back(0);
        }
        file.back() = with_bit(file.back(), 7 - x % 8, lit[pixel]);
    }
    return file;
}

void Image::check(const Face& face) const {
    const std::optional<Matrix> matrix = matrix_of(face);
    if (!matrix) {
        throw Error(Cause::Unsupported,
                    "this panel's {} positions make no 8 x 8 tiles; a picture needs a dot matrix, described "
                    "under [matrix] in the panel file",
                    face.positions());
    }
    face.check_not_decoded("a picture");
    if (width < matrix->width() || height != matrix->height()) {
        throw Error(
            Cause::InvalidArgument,
            "the picture is {0} x {1}; this panel wants a PBM of {2} x {3} pixels, or a wider one, as "
            "`convert FILE -resize {2}x{3}! picture.pbm` makes",
            width, height, matrix->width(), matrix->height());
    }
}

Layout Image::lay_out(const Face& face, const When& /*when*/) const {
    std::vector<Bytes> bands((height + 7) / 8, Bytes(width));
    for (unsigned y = 0; y < height; ++y) {
        for (unsigned x = 0; x < width; ++x) {
            bands[y / 8][x] = with_bit(bands[y / 8][x], y % 8, lit[std::size_t{y} * width + x]);
        }
    }
    return lay_out_bands(std::move(bands), matrix_of(face).value_or(Matrix{0, 0, {}, {}}), face.positions());
}

}  // namespace ch45x::display
