#include "renderer/reading/payload.hpp"

#include <algorithm>

#include "renderer/file/code_page.hpp"
#include "renderer/file/json.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text_decoder.hpp"

namespace segbridge {

const std::vector<std::string_view>& Payload::lines() const {
  if (!lines_) lines_ = split(text_, "\n");
  return *lines_;
}

const std::vector<std::string_view>& Payload::words() const {
  if (!words_) words_ = split(text_, " \t\n");
  return *words_;
}

bool Payload::looks_like_json() const {
  const std::string_view text = trim(text_);
  return text.starts_with('{') || text.starts_with('[');
}

const Tree& Payload::json() const {
  try {
    if (!json_) json_ = std::make_shared<const Json>(parse_lenient_json(text_));
  } catch (const InputError& error) {
    json_ = nullptr;
    json_error_ = error.what();
  }
  return *json_;
}

std::string decode_payload(std::string_view bytes) {
  // Firmware often sends a C string with its terminator, so drop a final zero. If there are earlier
  // zeros too, the text may be UTF-16, and the zero stays.
  if (bytes.ends_with('\0') && bytes.find('\0') + 1 == bytes.size()) bytes.remove_suffix(1);
  if (std::ranges::all_of(bytes, [](char byte) { return byte >= ' ' && byte <= '~'; }))
    return std::string(bytes);
  TextDecoder decoder;
  const std::string text = decoder.decode(bytes);
  return recode(text + decoder.decode({})).text;
}

}  // namespace segbridge
