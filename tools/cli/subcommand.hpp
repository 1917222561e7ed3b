// A subcommand as data, which keeps CLI11 and its compile time in one file.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "tools/cli/arguments.hpp"

namespace segbridge {

struct Option {
  enum class Count { optional, required, any, some };

  std::string names;  ///< "--layout", "-o,--output", or a positional such as "FILE".
  std::string value;  ///< What it takes, as the help shows it. Empty for a flag or a positional.
  std::string help;
  Count count = Count::optional;
  bool value_is_optional = false;

  bool is_positional() const { return names.front() != '-'; }
  /// The last of its names, which Arguments knows it by.
  std::string key() const { return names.substr(names.rfind(',') + 1); }
};
using Options = std::vector<Option>;

Options operator+(Options first, const Options& second);

struct Subcommand {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;
  Options options;
  std::function<int(const Arguments&)> run;  ///< Returns the exit status.
  std::vector<Subcommand> children;          ///< In place of `options` and `run`.
};

/// Runs the subcommand that the words name, or prints help. Bad usage throws InputError.
int parse_and_run(const Subcommand& program, std::vector<std::string> words);

}  // namespace segbridge
