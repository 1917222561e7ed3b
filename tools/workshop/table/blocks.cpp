#include "tools/workshop/table/blocks.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "renderer/text/text.hpp"
#include "tools/workshop/table/words.hpp"

namespace segbridge::tables {
namespace {

Line::Sort sort_of(const std::string& text, const Vocabulary& vocabulary) {
  const std::vector<Word> words = words_in(text, {.tight = true});
  const auto labels =
      list_of<Label>(words, [&](const Word& word) { return vocabulary.label(word.text); });
  // `C0 C1 C2` look like strokes, but are a heading of COMs. A real row of strokes would also have
  // its pin, or strokes with other letters.
  const auto terse = std::ranges::count_if(
      words, [](const Word& word) { return terse_com(word.text, {"c"}).has_value(); });
  if (terse > 1 && terse == std::ranges::count(labels, Role::stroke, &Label::role) &&
      std::ranges::none_of(labels, &Label::is_heading))
    return Line::Sort::heading;
  const auto strokes = std::ranges::count(labels, Role::stroke, &Label::role);
  const auto first = std::ranges::find_if(labels, &Label::is_heading);
  // A row's label stands near its start, or at its very end, like a comment in C.
  const bool has_label =
      first - labels.begin() < 3 || (labels.end() - first == 1 && first->role == Role::seg);
  // A line that is mostly other words is a sentence that happens to mention a stroke.
  const bool wordy = std::ranges::count(labels, Role::other, &Label::role) > 3 * strokes + 2 &&
                     !has_label && std::ranges::count(labels, Role::com, &Label::role) == 0;
  if (strokes > 0) return wordy ? Line::Sort::prose : Line::Sort::strokes;
  if (first == labels.end()) return Line::Sort::prose;
  // A line with exactly one COM is that COM's row, in which `S1 S2 S3` may well be icons.
  const bool one_com = std::ranges::count(labels, Role::com, &Label::role) == 1;
  int steps = 0;
  for (auto label = first + 1; label != labels.end(); ++label) {
    if (!label->is_heading() || label->role != label[-1].role || label->number == label[-1].number)
      continue;
    if (label->role == Role::com || label->role == Role::seg) return Line::Sort::heading;
    const bool icons = label->role == Role::short_seg
                           ? one_com || first->role != Role::short_seg
                           : first->role == Role::seg || (one_com && first->role == Role::com);
    if (!icons && std::abs(label->number - label[-1].number) == 1) ++steps;
  }
  if (steps >= 2) return Line::Sort::heading;
  return has_label || one_com ? Line::Sort::labelled : Line::Sort::prose;
}

/// Notices where a drawing or a listing starts to name the strokes of a table again.
class Echoes {
 public:
  /// Whether the line starts such a repeat: all its strokes were named before, and its sorts of
  /// labels differ from those of the previous line of strokes.
  bool starts_one(const Line& line, const Vocabulary& vocabulary) {
    std::set<Role> labels;
    bool known = true;
    for (const Word& word : words_in(line.text, {.tight = true})) {
      const Label label = vocabulary.label(word.text);
      if (label.is_heading() && label.role != Role::short_seg) labels.insert(label.role);
      if (label.role == Role::stroke && strokes_.insert(lower_case(word.text)).second)
        known = false;
    }
    const bool has_other_labels = labels != labels_;
    labels_ = labels;
    return has_other_labels && known;
  }

 private:
  std::set<std::string> strokes_;
  std::set<Role> labels_;
};

}  // namespace

std::vector<Block> blocks_in(std::vector<Line> lines, const Vocabulary& vocabulary) {
  constexpr std::size_t most_prose = 4;  // More lines of prose than this in a row end a table.
  using Sort = Line::Sort;
  std::vector<Block> blocks(1);
  Block prose;
  Echoes echoes;
  bool has_heading = false;
  bool has_body = false;
  for (Line& line : lines) {
    line.sort = sort_of(line.text, vocabulary);
    if (line.sort == Sort::prose) {
      prose.push_back(std::move(line));
      continue;
    }
    const bool heading = line.sort == Sort::heading;
    // A heading may stand below its table, if none stands above it.
    const bool footer = has_body && !has_heading && !line.follows_gap && prose.empty() &&
                        (&line == &lines.back() || (&line)[1].follows_gap ||
                         sort_of((&line)[1].text, vocabulary) == Sort::prose);
    const bool echo = line.sort == Sort::strokes && echoes.starts_one(line, vocabulary) &&
                      has_body && (line.follows_gap || !prose.empty());
    if (echo || prose.size() > most_prose ||
        (heading && !footer &&
         (has_body || line.follows_gap || (!has_heading && !prose.empty())))) {
      blocks.emplace_back();
      has_heading = has_body = false;
    }
    const auto kept = static_cast<std::ptrdiff_t>(std::min(prose.size(), most_prose));
    blocks.back().insert(blocks.back().end(), prose.end() - kept, prose.end());
    prose.clear();
    has_heading = has_heading || heading;
    has_body =
        has_body || line.sort == Sort::strokes || (line.sort == Sort::labelled && has_heading);
    blocks.back().push_back(line);
  }
  // Prose directly below the table is kept, as the last rows may hold only icons and no label.
  for (std::size_t i = 0; i < std::min(prose.size(), most_prose) && !prose[i].follows_gap; ++i)
    blocks.back().push_back(prose[i]);
  std::erase_if(blocks, [](const Block& block) { return block.empty(); });
  return blocks;
}

}  // namespace segbridge::tables
