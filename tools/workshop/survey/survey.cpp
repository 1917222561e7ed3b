#include "tools/workshop/survey/survey.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include <fmt/core.h>

#include "renderer/layout/read_layout.hpp"
#include "renderer/text/text.hpp"
#include "tools/workshop/survey/guess.hpp"

namespace segbridge {
namespace {

using Type = Question::Type;

Bits first_of(const Bits& bits, std::size_t count) {
  return {bits.begin(), std::next(bits.begin(), static_cast<std::ptrdiff_t>(count))};
}

/// Returns the next bit to ask about on a glass that has a COM for each cell. Such a glass shows
/// itself by two cells that have the same stroke on one SEG. A cell's other strokes then lie along
/// its COM.
std::optional<Bit> along_a_com(const Naming& known, const Bits& unknown) {
  for (const auto& [bit, parts] : known) {
    const auto below = known.find(bit + Bit{0, 1});
    if (parts.empty() || below == known.end() || below->second.empty()) continue;
    const Part& one = parts.front();
    const Part& other = below->second.front();
    if (one.sort != Part::Sort::stroke || is_mark(one.stroke) || other.sort != one.sort ||
        other.stroke != one.stroke)
      continue;
    Bit next = bit;
    while (known.contains(next) && !known.at(next).empty() &&
           known.at(next).front().number == one.number)
      ++next.seg;
    if (unknown.contains(next)) return next;
  }
  return std::nullopt;
}

/// Chooses the next question about unknown bits. It asks about one bit at a time for as long as
/// they light something. In a stretch of dead bits it asks about groups that double in size, and
/// then halves the group in which something was lit.
Question explore(const Knowledge& knowledge, const Bits& unknown) {
  if (const auto bit = along_a_com(knowledge.known, unknown)) return {Type::name, {*bit}};
  std::size_t dead = 0;
  for (auto before = knowledge.known.lower_bound(*unknown.begin());
       before != knowledge.known.begin() && (--before)->second.empty();)
    ++dead;
  if (knowledge.alive.size() > 3)
    return {Type::any, first_of(knowledge.alive, std::min(knowledge.alive.size() / 2,
                                                          std::max<std::size_t>(dead, 4)))};
  if (!knowledge.alive.empty()) return {Type::name, {*knowledge.alive.begin()}};
  return dead >= 2 && unknown.size() > 3 ? Question{Type::any, unknown}
                                         : Question{Type::name, {*unknown.begin()}};
}

/// Chooses the next picture for the final check. Each live bit gets a number, and picture k lights
/// those whose number has bit k set. No two segments are then lit in the same set of pictures, so a
/// swap shows. The first picture also sets the dead bits.
std::optional<Question> check(const Knowledge& knowledge) {
  if (!knowledge.suspects.empty())
    return Question{Type::check, first_of(knowledge.suspects, knowledge.suspects.size() / 2)};
  std::map<int, Bits> pictures;
  unsigned number = 0;
  for (const auto& [bit, parts] : knowledge.known) {
    for (unsigned code = parts.empty() ? 1 : ++number; code != 0; code &= code - 1)
      pictures[std::countr_zero(code)].insert(bit);
  }
  for (const auto& picture : pictures) {
    if (std::ranges::count(knowledge.checked, picture.second) == 0)
      return Question{Type::check, picture.second};
  }
  return std::nullopt;
}

}  // namespace

Survey::Survey(Bits bits, std::vector<Drive> drives, std::vector<Step> steps)
    : bits_(std::move(bits)), drives_(std::move(drives)), steps_(std::move(steps)) {
  replay();
}

void Survey::replay() {
  knowledge_ = {};
  for (const Step& step : steps_) knowledge_.learn(step);
  question_ = next();
}

std::optional<Question> Survey::next() const {
  if (!knowledge_.drive && !drives_.empty()) {
    const auto drive = std::ranges::find_if(drives_, [&](const Drive& candidate) {
      return std::ranges::count(knowledge_.bad_drives, candidate) == 0;
    });
    return drive == drives_.end() ? std::nullopt
                                  : std::optional(Question{Type::drive, bits_, *drive});
  }
  Bits unknown = bits_;
  std::erase_if(unknown, [&](Bit bit) {
    return knowledge_.known.contains(bit) ||
           (knowledge_.drive && bit.com >= knowledge_.drive->commons);
  });
  if (unknown.empty()) return check(knowledge_);
  const auto guess = guess_cells(knowledge_, unknown);
  return guess ? *guess : explore(knowledge_, unknown);
}

void Survey::answer(std::string_view text) {
  if (lower_case(trim(text)) == "undo") {
    if (steps_.empty()) throw InputError("there is nothing to undo");
    steps_.pop_back();
    return replay();
  }
  Step step = step_for(text);
  if (!step.parts.empty()) {
    Knowledge further = knowledge_;
    further.learn(step);
    Draft draft = draft_of(further.known);
    draft.keys = {{"chip", "any"}};
    parse_layout(to_yaml(draft), "with that name, the layout");
  }
  take(std::move(step));
}

Step Survey::step_for(std::string_view text) const {
  text = trim(text);
  Step step{question_.value(), find_choice(text, {"y", "yes"}).has_value()};
  const bool no = find_choice(text, {"n", "no", "none", "nothing", "-"}).has_value();
  if (question_->type != Type::name && !step.yes && !no) throw InputError("answer y or n, or undo");
  if (question_->type == Type::name && !no) {
    if (step.yes || text.empty())
      throw InputError(
          "name the segment, as 3a, top.1.dp, battery.2 or celsius; or answer none, or undo");
    step.parts = parse_parts(text);
  }
  return step;
}

void Survey::take(Step step) {
  knowledge_.learn(step);
  steps_.push_back(std::move(step));
  question_ = next();
}

void Survey::assume(const Naming& wired, std::map<std::string, DrawnField> drawn) {
  knowledge_.assume(wired);
  knowledge_.drawn = std::move(drawn);
  question_ = next();
}

std::string wording_of(const Question& question) {
  switch (question.type) {
    case Type::drive:
      return fmt::format("Bias {}, {}: is every segment dark, and evenly so?", question.drive.bias,
                         count_of(static_cast<unsigned>(question.drive.commons), "common"));
    case Type::name: return fmt::format("Bit {}: what is lit?", to_string(*question.bits.begin()));
    case Type::any: return "Is anything lit?";
    case Type::guess:
      return fmt::format("Does {} read {}, with nothing else lit?", question.field,
                         question.reading);
    case Type::check: break;
  }
  return "Does the glass show exactly this?";
}

Parts expected_parts(const Question& question, const Knowledge& knowledge) {
  if (question.type != Type::guess && question.type != Type::check) return {};
  std::set<Part> parts;
  for (const Bit bit : question.bits) {
    const Parts& own =
        question.guess.contains(bit) ? question.guess.at(bit) : knowledge.known.at(bit);
    parts.insert(own.begin(), own.end());
  }
  return {parts.begin(), parts.end()};
}

}  // namespace segbridge
