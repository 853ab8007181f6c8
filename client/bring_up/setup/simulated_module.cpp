#include "client/bring_up/setup/simulated_module.hpp"

#include <array>

#include "client/watch/picture.hpp"

namespace ch45x::client {
namespace {

constexpr std::array<unsigned, 4> dig_of_position{2, 0, 3, 1};
constexpr std::array<unsigned, 8> seg_of_segment{3, 6, 0, 5, 1, 4, 2, 7};

PanelView scrambled_view(const Bytes& lit) {
    PanelView view{.frame = Bytes(4), .segments = Bytes(4, 0xff)};
    for (unsigned position = 0; position < 4; ++position) {
        for (unsigned segment = 0; segment < 8; ++segment) {
            const bool on = has_bit(lit.at(dig_of_position.at(position)), seg_of_segment.at(segment));
            view.frame[position] = with_bit(view.frame[position], segment, on);
        }
    }
    // If the chip has no fifth DIG, the colon uses the crossing of the last point.
    bool colon = has_bit(view.frame[3], point_segment);
    if (lit.size() > 4) {
        colon = has_bit(lit[4], 2);
    } else {
        view.frame[3] = with_bit(view.frame[3], point_segment, false);
    }
    view.colons[1] = colon ? "on" : "off";
    return view;
}

}  // namespace

std::string draw_module(const Bytes& lit, bool scrambled) {
    return join(
        draw(scrambled ? scrambled_view(lit) : PanelView{.frame = lit, .segments = Bytes(lit.size(), 0xff)},
             {}),
        "\n");
}

}  // namespace ch45x::client
