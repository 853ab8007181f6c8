#pragma once

#include "tests/model/layer_reference.hpp"

namespace ch45x::test {

/// A model of a panel's brightness, darkness and nights, and of one LED. Its time moves in whole seconds.
class LightReference {
public:
    /// The part of a panel file that this class models. In every ten minutes, it is dim from minute 2 to 7,
    /// and dark from minute 4 to 6.
    static std::string settings();

    /// Applies a change or a second of `layers`, and tells them how the light affects their turns.
    void update(LayerReference& layers);
    void pass_one_second();

    /// Restarts `dark_after_ms`.
    void touch() { last_touch_ = now_; }
    void press_key();

    /// A `lifetime` of 0 means no end.
    void set_led(bool lit, unsigned lifetime, std::optional<unsigned> tied_client);
    void disconnect(unsigned client);

    [[nodiscard]] unsigned percent(const LayerReference& layers) const;
    [[nodiscard]] bool is_led_lit() const { return led_states_.back().lit; }

    unsigned brightness = 100;
    bool on = true;
    bool asleep = false;

private:
    struct LedSetting {
        bool lit = false;
        std::optional<unsigned> end{};
        std::optional<unsigned> tied_client{};
    };

    [[nodiscard]] bool is_between_minutes(unsigned from, unsigned to) const;
    [[nodiscard]] unsigned percent_with(std::optional<unsigned> of_content, bool may_dim) const;

    unsigned now_ = 0;
    unsigned last_touch_ = 0;
    std::optional<unsigned> last_key_;
    std::vector<LedSetting> led_states_{1};  ///< The first has no end, and the last shows.
};

}  // namespace ch45x::test
