// The one JSON object that --json prints.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace segbridge {

class Report {
 public:
  Report& count(const std::string& name, std::uint64_t value);
  Report& flag(const std::string& name, bool value);
  Report& text(const std::string& name, const std::string& value);
  Report& numbers(const std::string& name, const std::vector<std::uint8_t>& values);
  Report& reals(const std::string& name, const std::vector<double>& values);
  Report& texts(const std::string& name, const std::vector<std::string>& values);
  Report& object(const std::string& name, const Report& value);
  Report& objects(const std::string& name, const std::vector<Report>& values);

  std::string json() const { return "{" + members_ + "}"; }
  void print() const;

 private:
  Report& add(const std::string& name, const std::string& encoded);

  std::string members_;
};

}  // namespace segbridge
