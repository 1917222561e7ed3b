#include "renderer/fit/direction.hpp"

#include <fribidi.h>

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "renderer/file/shared_library.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

struct FriBidi {
  SharedLibrary library{"libfribidi.so.0", "libfribidi0"};
  SEGBRIDGE_IMPORT(library, fribidi_log2vis);
  SEGBRIDGE_IMPORT(library, fribidi_get_joining_type);
};

/// Whether the character is in a block that Unicode keeps for scripts written from the right.
bool is_from_right(char32_t code) {
  return (code >= 0x590 && code < 0x900) || (code >= 0xFB1D && code < 0xFE00) ||
         (code >= 0xFE70 && code < 0xFEFF) || (code >= 0x10800 && code < 0x11000) ||
         (code >= 0x1E800 && code < 0x1F000);
}

/// Whether the character's script joins letters into clusters. Those are the blocks from Devanagari
/// to Sinhala, and Tibetan, Myanmar, Khmer and Mongolian.
bool forms_clusters(char32_t code) {
  return (code >= 0x900 && code < 0xE00) || (code >= 0xF00 && code < 0x10A0) ||
         (code >= 0x1780 && code < 0x18B0);
}

constexpr const char* not_joined =
    "its script joins its letters, but the glass shows each letter apart";

DrawnOrder reordered(const std::u32string& codes) {
  static const FriBidi api;
  const std::vector<FriBidiChar> logical(codes.begin(), codes.end());
  std::vector<FriBidiChar> visual(codes.size());
  std::vector<FriBidiStrIndex> origins(codes.size());
  FriBidiParType direction = FRIBIDI_PAR_ON;
  if (api.fribidi_log2vis(logical.data(), static_cast<FriBidiStrIndex>(logical.size()), &direction,
                          visual.data(), nullptr, origins.data(), nullptr) == 0)
    throw std::bad_alloc();
  DrawnOrder drawn{.starts_at_right = direction == FRIBIDI_PAR_RTL};
  for (std::size_t at = 0; at < visual.size(); ++at) {
    const char32_t typed = codes[static_cast<std::size_t>(origins[at])];
    const FriBidiJoiningType joining = api.fribidi_get_joining_type(typed);
    // FriBidi changes a joining letter to the form that connects to its neighbours. Cells cannot
    // connect, so keep the letter as it was typed.
    const bool joins = joining == FRIBIDI_JOINING_TYPE_R || joining == FRIBIDI_JOINING_TYPE_D;
    if (joins) drawn.warning = not_joined;
    drawn.text += encode_utf8(joins ? typed : visual[at]);
  }
  return drawn;
}

}  // namespace

DrawnOrder in_drawn_order(std::string_view text) {
  const std::u32string codes = decode_utf8(text);
  if (std::ranges::none_of(codes, is_from_right))
    return {std::string(text), false, std::ranges::any_of(codes, forms_clusters) ? not_joined : ""};
  try {
    return reordered(codes);
  } catch (const std::runtime_error& error) {
    return {std::string(text), false, std::string("it shows backwards: ") + error.what()};
  }
}

}  // namespace segbridge
