#include "tools/workshop/scenario/timeline.hpp"

#include <fmt/core.h>

#include <utility>

#include "renderer/file/report.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/workshop/scenario/scenario_time.hpp"

namespace segbridge {
namespace {

/// A stretch of more lines than this is folded to its first and last few.
constexpr std::size_t longest_stretch = 24;
constexpr std::size_t first_lines = 3, last_lines = 2;
constexpr std::size_t time_columns = 27;

std::string blank_value(Takes sort) {
  return sort == Takes::text ? "" : (sort == Takes::steps ? "0" : "off");
}

std::string name_and_value(const std::string& name, std::string_view shown) {
  const bool needs_quotes = shown.empty() || shown.find(' ') != std::string_view::npos;
  return fmt::format("{0}={1}{2}{1}", name, needs_quotes ? "\"" : "", shown);
}

Report report_time(SimulatedTime time, const std::string& kind) {
  return Report()
      .text("time", exact_iso_time(time.wall))
      .real("elapsed", seconds_in(time.elapsed))
      .text("kind", kind);
}

}  // namespace

void TextTimeline::see_glass(SimulatedTime time, const Service& service) {
  const GlassNames& names = service.renderer().names();
  if (names.list() != names_) {
    end_stretch();
    names_ = names.list();
    sorts_ = list_of<Takes>(names.targets(), [](const Target& target) { return takes(target); });
    written_ = texts_of(sorts_, blank_value);
  }
  add({.wall = time.wall,
       .shows =
           texts_of(names.targets(), [&](const Target& target) { return service.shown(target); }),
       .rectangles = texts_of(service.renderer().rectangles(),
                              [&](const Target& target) {
                                return name_and_value(names.name_of(target),
                                                      trim(service.shown(target)));
                              }),
       .asleep = service.announcer().news().asleep});
}

void TextTimeline::see(const Happening& happening) {
  if (happening.is_dull) return add({happening.time.wall, happening.text});
  std::string text = happening.text;
  if (happening.kind == Happening::Kind::step || happening.kind == Happening::Kind::check)
    text = "> " + text;
  if (happening.kind == Happening::Kind::reply) {
    if (text == R"({"ok":true})" || text == R"({"ok":true,"warnings":[]})") return;
    text = "reply: " + text.substr(0, 2000);
  }
  end_stretch();
  write({happening.time.wall, text});
}

void TextTimeline::add(Entry entry) {
  if (++in_stretch_ <= first_lines) return write(entry);
  held_.push_back(std::move(entry));
  for (; in_stretch_ > longest_stretch && held_.size() > last_lines; held_.pop_front())
    ++(held_.front().text.empty() ? folded_glass_ : folded_others_);
}

void TextTimeline::end_stretch() {
  std::vector<std::string> folded;
  if (folded_glass_ > 0) folded.push_back(count_of(folded_glass_, "more change") + " of the glass");
  if (folded_others_ > 0)
    folded.push_back(count_of(folded_others_, "more line") + " like those above");
  if (!folded.empty())
    write_(fmt::format("{:{}}  ... {}\n", "", time_columns, join(folded, ", and ")));
  for (const Entry& entry : held_) write(entry);
  held_.clear();
  in_stretch_ = folded_glass_ = folded_others_ = 0;
}

void TextTimeline::write(const Entry& entry) {
  const std::string offset = format_time("%z", entry.wall);
  const std::string before = std::exchange(offset_, offset);
  if (!before.empty() && before != offset)
    write_(fmt::format("{:{}}  (local time has gone from UTC{} to UTC{})\n", "", time_columns,
                       before, offset));
  write_(fmt::format("{:{}}  {}\n", plain_time(entry.wall), time_columns,
                     printable(entry.text.empty() ? describe_glass(entry) : entry.text)));
}

/// Lists the fields that show something, and whatever else has changed since the last line.
std::string TextTimeline::describe_glass(const Entry& entry) {
  if (entry.asleep) return "(asleep)";
  std::vector<std::string> parts;
  for (std::size_t index = 0; index < names_.size(); ++index) {
    const std::string shown(trim(entry.shows[index]));
    const bool has_changed = std::exchange(written_[index], shown) != shown;
    if (!has_changed && (sorts_[index] != Takes::text || shown.empty())) continue;
    parts.push_back(name_and_value(names_[index], shown));
  }
  parts.insert(parts.end(), entry.rectangles.begin(), entry.rectangles.end());
  return parts.empty() ? "(no text)" : join(parts, " ");
}

void JsonTimeline::write(const std::string& item) {
  const bool was_first = std::exchange(is_first_, false);
  write_((was_first ? "" : ",") + item);
}

void JsonTimeline::see_glass(SimulatedTime time, const Service& service) {
  const GlassNames& names = service.renderer().names();
  Report shows;
  for (const std::vector<Target>& some : {names.targets(), service.renderer().rectangles()}) {
    for (const Target& target : some) shows.text(names.name_of(target), service.shown(target));
  }
  const ChangeAnnouncer::News& news = service.announcer().news();
  write(report_time(time, "glass")
            .object("shows", shows)
            .numbers("ram", news.ram)
            .flag("asleep", news.asleep)
            .json());
}

void JsonTimeline::see(const Happening& happening) {
  Report item = report_time(happening.time, name_in(happening_names, happening.kind));
  if (happening.kind != Happening::Kind::reply)
    return write(item.text("text", happening.text).json());
  std::string text = item.json();
  write(text.insert(text.size() - 1, R"(,"reply":)" + happening.text));
}

}  // namespace segbridge
