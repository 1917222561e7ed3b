#include "tools/workshop/scenario/narrator.hpp"

#include <algorithm>

namespace segbridge {

std::string Narrator::without_folders(std::string text) const {
  for (const std::string& folder : scenario_.folders) {
    for (std::size_t at = 0; (at = text.find(folder, at)) != std::string::npos;) {
      const bool starts_path = at == 0 || text[at - 1] == ' ' || text[at - 1] == '\'';
      starts_path ? text.erase(at, folder.size()).size() : ++at;
    }
  }
  return text;
}

/// Whether the line has come too often to be of interest. That is so from its fourth time on, until
/// an hour passes without it. Lines that differ only in their numbers count as the same.
bool Narrator::is_dull(const std::string& text) {
  constexpr std::size_t most_kept = 1000;
  std::string words = text.substr(0, 100);
  std::erase_if(words,
                [](char letter) { return is_digit(letter) || letter == '.' || letter == '-'; });
  if (repeats_.size() == most_kept) repeats_.clear();
  Repeats& repeats = repeats_[words];
  if (clock_.elapsed() - repeats.last > std::chrono::hours(1)) repeats.count = 0;
  repeats = {clock_.elapsed(), std::min(repeats.count + 1, 4)};
  return repeats.count == 4;
}

void Narrator::tell(Happening::Kind kind, const std::string& text) {
  if (audience_.empty()) return;
  if (kind == Happening::Kind::step) repeats_.clear();
  const bool is_scenarios = kind == Happening::Kind::step || kind == Happening::Kind::check ||
                            kind == Happening::Kind::reply;
  const Happening happening{time(), kind, without_folders(text), !is_scenarios && is_dull(text)};
  for (Audience* const one : audience_) one->see(happening);
}

void Narrator::tell_deed(Happening::Kind kind, const std::string& detail) {
  const std::string line = name_in(happening_names, kind) + " " + detail;
  deeds_.add(line);
  tell(kind, line);
}

/// Tells of a line in the log. One that only repeats a problem is left out, as the problem gets a
/// line of its own.
void Narrator::tell_log(const std::string& line) {
  if (audience_.empty()) return;
  const auto is_repeated = [&](const Problem& problem) {
    return line == problem.what + ": " + problem.why;
  };
  if (service_ == nullptr || std::ranges::none_of(service_->problems(), is_repeated))
    tell(Happening::Kind::log, "log: " + line);
}

void Narrator::tell_darkness() {
  for (Audience* const one : audience_) one->see_darkness(time());
}

void Narrator::beeped(const BeepPattern& pattern, const std::string& alarm) {
  tell_deed(Happening::Kind::beep,
            to_string(pattern) + (alarm.empty() ? "" : " for the alarm " + alarm));
}

void Narrator::shown(const Scene& scene) {
  if (audience_.empty()) return;
  const ChangeAnnouncer::News& news = service_->announcer().news();
  const auto backlight = scene.asleep ? std::nullopt : scene.frame.backlight;
  if (news.ram != ram_ || news.asleep != asleep_ || backlight != backlight_) {
    ram_ = news.ram;
    asleep_ = news.asleep;
    backlight_ = backlight;
    for (Audience* const one : audience_) one->see_glass(time(), *service_);
  }
  if (news.problems == problems_) return;
  for (const Problem& old : problems_) {
    if (std::ranges::count(news.problems, old.what, &Problem::what) == 0)
      tell(Happening::Kind::solved, "solved: " + old.what);
  }
  for (const Problem& problem : news.problems) {
    if (std::ranges::count(problems_, problem) == 0)
      tell(Happening::Kind::problem, "problem: " + problem.what + ": " + problem.why);
  }
  problems_ = news.problems;
}

}  // namespace segbridge
