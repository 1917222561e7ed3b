#include "renderer/text/text_decoder.hpp"

#include <array>
#include <utility>

#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::string_view mark;
  std::size_t unit_bytes;
  bool big_endian;
};

// UTF-32 comes first, as its little-endian mark starts with UTF-16's.
constexpr std::array<Encoding, 5> marked_encodings = {{{"\xFF\xFE\0\0"sv, 4, false},
                                                       {"\0\0\xFE\xFF"sv, 4, true},
                                                       {"\xFF\xFE"sv, 2, false},
                                                       {"\xFE\xFF"sv, 2, true},
                                                       {"\xEF\xBB\xBF"sv, 1, false}}};

}  // namespace

std::string TextDecoder::decode(std::string_view chunk) {
  pending_ += chunk;
  std::string text;
  if (unit_bytes_ == 0 && !detect_encoding(chunk.empty())) return text;
  if (unit_bytes_ == 1) {
    text.swap(pending_);
  } else {
    decode_wide(text);
  }
  unify_line_ends(text);
  return text;
}

std::string TextDecoder::wide_encoding() const {
  if (unit_bytes_ < 2) return "";
  return "UTF-" + std::to_string(8 * unit_bytes_) + (big_endian_ ? "BE" : "LE");
}

bool TextDecoder::detect_encoding(bool ended) {
  for (const Encoding& encoding : marked_encodings) {
    if (pending_.starts_with(encoding.mark)) {
      pending_.erase(0, encoding.mark.size());
      unit_bytes_ = encoding.unit_bytes;
      big_endian_ = encoding.big_endian;
      return true;
    }
    if (!ended && encoding.mark.starts_with(pending_)) return false;
  }
  // Without a byte-order mark, UTF-16 is recognised by one zero byte in its first character.
  const bool wide = pending_.size() >= 2 && (pending_[0] == '\0') != (pending_[1] == '\0');
  unit_bytes_ = wide ? 2 : 1;
  big_endian_ = wide && pending_[0] == '\0';
  return true;
}

void TextDecoder::decode_wide(std::string& text) {
  std::size_t at = 0;
  for (; at + unit_bytes_ <= pending_.size(); at += unit_bytes_) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < unit_bytes_; ++i) {
      const std::size_t byte = at + (big_endian_ ? i : unit_bytes_ - 1 - i);
      unit = (unit << 8U) | static_cast<unsigned char>(pending_[byte]);
    }
    const char32_t high = std::exchange(high_surrogate_, 0);
    if (unit >= 0xD800 && unit < 0xDC00) {
      high_surrogate_ = unit;
    } else if (unit >= 0xDC00 && unit < 0xE000) {
      text +=
          encode_utf8(high == 0 ? U'\uFFFD' : 0x10000 + ((high - 0xD800) << 10U) + (unit - 0xDC00));
    } else {
      text += encode_utf8(unit > 0x10FFFF ? U'\uFFFD' : unit);
    }
  }
  pending_.erase(0, at);
}

void TextDecoder::unify_line_ends(std::string& text) {
  if (!after_return_ && text.find('\r') == std::string::npos) return;
  std::size_t kept = 0;
  for (const char byte : text) {
    const bool after_return = std::exchange(after_return_, byte == '\r');
    if (byte == '\n' && after_return) continue;
    text[kept++] = byte == '\r' ? '\n' : byte;
  }
  text.resize(kept);
}

}  // namespace segbridge
