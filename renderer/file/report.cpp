#include "renderer/file/report.hpp"

#include <nlohmann/json.hpp>

#include "renderer/file/json.hpp"

namespace segbridge {

struct Report::Members {
  nlohmann::ordered_json object = nlohmann::ordered_json::object();
};

Report::Report() : members_(std::make_unique<Members>()) {}
Report::Report(const Report& other) : members_(std::make_unique<Members>(*other.members_)) {}
Report::~Report() = default;

Report& Report::operator=(Report other) {
  members_.swap(other.members_);
  return *this;
}

template <typename Value>
Report& Report::add(const std::string& name, const Value& value) {
  members_->object[name] = value;
  return *this;
}

Report& Report::count(const std::string& name, std::uint64_t value) { return add(name, value); }
Report& Report::integer(const std::string& name, std::int64_t value) { return add(name, value); }
Report& Report::real(const std::string& name, double value) { return add(name, value); }
Report& Report::flag(const std::string& name, bool value) { return add(name, value); }
Report& Report::null(const std::string& name) { return add(name, nullptr); }
Report& Report::text(const std::string& name, const std::string& value) { return add(name, value); }

Report& Report::integers(const std::string& name, const std::vector<std::int64_t>& values) {
  return add(name, values);
}

Report& Report::reals(const std::string& name, const std::vector<double>& values) {
  return add(name, values);
}

Report& Report::texts(const std::string& name, const std::vector<std::string>& values) {
  return add(name, values);
}

Report& Report::object(const std::string& name, const Report& value) {
  return add(name, value.members_->object);
}

Report& Report::tree(const std::string& name, const Json& value) {
  return add(name, nlohmann::ordered_json::parse(json_text(value)));
}

Report& Report::objects(const std::string& name, const std::vector<Report>& values) {
  auto& list = members_->object[name] = nlohmann::ordered_json::array();
  for (const Report& value : values) list.push_back(value.members_->object);
  return *this;
}

std::string Report::json() const {
  return members_->object.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
}

}  // namespace segbridge
