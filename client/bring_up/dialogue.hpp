#pragma once

#include <string>
#include <string_view>

#include "client/cli/lines.hpp"

namespace ch45x::client {

/// Questions on standard output, and their answers from standard input.
class Dialogue {
public:
    /// Prints a paragraph, broken between words.
    static void say(std::string_view text);

    /// An empty answer gives `usual`. Throws at the end of the input.
    std::string ask(std::string_view question, std::string_view usual = "");

    /// With no `usual`, an empty answer is asked for again.
    bool confirm(std::string_view question, std::optional<bool> usual = std::nullopt);

private:
    Lines input_{0, 1024};
};

}  // namespace ch45x::client
