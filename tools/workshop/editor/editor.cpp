#include "tools/workshop/editor/editor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "renderer/file/input_file.hpp"
#include "renderer/file/output_file.hpp"
#include "renderer/preview/outlines.hpp"
#include "tools/workshop/editor/edits.hpp"
#include "tools/workshop/editor/merge.hpp"
#include "tools/workshop/editor/questions.hpp"
#include "tools/workshop/editor/request.hpp"
#include "tools/workshop/editor/work_file.hpp"
#include "tools/workshop/survey/answers_file.hpp"
#include "tools/workshop/survey/links.hpp"

namespace segbridge {
namespace {

constexpr std::size_t most_undos = 200;

}  // namespace

Editor::Editor(LayoutFile file, std::unique_ptr<Bench> bench) : bench_(std::move(bench)) {
  done_.push_back({file.sketch(), std::nullopt, std::make_shared<LayoutFile>(std::move(file))});
  resume();
  adopt(std::make_unique<Picture>(now().sketch, now().file->path()));
  if (bench_ && now().survey && now().survey->question()) show(Showing::question);
  if (!glass_failure_.empty()) throw BusError(glass_failure_);
}

void Editor::resume() {
  Moment& start = done_.back();
  std::size_t taken = 0;
  if (std::filesystem::exists(work_path())) {
    Work work = read_work(Yaml::parse(read_text(work_path(), std::size_t{16} << 20U), work_path()));
    start.sketch = std::move(work.sketch);
    start.file->recall(work.texts);
    start.what = "Went on with the unfinished work in " + work_path();
    taken = work.answers;
  }
  if (!std::filesystem::exists(answers_path())) return;
  const ChipSpec chip = Picture(start.sketch, start.file->path()).chip();
  Bits bits;
  for (const Bit bit : bits_of(chip)) {
    for (int index = 0; index < Frame::max_chips; ++index) bits.insert(bit + Bit{0, 0, index});
  }
  // The file may hold answers that the sketch has not taken in, as `map` in a terminal adds to it.
  const std::vector<Step> steps =
      read_answers(Yaml::load(answers_path(), longest_answers), chip.profile->name, bits);
  const auto rest = steps.begin() + static_cast<std::ptrdiff_t>(std::min(taken, steps.size()));
  start.survey = survey_for(start.sketch, chip, {steps.begin(), rest});
  bring_together(*start.survey, start.sketch);
  for (auto step = rest; step != steps.end(); ++step)
    take_answer(*start.survey, start.sketch, *step);
  bring_together(*start.survey, start.sketch);
  if (!steps.empty())
    start.what = "Went on after " + count_of(steps.size(), "answer") + " in " + answers_path();
}

void Editor::keep() const {
  if (now().file->holds(now().sketch) && (now().answers() == 0 || !now().survey->question()))
    return drop_work();
  // The answers are written first. If the program stops between the two files, the next start takes
  // in the answers that the sketch lacks.
  if (now().survey)
    write_file(answers_path(), answers_text(picture_->chip().profile->name, now().survey->steps()));
  if (!now().survey) std::filesystem::remove(answers_path());
  write_file(work_path(), work_text({now().sketch, now().file->texts(), now().answers()}));
}

void Editor::drop_work() const {
  std::filesystem::remove(answers_path());
  std::filesystem::remove(work_path());
}

std::string Editor::handle(const Json& request) {
  const std::string verb = text_in(request, "do");
  if (verb == "undo") return undo();
  if (verb == "redo") return "Redid: " + travel(undone_, done_);
  if (verb == "save") return save();
  if (verb == "merge") return take_in_changes();
  if (verb == "ask" || verb == "afresh") return ask(verb == "afresh");
  if (verb == "show") return show_value(request);
  if (verb == "light") return show_bits(request);
  if (verb == "answer")
    return answer(text_in(request, "text"),
                  list_of<Part>(texts_in(request, "segments"), [&](const std::string& number) {
                    return numbered(picture_->parts(), number);
                  }));
  return edit_drawing(request);
}

std::string Editor::edit_drawing(const Json& request) {
  const std::string verb = text_in(request, "do");
  const std::string name = text_in(request, "name");
  const auto apply = [&](Moment& next) {
    if (verb == "chip") next.survey.reset();
    // Each change of the count starts from the piece as it was before the first one. So cells that
    // a lower count has just removed come back with their bits.
    if (verb == "set" && text_in(request, "key") == "count") {
      const bool goes_on = now().uncounted && now().uncounted->name == name;
      next.uncounted = goes_on ? now().uncounted : next.sketch.at(name);
      next.sketch.at(name) = *next.uncounted;
    }
    std::string what = edit(next.sketch, *picture_, request);
    const std::size_t had = now().sketch.naming().size(), has = next.sketch.naming().size();
    if (verb == "set" && has < had) what += ", which took away " + count_of(had - has, "bit");
    return what;
  };
  return change(apply, is_among(verb, {"add", "place"}) ? std::optional(name) : std::nullopt);
}

/// Links signs and units to their fields, for a piece that was just added, for a new icon that was
/// just moved, and after the last answer. Other pieces keep the links that the file or the user
/// gave them.
void Editor::link_new_icons(Moment& next, std::unique_ptr<Picture>& drawn,
                            const std::optional<std::string>& placed) const {
  std::vector<std::string> links;
  if (placed) {
    const bool was_added = next.sketch.pieces.size() > now().sketch.pieces.size();
    links = link_icons(next.sketch, *drawn, [&](const Piece& piece) {
      return was_added
                 ? &piece == &next.sketch.pieces.back()
                 : piece.name == *placed && piece.sort == Part::Sort::icon && piece.is_rewired;
    });
  } else if (next.answers() > now().answers() && !next.survey->question()) {
    // The icons that answers have named are linked only after the last answer, because only then is
    // it clear which fields the glass has.
    Sketch wired = next.sketch;
    wired.drop_unwired();
    links = link_icons(next.sketch, Picture(wired, next.file->path()), [](const Piece& piece) {
      return piece.sort == Part::Sort::icon && piece.is_open;
    });
  }
  if (links.empty()) return;
  next.what += "; " + join(links, ", and ");
  drawn = std::make_unique<Picture>(next.sketch, next.file->path());
}

std::string Editor::change(const std::function<std::string(Moment&)>& apply,
                           const std::optional<std::string>& placed) {
  Moment next = now();
  next.uncounted.reset();
  next.what = apply(next);
  if (next.survey) bring_together(*next.survey, next.sketch);
  auto drawn = std::make_unique<Picture>(next.sketch, next.file->path());
  if (placed && hold_others(next.sketch, *placed, *picture_, *drawn)) {
    next.what += ", and gave the others positions so that they stay";
    drawn = std::make_unique<Picture>(next.sketch, next.file->path());
  }
  link_new_icons(next, drawn, placed);
  if (done_.size() > most_undos) done_.pop_front();
  done_.push_back(std::move(next));
  undone_.clear();
  adopt(std::move(drawn));
  return now().what;
}

/// Goes back one moment. After a restart there are no earlier moments, but there may be answers. An
/// earlier moment is then made by taking back the last answer.
std::string Editor::undo() {
  if (undoable() != nullptr || now().answers() == 0) return "Undid: " + travel(done_, undone_);
  Moment before = now();
  const std::string answer = take_back_answer(*before.survey, before.sketch, picture_->chip());
  bring_together(*before.survey, before.sketch);
  before.what.clear();
  done_.back().what = answer;
  done_.push_front(std::move(before));
  return "Took back: " + travel(done_, undone_);
}

std::string Editor::travel(std::deque<Moment>& from, std::deque<Moment>& to) {
  const bool back = &from == &done_;
  if (from.size() <= (back ? 1 : 0))
    throw InputError(back ? "there is nothing to undo" : "there is nothing to redo");
  const Moment& target = back ? from[from.size() - 2] : from.back();
  auto drawn = std::make_unique<Picture>(target.sketch, target.file->path());
  if (bench_ && target.answers() != now().answers()) showing_ = Showing::question;
  to.push_back(std::move(from.back()));
  from.pop_back();
  adopt(std::move(drawn));
  return to.back().what;
}

std::string Editor::ask(bool afresh) {
  if (!bench_)
    throw InputError(
        "there is no glass to look at; start the editor with --bus, or with --layout NAME to "
        "practise on an emulated one");
  std::string said = "The glass shows the question";
  if (afresh || !now().survey || (!now().survey->question() && now().sketch.has_unwired()))
    said = change([&](Moment& next) {
      for (const auto& [bit, parts] : afresh ? next.sketch.naming() : Naming{}) {
        for (const Part& part : parts) next.sketch.wire(part, {});
      }
      next.survey = survey_for(next.sketch, picture_->chip(), {});
      return afresh ? "Took all bits away, and started the questions" : "Started the questions";
    });
  show(Showing::question);
  return said;
}

std::string Editor::answer(const std::string& text, const Parts& parts) {
  const bool back = lower_case(trim(text)) == "undo";
  if (!now().survey || (!back && (showing_ != Showing::question || !now().survey->question())))
    throw InputError("no question is open");
  if (!back && !glass_failure_.empty())
    throw InputError("the glass does not show the question; mend that, pause, and ask again");
  return change([&](Moment& next) {
    Survey& survey = *next.survey;
    if (back) return "Took back: " + take_back_answer(survey, next.sketch, picture_->chip());
    const Parts lit = parts_of_one_bit(parts);
    const bool is_naming = survey.question()->type == Question::Type::name;
    return take_answer(
        survey, next.sketch,
        is_naming && !lit.empty() ? Step{*survey.question(), false, lit} : survey.step_for(text));
  });
}

std::string Editor::save() {
  const std::vector<std::string> left_out = now().file->save(now().sketch);
  return "Saved " + now().file->path() +
         (left_out.empty() ? "" : ", without what has no bit yet: " + join(left_out, ", "));
}

std::string Editor::take_in_changes() {
  return change([](Moment& next) {
    const auto file =
        std::make_shared<LayoutFile>(next.file->path(), next.file->texts().last, false);
    const auto drive_keys = [&] {
      return list_of<DraftValue>(
          std::array{"chip", "package", "bias", "commons"}, [&](const char* key) {
            return next.sketch.document.find(key) != nullptr ? *next.sketch.document.find(key)
                                                             : DraftValue();
          });
    };
    const std::vector<DraftValue> drive = drive_keys();
    const std::vector<std::string> lost =
        merge_into(next.sketch, next.file->sketch(), file->sketch());
    next.file = file;
    if (drive_keys() != drive) next.survey.reset();
    return "Took in the file's changes" +
           (lost.empty() ? "" : ", which replace yours to " + join(lost, ", "));
  });
}

std::string Editor::show_value(const Json& request) {
  std::vector<std::string> warnings;
  if (const std::string name = text_in(request, "name"); !name.empty()) {
    warnings = picture_->show(name, text_in(request, "value"));
    values_[name] = text_in(request, "value");
    for (const IconLink& link : missing_links(picture_->layout(), picture_->artwork())) {
      const bool is_meant = link.unit.empty() ? trim(values_[name]).starts_with('-')
                                              : values_[name].ends_with(link.unit);
      if (link.field == name && is_meant)
        warnings.push_back(fmt::format(
            "{0} stays dark, as it is not linked to {1}; choose {1} under Draw to link it",
            join(link.icons, " and "), name));
    }
  }
  show(Showing::values);
  return warnings.empty() ? "Showing the values under Try" : join(warnings, "; ");
}

std::string Editor::show_bits(const Json& request) {
  const std::vector<Bit> bits = parse_typed_bits(trim(text_in(request, "bits")));
  if (bits.empty()) throw InputError("type a bit to light, as in 3, 0");
  Frame frame;
  for (const Bit bit : bits) {
    if (const std::string fault = fault_in(bit, picture_->chip()); !fault.empty())
      throw InputError(fault);
    frame.set(bit);
  }
  bits_ = frame;
  show(Showing::bits);
  return "Lit only " + DraftValue::bits(bits).yaml();
}

void Editor::adopt(std::unique_ptr<Picture> picture) {
  picture_ = std::move(picture);
  std::erase_if(values_, [&](const auto& entry) {
    try {
      picture_->show(entry.first, entry.second);
      return false;
    } catch (const InputError&) {
      return true;
    }
  });
  show(showing_ == Showing::question && !now().survey ? Showing::values : showing_);
}

void Editor::show(Showing what) {
  showing_ = what;
  ++turn_;
  if (!bench_) return;
  try {
    if (what == Showing::question) {
      light_question(*bench_, picture_->chip(), *now().survey);
    } else {
      bench_->light(picture_->chip(), std::nullopt,
                    what == Showing::bits ? bits_ : picture_->without_stand_ins(picture_->frame()));
    }
    glass_failure_.clear();
  } catch (const std::runtime_error& error) {
    glass_failure_ = error.what();
  }
}

std::vector<SegmentId> Editor::lit() {
  if (showing_ != Showing::question)
    return lit_segments(picture_->layout(), showing_ == Showing::bits ? bits_ : picture_->frame());
  const Survey& survey = *now().survey;
  const Parts parts =
      survey.question() ? expected_parts(*survey.question(), survey.knowledge()) : Parts{};
  std::vector<SegmentId> segments;
  for (SegmentId id = 0; id < picture_->parts().size(); ++id) {
    if (std::ranges::binary_search(parts, picture_->parts()[id])) segments.push_back(id);
  }
  return segments;
}

}  // namespace segbridge
