// Joins a survey to a sketch. The sketch holds the wiring, and the survey asks about the rest.
#pragma once

#include "bridge/chip/chip_spec.hpp"
#include "tools/workshop/editor/sketch.hpp"
#include "tools/workshop/survey/survey.hpp"

namespace segbridge {

/// Makes a survey that has taken the steps. It asks for the drive if the steps did, or if there
/// are no steps and nothing is wired.
Survey survey_for(const Sketch& sketch, const ChipSpec& chip, std::vector<Step> steps);

/// Tells the survey what the sketch now has, and adds to the sketch what the question speaks of.
void bring_together(Survey& survey, Sketch& sketch);

/// Takes an answer into both, and says what was taken and what it contradicts. If this throws
/// InputError, they may be half changed.
std::string take_answer(Survey& survey, Sketch& sketch, const Step& step);

/// Takes the last answer out of both, and returns it in words.
std::string take_back_answer(Survey& survey, Sketch& sketch, const ChipSpec& chip);

/// Says why a survey that has no more questions did not wire the glass; empty if it did.
std::string failure_of(const Survey& survey, const Sketch& sketch);

}  // namespace segbridge
