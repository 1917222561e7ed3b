#include "tools/cli/report.hpp"

#include <nlohmann/json.hpp>

#include "renderer/support/text.hpp"
#include "tools/cli/console.hpp"

namespace segbridge {
namespace {

/// In ASCII, so that no terminal takes a user's text for a control sequence.
std::string encode(const nlohmann::json& value) {
  return value.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
}

}  // namespace

Report& Report::add(const std::string& name, const std::string& encoded) {
  members_ += (members_.empty() ? "" : ",") + encode(name) + ":" + encoded;
  return *this;
}

Report& Report::count(const std::string& name, std::uint64_t value) {
  return add(name, encode(value));
}
Report& Report::flag(const std::string& name, bool value) { return add(name, encode(value)); }
Report& Report::text(const std::string& name, const std::string& value) {
  return add(name, encode(value));
}
Report& Report::numbers(const std::string& name, const std::vector<std::uint8_t>& values) {
  return add(name, encode(values));
}
Report& Report::reals(const std::string& name, const std::vector<double>& values) {
  return add(name, encode(values));
}
Report& Report::texts(const std::string& name, const std::vector<std::string>& values) {
  return add(name, encode(values));
}
Report& Report::object(const std::string& name, const Report& value) {
  return add(name, value.json());
}

Report& Report::objects(const std::string& name, const std::vector<Report>& values) {
  std::vector<std::string> encoded;
  encoded.reserve(values.size());
  for (const Report& value : values) encoded.push_back(value.json());
  return add(name, "[" + join(encoded, ",") + "]");
}

void Report::print() const { segbridge::print(json() + "\n"); }

}  // namespace segbridge
