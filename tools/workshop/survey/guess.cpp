#include "tools/workshop/survey/guess.hpp"

#include <algorithm>

#include "renderer/file/data_files.hpp"
#include "renderer/font/font.hpp"

namespace segbridge {
namespace {

using Wired = std::map<Stroke, Bit>;
using Cells = std::map<int, Wired>;

/// How many guesses may fail for one cell. Each costs the user an answer, and on a glass with
/// irregular wiring they all fail.
constexpr std::ptrdiff_t most_tries = 3;

std::map<std::string, Cells> fields_of(const Naming& naming) {
  std::map<std::string, Cells> fields;
  for (const auto& [bit, parts] : naming) {
    for (const Part& part : parts) {
      if (part.sort == Part::Sort::stroke && !is_mark(part.stroke))
        fields[part.owner][part.number][part.stroke] = bit;
    }
  }
  return fields;
}

std::optional<Kind> whole_kind(const Wired& cell) {
  for (const Kind kind : {Kind::seven, Kind::fourteen, Kind::sixteen}) {
    if (std::ranges::equal(cell, strokes_of(kind), {}, &Wired::value_type::first)) return kind;
  }
  return std::nullopt;
}

class Guesser {
 public:
  Guesser(const Knowledge& knowledge, const Bits& bits, const std::string& field,
          const Cells& cells)
      : knowledge_(knowledge), bits_(bits), field_(field), cells_(cells) {}

  /// Guesses the cells on either side of a whole one, assuming a regular step from cell to cell.
  std::optional<Question> by_steps(int number, const Wired& model) const {
    for (const int way : {-1, 1}) {
      if (is_whole(number + way)) continue;
      for (const Bit step : steps_from(number, model, way)) {
        Cells run;
        Wired next = moved(model, step);
        for (int at = number + way; at > 0 && !is_whole(at) && agrees(at, next);
             at += way, next = moved(next, step))
          run[at] = next;
        // Only a drawing tells how far a field goes to the right. Without one, guess up to the next
        // even count, and at least four cells, as most fields have an even number.
        while (way > 0 && !knowledge_.drawn.contains(field_) && !run.empty() &&
               run.rbegin()->first > std::max(4, number + 2 - number % 2))
          run.erase(std::prev(run.end()));
        if (auto question = ask(run)) return question;
        if (run.size() > 1) {
          if (auto question = ask({{number + way, run.at(number + way)}})) return question;
        }
      }
    }
    return std::nullopt;
  }

  /// Guesses that a cell with one known stroke is wired like the whole cell `model`.
  std::optional<Question> by_likeness(int number, const Wired& model) const {
    const auto& [stroke, bit] = *cells_.at(number).begin();
    if (is_whole(number) || !model.contains(stroke)) return std::nullopt;
    const Wired copy = moved(model, bit - model.at(stroke));
    return agrees(number, copy) ? ask({{number, copy}}) : std::nullopt;
  }

  bool is_whole(int number) const {
    if (!cells_.contains(number)) return false;
    if (!is_matrix()) return whole_kind(cells_.at(number)).has_value();
    const Stroke last_row = knowledge_.drawn.at(field_).parts.rbegin()->stroke;
    return cells_.at(number).size() > static_cast<std::size_t>(last_row);
  }

 private:
  bool is_matrix() const {
    return knowledge_.drawn.contains(field_) && knowledge_.drawn.at(field_).is_matrix;
  }

  /// Returns the steps to try. That is the step to a neighbouring cell if one is known, and
  /// otherwise the cell's own width in SEGs, in both directions.
  std::vector<Bit> steps_from(int number, const Wired& model, int way) const {
    for (const int apart : {way, -way}) {
      if (!cells_.contains(number + apart)) continue;
      const auto& [stroke, bit] = *cells_.at(number + apart).begin();
      if (model.contains(stroke))
        return {apart == way ? bit - model.at(stroke) : model.at(stroke) - bit};
    }
    const auto [low, high] = std::ranges::minmax_element(model, {}, &Wired::value_type::second);
    const int width = high->second.seg - low->second.seg + 1;
    return {{way * width, 0}, {-way * width, 0}};
  }

  bool agrees(int number, const Wired& cell) const {
    const Wired named = cells_.contains(number) ? cells_.at(number) : Wired{};
    const auto drawn = knowledge_.drawn.find(field_);
    return std::ranges::includes(cell, named) && std::ranges::all_of(cell, [&](const auto& entry) {
             if (drawn != knowledge_.drawn.end() &&
                 !drawn->second.parts.contains({Part::Sort::stroke, field_, number, entry.first}))
               return false;
             return named.contains(entry.first) ||
                    (bits_.contains(entry.second) && !knowledge_.known.contains(entry.second));
           });
  }

  std::optional<Question> ask(const Cells& guessed) const {
    Question question{.type = Question::Type::guess, .field = field_};
    for (const auto& [number, cell] : guessed) {
      for (const auto& [stroke, bit] : cell) {
        if (!knowledge_.known.contains(bit))
          question.guess[bit].push_back({Part::Sort::stroke, field_, number, stroke});
      }
    }
    if (question.guess.size() < 3 || has_failed(question.guess, guessed.begin()->first))
      return std::nullopt;

    if (is_matrix()) {
      question.reading = "as drawn";
      // The picture is slanted stripes, which reveal a wrong order of rows or of columns.
      for (const auto& [bit, parts] : question.guess) {
        if ((parts.front().number + static_cast<int>(parts.front().stroke)) % 5 < 2)
          question.bits.insert(bit);
      }
      return question;
    }
    if (!whole_kind(guessed.begin()->second)) return std::nullopt;

    Cells shown = guessed;
    std::ranges::copy_if(cells_, std::inserter(shown, shown.end()),
                         [](const auto& entry) { return whole_kind(entry.second).has_value(); });
    const Kind kind = *whole_kind(guessed.begin()->second);
    const Font font = load_font(find_data("fonts", name_of(kind)));
    for (int number = 1; number <= shown.rbegin()->first; ++number) {
      // Each cell shows its own number. A single guessed cell shows 2, as a 1 would prove too
      // little.
      const char digit = guessed.size() == 1 && guessed.contains(number)
                             ? '2'
                             : static_cast<char>('0' + number % 10);
      question.reading += shown.contains(number) ? digit : '_';
      for (const auto& [stroke, bit] : shown.contains(number) ? shown.at(number) : Wired{}) {
        if (contains(font.glyphs.at(static_cast<char32_t>(digit)).front(), stroke))
          question.bits.insert(bit);
      }
    }
    return question;
  }

  bool has_failed(const Naming& guess, int number) const {
    const auto concerns = [&](const auto& entry) {
      return entry.second.front().owner == field_ && entry.second.front().number == number;
    };
    const auto within = [&](const auto& entry) {
      const Naming& where = guess.contains(entry.first) ? guess : knowledge_.known;
      return where.contains(entry.first) && where.at(entry.first) == entry.second;
    };
    const std::vector<Naming>& failed = knowledge_.bad_guesses;
    return std::ranges::count_if(
               failed, [&](const Naming& bad) { return std::ranges::all_of(bad, concerns); }) >=
               most_tries ||
           std::ranges::any_of(failed,
                               [&](const Naming& bad) { return std::ranges::all_of(bad, within); });
  }

  const Knowledge& knowledge_;
  const Bits& bits_;
  const std::string& field_;
  const Cells& cells_;
};

}  // namespace

std::optional<Question> guess_cells(const Knowledge& knowledge, const Bits& bits) {
  const std::map<std::string, Cells> fields = fields_of(knowledge.known);
  std::vector<Wired> models;
  for (const auto& [field, cells] : fields) {
    for (const auto& [number, cell] : cells) {
      const Guesser guesser(knowledge, bits, field, cells);
      if (!guesser.is_whole(number)) continue;
      models.push_back(cell);
      if (auto question = guesser.by_steps(number, cell)) return question;
    }
  }
  for (const auto& [field, cells] : fields) {
    for (const auto& cell : cells) {
      for (const Wired& model : models) {
        if (auto question = Guesser(knowledge, bits, field, cells).by_likeness(cell.first, model))
          return question;
      }
    }
  }
  return std::nullopt;
}

}  // namespace segbridge
