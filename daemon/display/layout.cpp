#include "display/layout.hpp"

namespace ch45x::display {

std::size_t margin_for(Align align, std::size_t length, std::size_t room) {
    const std::size_t spare = align == Align::Left ? 0 : room - std::min(length, room);
    return align == Align::Center ? spare / 2 : spare;
}

Layout lay_out_bands(std::vector<Bytes> bands, const Matrix& matrix, unsigned positions) {
    Layout layout{.fixed = {Bytes(positions)}, .matrix = matrix};
    bands.resize(matrix.down);
    for (const Bytes& band : bands) {
        layout.length = std::max(layout.length, band.size());
    }
    for (unsigned band = 0; band < bands.size(); ++band) {
        Bytes& columns = bands[band];
        const bool fits = columns.size() <= matrix.width();
        for (unsigned x = 0; fits && x < columns.size(); ++x) {
            matrix.paint(layout.fixed.segments, band, x, columns[x]);
        }
        columns.resize(fits ? 0 : layout.length);
    }
    if (layout.length > matrix.width()) {
        layout.strips = std::move(bands);
    }
    return layout;
}

}  // namespace ch45x::display
