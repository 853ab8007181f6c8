#include "display/graphics.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "common/error.hpp"
#include "common/strings.hpp"
#include "common/utf8.hpp"

namespace ch45x::display {
namespace {

class PbmReader {
public:
    PbmReader(std::string_view data, const Matrix& matrix) : data_(data), matrix_(matrix) {
        data_.remove_prefix(data_.starts_with(utf8_mark) ? utf8_mark.size() : 0);
        raw_ = data_.starts_with("P4");
        if (!raw_ && !data_.starts_with("P1")) {
            throw refusal("is not a PBM file (P1 or P4)");
        }
        data_.remove_prefix(2);
        const std::int64_t width = number();
        const std::int64_t height = number();
        if (width != matrix.width() || height != matrix.height()) {
            throw refusal(fmt::format("is {} x {}", width, height));
        }
        if (raw_) {
            skip_comment();
            next();
        }
    }

    // Rows are whole bytes, since a matrix is whole tiles.
    bool pixel(unsigned x) {
        if (raw_) {
            byte_ = x % 8 == 0 ? static_cast<Byte>(next()) : byte_;
            return has_bit(byte_, 7 - x % 8);
        }
        skip_space();
        const char c = next();
        if (c != '0' && c != '1') {
            throw refusal("has a pixel that is neither 0 nor 1");
        }
        return c == '1';
    }

    void end() {
        skip_space();
        if (!data_.empty()) {
            throw refusal("goes on after its last pixel");
        }
    }

private:
    [[nodiscard]] Error refusal(std::string_view problem) const {
        return {Cause::InvalidArgument, "the picture {}; this panel wants a PBM of {} x {} pixels", problem,
                matrix_.width(), matrix_.height()};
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

    std::int64_t number() {
        skip_space();
        const std::string_view digits = data_.substr(0, data_.find_first_not_of("0123456789"));
        const auto value = parse_integer(digits);
        if (!value) {
            throw refusal(data_.empty() ? "is cut off" : "has no readable size");
        }
        data_.remove_prefix(digits.size());
        return *value;
    }

    std::string_view data_;
    const Matrix& matrix_;
    bool raw_ = false;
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

std::vector<unsigned> bar_bits(const Face& face) {
    const unsigned length = face.bar_length.value_or(face.lights());
    std::vector<unsigned> bits;
    for (unsigned at = 0; bits.size() < length; ++at) {
        if (has_bit(face.segments.at(at / 8), at % 8)) {
            bits.push_back(at);
        }
    }
    return bits;
}

}  // namespace

// A tile that is not turned has a position for each row, and segment a at its left.
unsigned Matrix::bit_at(unsigned x, unsigned y) const {
    const unsigned place = y / 8 * across + x / 8;
    unsigned column = x % 8;
    unsigned row = y % 8;
    for (unsigned turn = 0; turn < quarter_turns.at(place); ++turn) {
        row = 7 - std::exchange(column, row);
    }
    return (tiles.at(place) * 8 + row) * 8 + (mirror ? 7 - column : column);
}

Bytes bar_frame(double percent, const Face& face) {
    if (!(percent >= 0 && percent <= 100)) {
        throw Error(Cause::InvalidArgument, "a bar cannot be {} percent full; use 0 to 100", percent);
    }
    long left = std::lround(percent * face.bar_length.value_or(face.lights()) / 100);
    Bytes frame(face.positions());
    for (const unsigned at : bar_bits(face)) {
        frame[at / 8] = with_bit(frame[at / 8], at % 8, left-- > 0);
    }
    return frame;
}

std::vector<std::vector<unsigned>> dots_of(const Face& face) {
    if (!face.matrix) {
        return face.bar_length ? std::vector<std::vector<unsigned>>{bar_bits(face)}
                               : std::vector<std::vector<unsigned>>{};
    }
    std::vector<std::vector<unsigned>> rows(face.matrix->height());
    for (unsigned y = 0; y < rows.size(); ++y) {
        for (unsigned x = 0; x < face.matrix->width(); ++x) {
            rows[y].push_back(face.matrix->bit_at(x, y));
        }
    }
    return rows;
}

Bytes image_frame(std::string_view pbm, const Face& face) {
    const std::optional<Matrix> matrix = matrix_of(face);
    if (!matrix) {
        throw Error(Cause::Unsupported,
                    "this panel's {} positions make no 8 x 8 tiles; a picture needs a dot matrix, described "
                    "under [matrix] in the panel file",
                    face.positions());
    }
    PbmReader reader(pbm, *matrix);
    Bytes frame(face.positions());
    for (unsigned y = 0; y < matrix->height(); ++y) {
        for (unsigned x = 0; x < matrix->width(); ++x) {
            const unsigned at = matrix->bit_at(x, y);
            frame.at(at / 8) = with_bit(frame.at(at / 8), at % 8, reader.pixel(x));
        }
    }
    reader.end();
    return frame;
}

}  // namespace ch45x::display
