#include "tools/workshop/survey/knowledge.hpp"

#include <algorithm>
#include <utility>

namespace segbridge {

void Knowledge::learn(const Step& step) {
  const Question& question = step.question;
  switch (question.type) {
    case Question::Type::drive:
      if (step.yes) drive = question.drive;
      if (!step.yes) bad_drives.push_back(question.drive);
      break;
    case Question::Type::name: name(*question.bits.begin(), step.parts); break;
    case Question::Type::any:
      if (step.yes) alive = question.bits;
      for (const Bit bit : step.yes ? Bits{} : question.bits) name(bit, {});
      break;
    case Question::Type::guess:
      (step.yes ? good_guesses_ : bad_guesses).push_back(question.guess);
      for (const auto& [bit, parts] : step.yes ? question.guess : Naming{}) name(bit, parts);
      break;
    case Question::Type::check:
      if (step.yes) checked.push_back(question.bits);
      narrow_suspects(step);
      break;
  }
}

void Knowledge::name(Bit bit, const Parts& parts) {
  if (alive.erase(bit) > 0 && !parts.empty()) alive.clear();
  // If another bit has the same name, one of the two is probably wrong, so the other is asked
  // again. If the user names it the same again, the segment has both bits.
  Bits rivals;
  for (const auto& [other, theirs] : known) {
    if (!asked_again_.contains(other) && std::ranges::find_first_of(theirs, parts) != theirs.end())
      rivals.insert(other);
  }
  known[bit] = parts;
  for (const Bit rival : rivals) forget(rival);
}

void Knowledge::narrow_suspects(const Step& step) {
  if (step.yes) std::erase_if(suspects, [&](Bit bit) { return step.question.bits.contains(bit); });
  if (!step.yes) suspects = step.question.bits;
  if (suspects.size() == 1) forget(*std::exchange(suspects, {}).begin());
}

/// Forgets a bit's name, so that it is asked again. If the name came from a guess, the rest of that
/// cell is in doubt, and is forgotten too.
void Knowledge::forget(Bit bit) {
  const auto found = known.find(bit);
  if (found == known.end()) return;
  const Parts wrong = found->second;
  Naming cell = {{bit, wrong}};
  for (const Naming& guess : good_guesses_) {
    if (wrong.empty() || !guess.contains(bit) || guess.at(bit) != wrong) continue;
    std::ranges::copy_if(guess, std::inserter(cell, cell.end()), [&](const auto& entry) {
      return entry.second.front().number == wrong.front().number;
    });
    bad_guesses.push_back(cell);
  }
  for (const auto& entry : cell) {
    unlearn(entry.first);
    asked_again_.insert(entry.first);
  }
}

void Knowledge::unlearn(Bit bit) {
  known.erase(bit);
  std::erase_if(checked, [&](const Bits& picture) { return picture.contains(bit); });
}

void Knowledge::assume(const Naming& wired) {
  for (const auto& [bit, parts] : Naming(known)) {
    if (parts == (wired.contains(bit) ? wired.at(bit) : Parts{})) continue;
    unlearn(bit);
    suspects.clear();
  }
  for (const auto& entry : wired) {
    if (known.insert(entry).second && alive.contains(entry.first)) alive.clear();
  }
}

Draft draft_of(const Naming& naming) {
  std::map<Part, std::vector<Bit>> wiring;
  for (const auto& [bit, parts] : naming) {
    for (const Part& part : parts) wiring[part].push_back(bit);
  }
  Draft draft;
  const Part* last = nullptr;
  for (const auto& [part, bits] : wiring) {
    const bool same_owner = last != nullptr && last->sort == part.sort && last->owner == part.owner;
    if (part.sort == Part::Sort::stroke) {
      if (!same_owner) draft.fields.push_back({part.owner});
      if (!same_owner || last->number != part.number) draft.fields.back().cells.emplace_back();
      // Insert at the front, because `lower` sorts before `upper` and a layout lists the upper dot
      // first.
      std::vector<Bit>& own = draft.fields.back().cells.back()[part.stroke];
      own.insert(own.begin(), bits.begin(), bits.end());
    } else {
      std::vector<Draft::Symbol>& legends =
          part.sort == Part::Sort::icon ? draft.icons : draft.bars;
      if (!same_owner) legends.push_back({part.owner});
      legends.back().steps.push_back(bits);
    }
    last = &part;
  }
  // `main` is put first, because a value without a name goes to the first field.
  std::ranges::stable_sort(draft.fields, {}, [](const Draft::Field& field) {
    return std::pair(field.name != "main", field.cells.front().begin()->second.front());
  });
  return draft;
}

}  // namespace segbridge
