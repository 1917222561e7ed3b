#include "renderer/artwork/words.hpp"

#include "renderer/text/text.hpp"

namespace segbridge {

std::vector<std::string> words_in(std::string_view name) {
  const std::string lower = lower_case(name);
  std::vector<std::string> words;
  for (const std::string_view piece : split(lower, " .,:-_/\t\n")) {
    for (std::size_t i = 0; i < piece.size(); ++i) {
      if (i == 0 || is_digit(piece[i]) != is_digit(piece[i - 1])) words.emplace_back();
      words.back() += piece[i];
    }
  }
  return words;
}

}  // namespace segbridge
