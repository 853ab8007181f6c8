// Shows random content in random layers and fields, on random wirings. The simulated chips must light the
// frame that the same content gives on a plain panel of that size. This file maps crossings back to segments
// by itself, so that the check does not depend on `WiringMap`.

#include <algorithm>
#include <numeric>
#include <random>

#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

struct RandomPanel {
    explicit RandomPanel(std::mt19937& random)
        : digs(random() % 2 == 0 ? 8 : 16),
          segs(8),
          upside_down(random() % 3 == 0),
          bcd(random() % 4 == 0),
          is_matrix(random() % 4 == 0) {
        std::iota(digs.begin(), digs.end(), 0U);
        std::iota(segs.begin(), segs.end(), 0U);
        std::ranges::shuffle(digs, random);
        if (!bcd || random() % 3 == 0) {
            std::ranges::shuffle(segs, random);
        }
        const std::size_t cell = is_matrix ? 8 : 1;
        const std::size_t cells = digs.size() / cell;
        const std::size_t first = random() % cells;
        field = {static_cast<unsigned>(first * cell),
                 static_cast<unsigned>((1 + random() % (cells - first)) * cell)};
    }

    [[nodiscard]] std::string toml() const {
        std::string letters(8, '-');
        for (unsigned segment = 0; segment < 8; ++segment) {
            letters[segs[segment]] = segment_letters[segment];
        }
        std::vector<unsigned> positions(field.count);
        std::iota(positions.begin(), positions.end(), field.first);
        return chip_table("ch452", three_lines) +
               fmt::format(
                   "chain = {}\ndecode = \"{}\"\n[display]\ndigits = {}\nsegments = \"{}\"\nupside_down = "
                   "{}\n"
                   "fields.part = {}\n",
                   digs.size() / 8, bcd ? "bcd" : "raw", toml_list(digs), letters, upside_down,
                   toml_list(positions)) +
               matrix(digs.size());
    }

    /// Returns the geometry of a plain panel as large as `span`. Upside down, the last position has no point.
    [[nodiscard]] display::Geometry plain_geometry(display::Span span) const {
        display::Geometry geometry =
            parse(chip_table("ch452", three_lines + "chain = 2\n") + matrix(span.count)).geometry;
        geometry.segments.resize(span.count);
        if (upside_down && !is_matrix && span.end() == digs.size()) {
            geometry.segments.back() = 0x7f;
        }
        return geometry;
    }

    /// Maps the lit crossings to the frame that a person would see.
    [[nodiscard]] Bytes visible_frame(const Bytes& lit) const {
        const std::size_t last = digs.size() - 1;
        Bytes frame(digs.size());
        for (std::size_t at = 0; at < frame.size() * 8; ++at) {
            auto [position, segment] = std::pair(at / 8, at % 8);
            if (upside_down && is_matrix) {
                std::tie(position, segment) = std::pair(last - position, 7 - segment);
            } else if (upside_down) {
                position = last - position - (segment == 7 ? 1 : 0);
                segment = segment < 6 ? (segment + 3) % 6 : segment;
            }
            if (position <= last && has_bit(lit[digs[position]], segs[segment])) {
                frame[at / 8] |= bit(at % 8);
            }
        }
        return frame;
    }

    std::vector<unsigned> digs;
    std::vector<unsigned> segs;
    bool upside_down;
    bool bcd;
    bool is_matrix;
    display::Span field;

private:
    static std::string toml_list(const std::vector<unsigned>& numbers) {
        std::string text = "[";
        std::ranges::for_each(numbers, [&](unsigned number) { text += fmt::format("{}, ", number); });
        return text + "]";
    }

    [[nodiscard]] std::string matrix(std::size_t positions) const {
        return is_matrix ? fmt::format("[matrix]\ntiles = [[0{}]]\n", positions > 8 ? ", 1" : "") : "";
    }
};

// None of this content changes within a minute. With BCD decoding, text is never refused; a character that
// the decoder lacks is shown as `=`.
std::string random_content(std::mt19937& random) {
    const auto one_of = [&](const Strings& all) { return all[random() % all.size()]; };
    const std::string number =
        fmt::format("number {}{}.{}", one_of({"", "-"}), random() % 100'000, random() % 100);
    const std::string align = " --step 1m --align " + one_of({"left", "center", "right"});
    return one_of({"text 12.3-4" + align, "text 0123456789-0123456789" + align, "number nan" + align,
                   number + align, number + " --unit " + one_of({"A", "°C"}) + align,
                   number + " --decimals 1 --zero-pad --overflow " + one_of({"exponent", "dashes"}) + align,
                   "number 48879 --hex" + align, "clock %C:%C --zone UTC" + align, "countdown 0s" + align,
                   "bar 40", "image P1 16 8 " + repeated("1101", 32) + " --step 1m"});
}

TEST(Combinations, ContentMatchesAPlainPanelOrIsRefusedWithAReason) {
    std::mt19937 random(12);
    unsigned compared = 0;
    unsigned refused = 0;
    for (int round = 0; round < 60; ++round) {
        const RandomPanel layout(random);
        SimulatedPanel rig(no_refresh + layout.toml());
        for (int write = 0; write < 12; ++write) {
            const bool in_field = random() % 2 == 0;
            const display::Span span =
                in_field ? layout.field : display::Span{0, rig.panel.config().geometry.positions()};
            const std::string content = random_content(random);
            const std::string layer_flags = Strings{"", " --layer a --priority 0", " --priority 0",
                                                    " --for 1h --priority 0"}[random() % 4] +
                                            (in_field ? " --field part" : "");
            SCOPED_TRACE(join({layout.toml(), content, layer_flags}, ""));
            const Bytes before = rig.chips().lit();
            const std::string error =
                error_of([&] { rig.panel.write(write_of(content + layer_flags), {":1", 0, 1}); });
            ASSERT_EQ(rig.wait_until_sent(), "");
            if (error != "(no error)") {
                ++refused;
                ASSERT_THAT(error, layout.bcd && !content.starts_with("image") ? HasSubstr("remove decode")
                                                                               : HasSubstr("picture"));
                ASSERT_EQ(rig.chips().lit(), before);
                continue;
            }
            const Bytes all = layout.visible_frame(rig.chips().lit());
            const display::Geometry plain = layout.plain_geometry(span);
            if (!layout.bcd || !content.starts_with("text") ||
                (std::ranges::is_sorted(layout.segs) && !layout.upside_down)) {
                ++compared;
                // The tiles of a dot matrix keep their numbers when it is upside down.
                const std::size_t first =
                    layout.is_matrix && layout.upside_down ? all.size() - span.end() : span.first;
                ASSERT_EQ(hex_bytes(Bytes(all.begin() + first, all.begin() + first + span.count)),
                          hex_bytes(display::Drawing(content_of(content), plain, {})
                                        .at({{}, rig.clock.wall_time()})
                                        .frame.segments));
            }
        }
    }
    EXPECT_GT(compared, 400);
    EXPECT_GT(refused, 40);
}

}  // namespace
}  // namespace ch45x::test
