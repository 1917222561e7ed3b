#include "renderer/file/json.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

constexpr std::size_t deepest_json = 32;

/// Builds the tree from the parser's events, because the library's own document does not keep a
/// number's typed digits.
class JsonBuilder : public nlohmann::json_sax<nlohmann::json> {
 public:
  explicit JsonBuilder(const JsonFilter& keeps) : keeps_(keeps) {}

  Json take() { return std::move(open_.front().children.front()); }

  bool null() override { return add({}); }
  bool boolean(bool value) override {
    return scalar(Json::Type::boolean, value ? "true" : "false");
  }
  bool number_integer(number_integer_t value) override {
    return scalar(Json::Type::number, std::to_string(value));
  }
  bool number_unsigned(number_unsigned_t value) override {
    return scalar(Json::Type::number, std::to_string(value));
  }
  bool number_float(number_float_t /*value*/, const string_t& typed) override {
    // The parser has replaced the point with the locale's decimal mark, so change it back.
    std::string digits = lower_case(typed);
    std::ranges::replace(digits, ',', '.');
    return scalar(Json::Type::number, std::move(digits));
  }
  bool string(string_t& value) override { return scalar(Json::Type::text, std::move(value)); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool key(string_t& name) override {
    name_ = std::move(name);
    return true;
  }
  bool start_object(std::size_t /*size*/) override { return begin(Json::Type::object); }
  bool end_object() override { return end(); }
  bool start_array(std::size_t /*size*/) override { return begin(Json::Type::list); }
  bool end_array() override { return end(); }
  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    // The library's message starts with its own error number and position.
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
    throw InputError(
        fmt::format("not valid JSON at column {}: {}", position,
                    cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 120))));
  }

 private:
  bool add(Json node) {
    node.name = std::exchange(name_, {});
    open_.back().children.push_back(std::move(node));
    return true;
  }
  bool scalar(Json::Type type, std::string text) { return add({type, {}, std::move(text)}); }
  bool begin(Json::Type type) {
    if (open_.size() > deepest_json)
      throw InputError(fmt::format("the JSON is nested more than {} levels deep", deepest_json));
    open_.push_back({type, std::exchange(name_, {})});
    return true;
  }
  bool end() {
    Json done = std::move(open_.back());
    open_.pop_back();
    if (!keeps_ || open_.size() == 1 || keeps_(std::span(open_).subspan(1), done))
      open_.back().children.push_back(std::move(done));
    return true;
  }

  const JsonFilter& keeps_;
  std::string name_;
  std::vector<Json> open_{1};
};

}  // namespace

const Json* Json::find(std::string_view member) const {
  if (type != Type::object) return nullptr;
  const auto found = std::ranges::find(children, member, &Json::name);
  return found == children.end() ? nullptr : &*found;
}

const Json& Json::at(std::string_view member) const {
  static const Json missing;
  const Json* const found = find(member);
  return found != nullptr ? *found : missing;
}

Json parse_json(std::string_view text) { return parse_json(text, nullptr); }

Json parse_json(std::string_view text, const JsonFilter& keeps) {
  JsonBuilder builder(keeps);
  const bool ascii = std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
  const std::string valid = ascii ? std::string(text) : encode_utf8(decode_utf8(text));
  nlohmann::json::sax_parse(valid, &builder);
  return builder.take();
}

Json parse_lenient_json(std::string_view text) {
  std::string strict;
  while (!text.empty()) {
    std::size_t end = 1;
    if (text.front() == '"') {
      while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
      ++end;
    } else {
      end = std::max<std::size_t>(text.find_first_of("\"{}[]:, \t\r\n"), 1);
    }
    const std::string_view token = text.substr(0, end);
    const std::string word = lower_case(token.substr(token.starts_with('-') ? 1 : 0, 16));
    const bool missing = word == "nan" || word == "inf" || word == "infinity" || word == "none";
    strict += missing ? "null" : token;
    text.remove_prefix(token.size());
  }
  return parse_json(strict);
}

std::string json_text(const Json& node) {
  const auto quoted = [](const std::string& text) {
    return nlohmann::json(text).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
  };
  if (node.type == Json::Type::null) return "null";
  if (node.is_scalar()) return node.is_string() ? quoted(node.text) : node.text;
  const bool is_list = node.type == Json::Type::list;
  const std::string members =
      join(texts_of(node.children,
                    [&](const Json& child) {
                      return (is_list ? "" : quoted(child.name) + ":") + json_text(child);
                    }),
           ",");
  return is_list ? "[" + members + "]" : "{" + members + "}";
}

}  // namespace segbridge
