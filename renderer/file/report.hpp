// Builds a JSON object, member by member. It hides nlohmann-json, which is slow to compile.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace segbridge {

struct Json;

class Report {
 public:
  Report();
  Report(const Report& other);
  Report& operator=(Report other);
  ~Report();

  Report& count(const std::string& name, std::uint64_t value);
  Report& integer(const std::string& name, std::int64_t value);
  Report& real(const std::string& name, double value);
  Report& flag(const std::string& name, bool value);
  Report& null(const std::string& name);
  Report& text(const std::string& name, const std::string& value);
  Report& reals(const std::string& name, const std::vector<double>& values);
  Report& texts(const std::string& name, const std::vector<std::string>& values);
  Report& object(const std::string& name, const Report& value);
  Report& tree(const std::string& name, const Json& value);
  Report& objects(const std::string& name, const std::vector<Report>& values);

  template <typename Numbers>
  Report& numbers(const std::string& name, const Numbers& values) {
    return integers(name, std::vector<std::int64_t>(values.begin(), values.end()));
  }

  /// Returns the object as one line of ASCII, so that no terminal takes a user's text for a control
  /// sequence.
  std::string json() const;

 private:
  Report& integers(const std::string& name, const std::vector<std::int64_t>& values);
  template <typename Value>
  Report& add(const std::string& name, const Value& value);

  struct Members;
  std::unique_ptr<Members> members_;
};

}  // namespace segbridge
