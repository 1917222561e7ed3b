#include "renderer/values/setting.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "renderer/support/error.hpp"
#include "renderer/support/text.hpp"
#include "renderer/support/unicode.hpp"

namespace segbridge {
namespace {

/// Listens to the parser, because a parsed document has lost the digits of its numbers.
class SettingsReader : public nlohmann::json_sax<nlohmann::json> {
 public:
  std::vector<Setting> take() { return std::move(settings_); }

  bool null() override { return add(""); }
  bool boolean(bool value) override { return add(value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return add(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return add(std::to_string(value)); }
  bool number_float(number_float_t /*value*/, const string_t& typed) override {
    return add(lower_case(typed));
  }
  bool string(string_t& value) override { return add(value); }
  bool binary(binary_t& /*value*/) override { refuse(); }
  bool start_object(std::size_t /*size*/) override {
    if (name_) refuse();
    return true;
  }
  bool key(string_t& name) override {
    name_ = name;
    return true;
  }
  bool end_object() override { return true; }
  bool start_array(std::size_t /*size*/) override { refuse(); }
  bool end_array() override { return true; }
  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    // The library's message starts with its own error number and position.
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
    throw InputError(fmt::format("not valid JSON at column {}: {}", position,
                                 cause.substr(0, cause.find("; last read"))));
  }

 private:
  bool add(std::string value) {
    if (!name_) refuse();
    settings_.push_back({name_, std::move(value)});
    return true;
  }
  [[noreturn]] void refuse() const {
    if (!name_) throw InputError(R"(expected a JSON object, such as {"main": 21.5})");
    throw InputError(quote(*name_) +
                     " takes text, a number, true, false or null, not a list or an object");
  }

  std::optional<std::string> name_;
  std::vector<Setting> settings_;
};

}  // namespace

std::vector<Setting> parse_json_settings(std::string_view text) {
  SettingsReader reader;
  nlohmann::json::sax_parse(encode_utf8(decode_utf8(text)), &reader);
  return reader.take();
}

std::vector<Setting> parse_line(std::string_view line) {
  if (trim(line).starts_with('{')) return parse_json_settings(line);
  std::vector<Setting> settings(1);
  settings.front().value = line;
  return settings;
}

}  // namespace segbridge
