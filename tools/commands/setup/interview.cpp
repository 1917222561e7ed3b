#include "tools/commands/setup/interview.hpp"

#include <fmt/core.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/questions.hpp"

namespace segbridge {
namespace {

std::string menu_of(const Query& question) {
  std::size_t width = 0;
  for (const Offer& choice : question.choices) width = std::max(width, choice.value.size());
  std::string menu = "\n";
  for (std::size_t i = 0; i < question.choices.size(); ++i) {
    const Offer& choice = question.choices[i];
    menu += printable(fmt::format("{:>3}  {:<{}}  {}", i + 1, choice.value, width, choice.note));
    menu += "\n";
  }
  return question.hint.empty() ? menu : menu + question.hint + "\n";
}

std::string typed_line(const std::string& flag, const std::string& prompt) {
  if (const auto line = ask(prompt)) return *line;
  print_aside("\n");
  throw InputError(fmt::format(
      "the input ended before an answer, and nothing was changed; a script answers with {}", flag));
}

std::string answer_in(const std::string& line, const Query& question) {
  if (line.empty() && question.usual) return *question.usual;
  if (line.empty()) throw InputError("this question has no usual answer, so type one");
  const auto number = parse_integer(line);
  if (!number || question.choices.empty()) return line;
  if (*number < 1 || static_cast<std::uint64_t>(*number) > question.choices.size())
    throw InputError(fmt::format("the numbers go from 1 to {}", question.choices.size()));
  return question.choices[static_cast<std::size_t>(*number - 1)].value;
}

/// Turns the terminal's echo off for as long as this object lives. Ctrl-C also restores the echo.
class Unechoed {
 public:
  Unechoed() : terminal_(tcgetattr(STDIN_FILENO, &before) == 0) {
    if (!terminal_) return;
    handler_ = std::signal(SIGINT, [](int signal) {
      tcsetattr(STDIN_FILENO, TCSANOW, &before);
      std::signal(signal, SIG_DFL);
      std::raise(signal);
    });
    termios quiet = before;
    quiet.c_lflag = (quiet.c_lflag & ~tcflag_t{ECHO}) | ECHONL;
    tcsetattr(STDIN_FILENO, TCSANOW, &quiet);
  }
  Unechoed(const Unechoed&) = delete;
  Unechoed& operator=(const Unechoed&) = delete;
  ~Unechoed() {
    if (!terminal_) return;
    tcsetattr(STDIN_FILENO, TCSANOW, &before);
    std::signal(SIGINT, handler_);
  }

 private:
  static inline termios before{};
  bool terminal_;
  void (*handler_)(int) = SIG_DFL;
};

}  // namespace

void Interview::settle(const Query& question,
                       const std::function<void(const std::string&)>& take) const {
  if (arguments_.parsed(question.flag, [&](const std::string& value) {
        take(value);
        return true;
      }))
    return;
  if (arguments_.has("--yes")) {
    if (question.usual && !question.needs_own_answer) return take(*question.usual);
    print_aside(menu_of(question));
    throw InputError(
        fmt::format("--yes cannot answer '{}', so give {}", question.text, question.flag));
  }
  print_aside(menu_of(question));
  const std::string usual = question.usual.value_or("");
  const std::string prompt = printable(question.text + (usual.empty() ? "" : " [" + usual + "]"));
  while (true) {
    const std::string line = typed_line(question.flag, prompt);
    try {
      return take(answer_in(line, question));
    } catch (const std::exception& error) {
      // Only a terminal is asked again. In a pipe, the next line answers the next question.
      if (isatty(STDIN_FILENO) == 0) throw;
      warn(error.what());
    }
  }
}

bool Interview::confirm(const std::string& flag, const std::string& text) const {
  bool yes = false;
  settle({.flag = flag, .text = text, .usual = "yes"},
         [&](const std::string& answer) { yes = parse_yes(answer); });
  return yes;
}

std::string Interview::secret(const std::string& flag, const std::string& text) const {
  if (arguments_.has("--yes"))
    throw InputError(fmt::format("--yes cannot answer '{}', so give {}", text, flag));
  const Unechoed unechoed;
  return typed_line(flag, text);
}

bool parse_yes(const std::string& text) {
  if (const auto letter = find_choice(text, {"n", "y"})) return *letter == 1;
  if (const auto yes = parse_switch(text)) return *yes;
  throw InputError("expected yes or no, but found " + quote(text));
}

}  // namespace segbridge
