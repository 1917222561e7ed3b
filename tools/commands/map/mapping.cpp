#include "tools/commands/map/mapping.hpp"

#include "renderer/artwork/artwork_of.hpp"
#include "renderer/file/output_file.hpp"
#include "renderer/layout/read_layout.hpp"
#include "renderer/text/text.hpp"
#include "tools/cli/bench_options.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/new_layout.hpp"
#include "tools/workshop/survey/answers_file.hpp"
#include "tools/workshop/survey/links.hpp"

namespace segbridge {
namespace {

Survey resume(const ChipSpec& chip, const std::string& path) {
  const Bits bits = bits_of(chip);
  std::vector<Step> steps;
  if (std::filesystem::exists(path))
    steps = read_answers(Yaml::load(path, longest_answers), chip.profile->name, bits);
  if (!steps.empty()) warn("going on after " + count_of(steps.size(), "answer") + " in " + path);
  // The file is written at once, so that an unwritable folder is found before any work is done.
  write_file(path, answers_text(chip.profile->name, steps));
  return {bits, drives_of(chip), steps};
}

void add_links(Draft& draft) {
  const Layout layout = parse_layout(to_yaml(draft), "the new layout");
  for (const IconLink& link : missing_links(layout, artwork_of(layout))) {
    Draft::Field& field = *std::ranges::find(draft.fields, link.field, &Draft::Field::name);
    link.unit.empty() ? void(field.minus = link.icons.front())
                      : void(field.units[link.unit] = link.icons);
    warn("going by the names, " + to_string(link));
  }
}

}  // namespace

std::string mapping_comment(const Bench& bench) {
  return bench.emulated() != nullptr ? "Found with 'segbridge map', on an emulated glass."
                                     : "Found with 'segbridge map'.";
}

GlassMapping::GlassMapping(const Arguments& arguments)
    : arguments_(arguments),
      bench_(bench_of(arguments)),
      chip_(chip_of(arguments, bench_.get())),
      answers_path_(arguments.text("--output") + ".answers"),
      survey_(resume(chip_, answers_path_)) {
  light_question(*bench_, chip_, survey_);
}

void GlassMapping::answer(std::string_view text) {
  survey_.answer(text);
  write_file(answers_path_, answers_text(chip_.profile->name, survey_.steps()));
  light_question(*bench_, chip_, survey_);
}

Layout GlassMapping::canvas() const {
  Naming naming = survey_.question() ? survey_.question()->guess : Naming{};
  naming.insert(survey_.knowledge().known.begin(), survey_.knowledge().known.end());
  return canvas_for(naming);
}

Parts GlassMapping::expected() const {
  return survey_.question() ? expected_parts(*survey_.question(), survey_.knowledge()) : Parts{};
}

void GlassMapping::finish() {
  bench_->finish();
  Draft draft = draft_of(survey_.knowledge().known);
  if (draft.fields.empty() && draft.icons.empty() && draft.bars.empty()) {
    std::filesystem::remove(answers_path_);
    throw std::runtime_error("nothing lit the glass; 'segbridge doctor' helps to find out why");
  }
  ChipSpec found = chip_;
  if (const auto& drive = survey_.knowledge().drive) {
    found.bias = parse_bias(drive->bias);
    found.commons = drive->commons;
  }
  add_head(draft, arguments_, found);
  draft.comments = {mapping_comment(*bench_)};
  add_links(draft);
  save_and_draw(draft, arguments_, Report().count("answers", survey_.steps().size()));
  std::filesystem::remove(answers_path_);
}

}  // namespace segbridge
