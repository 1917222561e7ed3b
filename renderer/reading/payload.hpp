// What one read of a file, command, address or topic brought. All its sources pick from it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "renderer/reading/reading.hpp"

namespace segbridge {

/// The text of one payload. It is split and parsed at most once, however many sources ask. Only one
/// thread may use it at a time.
class Payload {
 public:
  /// The text must be UTF-8 already.
  explicit Payload(std::string text) : text_(std::move(text)) {}
  /// Makes the payload of a value that is typed already. `text` is the same value for those who
  /// can only take text.
  Payload(std::string text, std::optional<Reading> reading)
      : text_(std::move(text)), reading_(std::move(reading)) {}
  Payload(const Payload&) = delete;
  Payload& operator=(const Payload&) = delete;

  const std::string& text() const { return text_; }
  const std::optional<Reading>& reading() const { return reading_; }
  /// The text's lines, trimmed. Empty lines are left out.
  const std::vector<std::string_view>& lines() const;
  const std::vector<std::string_view>& words() const;

  /// Whether it starts as a JSON object or list does.
  bool looks_like_json() const;
  /// The text parsed as JSON. It is null if the text is not JSON, and json_error() then says why.
  const Tree& json() const;
  const std::string& json_error() const { return json_error_; }

 private:
  std::string text_;
  std::optional<Reading> reading_;
  mutable std::optional<std::vector<std::string_view>> lines_, words_;
  mutable std::optional<Tree> json_;
  mutable std::string json_error_;
};

/// The bytes as UTF-8, from any usual encoding. Throws InputError.
std::string decode_payload(std::string_view bytes);

}  // namespace segbridge
