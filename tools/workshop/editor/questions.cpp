#include "tools/workshop/editor/questions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/workshop/survey/bench.hpp"

namespace segbridge {
namespace {

using Asked = Question::Type;

Parts named_by(const Naming& naming, Bit bit) {
  return naming.contains(bit) ? naming.at(bit) : Parts{};
}

/// Applies the difference between the two namings to the sketch.
void rewire(Sketch& sketch, const Naming& before, const Naming& after) {
  const Naming wired = sketch.naming();
  for (const auto& [bit, parts] : before) {
    for (const Part& part : parts == named_by(after, bit) ? Parts{} : named_by(wired, bit)) {
      std::vector<Bit> bits = sketch.bits_of(part);
      std::erase(bits, bit);
      sketch.wire(part, bits);
    }
  }
  for (const auto& [bit, parts] : after) {
    for (const Part& part : parts == named_by(before, bit) ? Parts{} : parts) {
      sketch.provide(part);
      std::vector<Bit> bits = sketch.bits_of(part);
      if (std::ranges::count(bits, bit) == 0) bits.push_back(bit);
      sketch.wire(part, bits);
    }
  }
}

std::string answer_words(const Step& step) {
  const Question& question = step.question;
  if (question.type != Asked::name)
    return fmt::format("{} to \"{}\"", step.yes ? "Yes" : "No", wording_of(question));
  return fmt::format("Bit {} lights {}", to_string(*question.bits.begin()),
                     step.parts.empty() ? "nothing" : to_string(step.parts));
}

/// Names the earlier answers that the last one contradicts.
std::string contradictions(const Survey& survey, const Naming& before, Sketch& sketch) {
  const std::vector<Step>& steps = survey.steps();
  const Step& last = steps.back();
  std::vector<std::string> doubted;
  for (const auto& [bit, parts] : before) {
    if (!survey.knowledge().known.contains(bit))
      doubted.push_back(fmt::format("bit {} lights {}", to_string(bit),
                                    parts.empty() ? "nothing" : to_string(parts)));
  }
  if (!doubted.empty())
    return fmt::format(". That contradicts the answer that {}, so you will be asked again",
                       join(doubted, ", and "));
  if (last.question.type != Asked::name) return "";
  for (const auto& [bit, parts] : sketch.naming()) {
    if (!last.question.bits.contains(bit) &&
        std::ranges::find_first_of(parts, last.parts) != parts.end())
      return fmt::format(". So does bit {}; undo this unless the glass has both", to_string(bit));
  }
  const bool was_refuted = std::ranges::any_of(
      steps, [](const Step& step) { return step.question.type == Asked::check && !step.yes; });
  const auto is_same = [&](const Step& step) {
    return step.question.type == Asked::name && step.question.bits == last.question.bits &&
           step.parts == last.parts;
  };
  return was_refuted && std::ranges::count_if(steps, is_same) > 1
             ? ". You said so before, but also that a picture with it was wrong. See whether the "
               "drawing has each field where the glass has it"
             : "";
}

}  // namespace

Survey survey_for(const Sketch& sketch, const ChipSpec& chip, std::vector<Step> steps) {
  const bool asks_drive =
      steps.empty() ? sketch.naming().empty() : steps.front().question.type == Asked::drive;
  Bits bits = bits_of(chip);
  if (asks_drive) return {bits, drives_of(chip), std::move(steps)};
  std::erase_if(bits, [&](Bit bit) { return !fault_in(bit, chip).empty(); });
  return {bits, {}, std::move(steps)};
}

void bring_together(Survey& survey, Sketch& sketch) {
  std::map<std::string, DrawnField> drawn;
  for (const Piece& piece : sketch.pieces) {
    if (piece.is_open) continue;
    drawn[piece.name].is_matrix = piece.kind() == Kind::matrix;
    for (const auto& entry : piece.wiring) {
      Part part = entry.first;
      part.owner = piece.name;
      drawn[piece.name].parts.insert(part);
    }
  }
  survey.assume(sketch.naming(), std::move(drawn));
  for (const auto& [bit, parts] : survey.question().value_or(Question{}).guess) {
    Sketch grown = sketch;
    try {
      for (const Part& part : parts) grown.provide(part);
      sketch = std::move(grown);
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch)
      // The guess is for another kind of cell, and the user will see that it is wrong.
    }
  }
}

std::string take_answer(Survey& survey, Sketch& sketch, const Step& step) {
  const Naming before = survey.knowledge().known;
  survey.take(step);
  rewire(sketch, before, survey.knowledge().known);
  if (step.question.type == Asked::drive && step.yes) {
    sketch.document.set("bias", step.question.drive.bias);
    sketch.document.set("commons", std::to_string(step.question.drive.commons));
  }
  return answer_words(step) + contradictions(survey, before, sketch);
}

std::string take_back_answer(Survey& survey, Sketch& sketch, const ChipSpec& chip) {
  // The survey is replayed, so that only what the answer did is taken back.
  survey = survey_for(sketch, chip, survey.steps());
  const Naming before = survey.knowledge().known;
  const std::vector<Step> steps = survey.steps();
  survey.answer("undo");
  rewire(sketch, before, survey.knowledge().known);
  return answer_words(steps.back());
}

std::string failure_of(const Survey& survey, const Sketch& sketch) {
  if (survey.question() || !sketch.naming().empty()) return "";
  return survey.knowledge().drive || survey.knowledge().bad_drives.empty()
             ? "nothing lit the glass; 'segbridge doctor' helps to find out why"
             : "nothing lit the glass evenly, with any bias; check the chip's name, its supply and "
               "its wires, with which 'segbridge doctor' helps";
}

}  // namespace segbridge
