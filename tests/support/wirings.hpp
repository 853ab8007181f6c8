#pragma once

#include <ostream>
#include <string>
#include <vector>

namespace ch45x::test {

inline const std::string i2c = "i2c = 1\n";
inline const std::string two_lines = "scl = 3\nsda = 2\n";
inline const std::string three_lines = "din = 5\ndclk = 6\nload = 13\n";
inline const std::string four_lines = three_lines + "dout = 19\n";
inline const std::string interrupt = "interrupt = 17\n";
inline const std::string polled = "keys = true\n";

inline std::string chip_table(const std::string& model, const std::string& keys) {
    return "[[chip]]\nmodel = \"" + model + "\"\n" + keys;
}

inline const std::string ch455 = chip_table("ch455", i2c + interrupt);
inline const std::string tm1650 = chip_table("tm1650", i2c + interrupt);
inline const std::string ch453 = chip_table("ch453", i2c + interrupt);
inline const std::string ch452 = chip_table("ch452", i2c + interrupt);
inline const std::string ch451 = chip_table("ch451", four_lines);
inline const std::string no_refresh = "refresh_ms = 0\n";

struct Wiring {
    std::string name;
    std::string toml;
    bool acknowledges = true;
    std::string key = "d3s4";

    [[nodiscard]] bool is_detectable() const { return acknowledges || !key.empty(); }
};

inline std::ostream& operator<<(std::ostream& out, const Wiring& wiring) {
    return out << wiring.name;
}

inline const std::vector<Wiring> wirings{
    {"ch455_i2c", ch455},
    {"ch455_i2c_polled", chip_table("ch455", i2c + polled)},
    {"ch455_i2c_silent", ch455, false},
    {"ch455_gpio", chip_table("ch455", two_lines + interrupt)},
    {"ch455g_gpio_silent", chip_table("ch455g", two_lines + interrupt), false},
    {"tm1650_i2c", tm1650},
    {"ch453_i2c", ch453},
    {"ch453_gpio_polled_silent", chip_table("ch453", two_lines + polled), false},
    {"ch452_i2c", ch452},
    {"ch452_i2c_addr_low_silent", chip_table("ch452", i2c + interrupt + "addr = \"low\"\n"), false},
    {"ch452_gpio", chip_table("ch452", two_lines + interrupt)},
    {"ch452_gpio_addr_low_polled", chip_table("ch452", two_lines + polled + "addr = \"low\"\n")},
    {"ch452_pulse_on_sda", chip_table("ch452", two_lines + "interrupt = 2\npulsed_interrupt = true\n")},
    {"ch452_four_wire", chip_table("ch452", four_lines)},
    {"ch452_four_wire_pulsed", chip_table("ch452", four_lines + "pulsed_interrupt = true\n")},
    {"ch451", ch451},
    {"ch451_chain", chip_table("ch451", four_lines + "chain = 3\n"), true, "d19s4"},
};

inline const std::vector<Wiring> wirings_without_keys{
    {"fd6551_i2c", chip_table("fd6551", i2c), true, ""},
    {"fd6551_gpio_silent", chip_table("fd6551", two_lines), false, ""},
    {"fd655_gpio", chip_table("fd655", two_lines), true, ""},
    {"ch451_without_dout", chip_table("ch451", three_lines), false, ""},
};

inline std::vector<Wiring> all_wirings() {
    std::vector<Wiring> all = wirings;
    all.insert(all.end(), wirings_without_keys.begin(), wirings_without_keys.end());
    return all;
}

}  // namespace ch45x::test
