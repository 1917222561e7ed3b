#include "tools/workshop/survey/bench.hpp"

namespace segbridge {

void Bench::light(ChipSpec chip, const std::optional<Drive>& drive, const Frame& frame) {
  const DriveMode mode = drive ? DriveMode{parse_bias(drive->bias), drive->commons} : chip.drive();
  const bool settable = chip.has(feature::bias_command);
  if (panel_ && settable) {
    chip.bias = panel_->chip().bias;
    chip.commons = panel_->chip().commons;
  }
  if (!panel_ || panel_->chip() != chip) panel_.emplace(chip, options_);
  with_retries([&] {
    Controller& controller = panel_->controller();
    for (int index = 0; settable && index < chip.count; ++index)
      controller.chip(index).set_bias(mode.bias, mode.commons);
    controller.show(ram_image(frame, controller.chip(0).spec()));
    // Refresh the chip, as a loose wire may have reset it in the minutes that an answer can take.
    panel_->refresh();
  });
}

void Bench::finish() {
  if (panel_ && panel_->is_open()) panel_->controller().finish();
}

bool Bench::is_faint() {
  return panel_->chip().has(feature::bias_command) &&
         panel_->controller().chip(0).spec().drive() != chip_for(emulated_->layout()).drive();
}

Bits bits_of(const ChipSpec& chip) {
  Bits bits;
  ChipSpec driven = chip;
  for (const DriveMode mode : chip.profile->drives) {
    driven.commons = mode.commons;
    for (int index = 0; index < chip.profile->segs * mode.commons; ++index) {
      const Bit bit{index / mode.commons, index % mode.commons};
      if (fault_in(bit, driven).empty()) bits.insert(bit);
    }
  }
  return bits;
}

std::vector<Drive> drives_of(const ChipSpec& chip) {
  std::vector<Drive> drives;
  for (const DriveMode mode : chip.profile->drives) {
    if (chip.has(feature::bias_command)) drives.push_back({name_of(mode.bias), mode.commons});
  }
  return drives;
}

void light_question(Bench& bench, const ChipSpec& chip, const Survey& survey) {
  const Question question = survey.question().value_or(Question{});
  Frame frame;
  for (const Bit bit : question.bits) frame.set(bit);
  bench.light(chip,
              question.type == Question::Type::drive ? question.drive : survey.knowledge().drive,
              frame);
}

}  // namespace segbridge
