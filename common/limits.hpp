#pragma once

#include <cstddef>

/// Upper bounds on what clients and files can make the programs store. See docs/faults.md.
namespace ch45x::limits {

inline constexpr std::size_t text_bytes = 4096;
inline constexpr std::size_t name_bytes = 64;
inline constexpr std::size_t layers_per_user = 128;
inline constexpr std::size_t key_readers_per_user = 64;
inline constexpr unsigned decimals = 1000;
inline constexpr std::size_t options = 64;
inline constexpr std::size_t values_in_call = 1024;
inline constexpr std::size_t flood_queue_bytes = 16777216;
inline constexpr std::size_t prompt_digits = 64;
inline constexpr std::size_t asked_digits = 18;
inline constexpr std::size_t choices = 1000;
inline constexpr std::size_t choices_bytes = 16384;
inline constexpr std::size_t unread_entries = 4096;
inline constexpr std::size_t file_bytes = 262144;
inline constexpr std::size_t file_nesting = 16;
inline constexpr std::size_t picture_bytes = 65536;
inline constexpr std::size_t frames = 1000;
inline constexpr std::size_t segment_bytes = 4096;
inline constexpr std::size_t state_bytes = 33554432;
inline constexpr std::size_t fields = 64;
inline constexpr unsigned passes = 1000;
inline constexpr std::size_t font_bytes = 16777216;
inline constexpr std::size_t font_glyphs = 65536;
inline constexpr int glyph_dots = 64;
inline constexpr unsigned chips_in_chain = 64;
inline constexpr unsigned chips_in_panel = 128;
inline constexpr unsigned positions = 2048;
inline constexpr std::size_t panels = 64;

}  // namespace ch45x::limits
