// Reads the command line by the table of subcommands. A general parser would take `-.5`, `----` or
// `[a]` for syntax of its own, and a glass can show all of them.
#include <algorithm>
#include <utility>

#include "renderer/text/text.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/subcommand.hpp"

namespace segbridge {
namespace {

using Words = std::vector<std::string>;

bool looks_like_option(const std::string& word) {
  if (word.starts_with("--"))
    return word.size() > 2 && is_ascii_letter(word[2]) && !word.ends_with("--");
  return word.size() == 2 && word[0] == '-' && is_ascii_letter(word[1]);
}

bool takes_value(const Subcommand& command, const std::string& word) {
  return std::ranges::any_of(
             command.options,
             [&](const Option& option) { return !option.value.empty() && option.key() == word; }) ||
         std::ranges::any_of(command.children,
                             [&](const Subcommand& child) { return takes_value(child, word); });
}

/// Finds the subcommand that the words name, and removes its name from them. Options may stand
/// before the name. Returns null if the words hold only options.
const Subcommand* take_child(const Subcommand& parent, const std::string& path, Words& words) {
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (looks_like_option(*word)) {
      if (takes_value(parent, *word) && ++word == words.end()) break;
      continue;
    }
    const Subcommand& child = row_named(path + " command", *word, parent.children);
    words.erase(word);
    return &child;
  }
  return nullptr;
}

const Option& option_named(const Subcommand& command, std::string_view name) {
  Words known;
  for (const Option& option : command.options) {
    if (option.is_positional()) continue;
    for (const std::string_view spelling : split(option.names, ",")) {
      if (spelling == name) return option;
      known.emplace_back(spelling);
    }
  }
  throw InputError("unknown option " + quote(name) + "; " + suggest(name, known));
}

Arguments read_words(const Subcommand& command, const std::string& path, const Words& words) {
  const auto misuse = [&](const std::string& cause) {
    return InputError(cause + "; see '" + path + " --help'");
  };
  std::map<std::string, Words> given;
  auto positional = command.options.begin();
  bool literal = false;
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (*word == "--" && !literal) {
      literal = true;
      continue;
    }
    if (literal || !looks_like_option(*word)) {
      positional =
          std::find_if(positional, command.options.end(), std::mem_fn(&Option::is_positional));
      if (positional == command.options.end()) throw misuse(quote(*word) + " was not expected");
      given[positional->key()].push_back(*word);
      if (!positional->takes_many()) ++positional;
      continue;
    }
    const std::size_t equals = word->find('=');
    const Option& option = option_named(command, word->substr(0, equals));
    std::string& value = given[option.key()].emplace_back();
    if (equals != std::string::npos) {
      value = word->substr(equals + 1);
      if (option.value.empty() && value != "true") throw misuse(option.key() + " takes no value");
    } else if (!option.value.empty()) {
      if (word + 1 != words.end() && word[1] == "--" && !literal) {
        literal = true;
        ++word;
      }
      const bool follows =
          word + 1 != words.end() && !(option.value_is_optional && looks_like_option(word[1]));
      if (!follows && !option.value_is_optional)
        throw misuse(option.key() + " needs " + option.value);
      if (follows) value = *++word;
    }
  }
  for (const Option& option : command.options) {
    if (option.is_required() && !given.contains(option.key()))
      throw misuse(option.key() + " is required");
  }
  return Arguments(std::move(given));
}

int run_words(const Subcommand& command, const std::string& path, Words words) {
  if (!command.children.empty()) {
    if (const Subcommand* child = take_child(command, path, words))
      return run_words(*child, path + ' ' + child->name, words);
  }
  const auto asks_help = [](const std::string& word) { return word == "--help" || word == "-h"; };
  if (std::any_of(words.begin(), std::ranges::find(words, "--"), asks_help)) {
    print(help_for(command, path));
    return 0;
  }
  if (command.children.empty()) return command.run(read_words(command, path, words));
  print_aside(help_for(command, path));
  return 2;
}

}  // namespace

Options operator+(Options first, const Options& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

int parse_and_run(const Subcommand& program, std::vector<std::string> words) {
  if (words == Words{"--version"}) {
    print("segbridge " SEGBRIDGE_VERSION "\n");
    return 0;
  }
  if (!words.empty() && words.front() == "help") words.front() = "--help";
  return run_words(program, program.name, std::move(words));
}

}  // namespace segbridge
