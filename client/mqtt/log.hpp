#pragma once

#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::mqtt {

inline void log(std::string_view line) {
    print_error("ch45x-mqtt: " + printable(line));
}

/// The news of one thing. What is tried again for weeks, and fails the same way, is logged once.
class News {
public:
    /// Says whether it was new.
    bool tell(const std::string& line) {
        const bool is_new = std::exchange(last_, line) != line;
        if (is_new) {
            log(line);
        }
        return is_new;
    }

    void forget() { last_.clear(); }

private:
    std::string last_;
};

}  // namespace ch45x::mqtt
