#include "bridge/service/status.hpp"

#include <fmt/core.h>

#include <set>

#include "renderer/reading/local_time.hpp"

namespace segbridge {
namespace {

Report report_message(const Message& message, const Service& service, Millis uptime) {
  Report entry;
  entry.text("name", service.renderer().names().name_of(message.target))
      .text("value", service.secrets().masked(to_string(message.value)))
      .integer("priority", message.priority);
  if (message.until) entry.real("left", seconds_in(*message.until - uptime));
  if (!message.owner.empty()) entry.text("owner", message.owner);
  return entry;
}

/// Adds `messages`, the top message of each target, and `covered`, the messages beneath them that
/// have an owner.
void report_messages(const Service& service, Millis uptime, Report& report) {
  const std::vector<Message> all = service.director().messages().list(true);
  std::vector<Report> on_top, covered;
  for (const Message& message : all) {
    const bool is_top = &message == &all.back() || (&message)[1].target != message.target;
    if (is_top || !message.owner.empty())
      (is_top ? on_top : covered).push_back(report_message(message, service, uptime));
  }
  report.objects("messages", on_top).objects("covered", covered);
}

std::vector<Report> report_sources(const Director& director, const Secrets& secrets,
                                   Millis uptime) {
  std::vector<Report> sources;
  for (const std::size_t index : listed_sources(director.dashboard())) {
    const Source& source = director.dashboard().sources[index];
    Report& entry = sources.emplace_back().text("what", secrets.masked(source.what));
    if (!source.name.empty()) entry.text("name", source.name);
    entry.flag("known", director.sources().value(index).as<None>() == nullptr);
    if (const auto last = director.sources().last_reading(index))
      entry.text("reading", secrets.masked(last->first))
          .real("age", seconds_in(uptime - last->second));
  }
  return sources;
}

std::vector<Report> report_alarms(const Director& director, Moment now) {
  std::vector<Report> alarms;
  for (const AlarmStatus& status : director.alarms().statuses(now)) {
    Report alarm;
    alarm.text("name", director.dashboard().alarms[alarms.size()].name)
        .text("at", time_of(status.setting))
        .texts("days", days_of(status.setting))
        .flag("enabled", status.setting.enabled)
        .flag("skipped", status.setting.skips)
        .flag("once", status.setting.once)
        .flag("ringing", status.ringing)
        .flag("snoozed", status.snoozed);
    alarms.push_back(status.next ? alarm.text("next", iso_time(*status.next)) : alarm.null("next"));
  }
  return alarms;
}

Report report_button(const Button& button) {
  return Report()
      .text("name", button.name)
      .flag("hold", !button.hold.empty())
      .flag("double", !button.double_press.empty());
}

}  // namespace

/// The id includes the uptime, as a machine without an RTC can start with the same time of day
/// after each boot.
std::string run_id(const Service& service) {
  return fmt::format("{:x}-{:x}", service.started().wall.count(), service.started().uptime.count());
}

void report_problems(const std::vector<Problem>& problems, Report& report) {
  std::vector<Report> list;
  for (const Problem& problem : problems)
    list.emplace_back().text("what", problem.what).text("why", problem.why);
  report.objects("problems", list);
}

Report report_state(const Service& service) {
  const Director& director = service.director();
  const Renderer& renderer = service.renderer();
  const ChangeAnnouncer::News& news = service.announcer().news();
  std::set<Target> with_secret;
  for (const Target& target : director.targets()) {
    if (service.secrets().are_in(director.presenter().value(target)))
      with_secret.insert(renderer.names().owner_of(target));
  }
  Report values;
  Report shows;
  for (const Target& target : director.targets()) {
    if (is_a<SegmentRef>(target)) continue;
    const bool is_dark = news.asleep && is_a<BacklightRef>(target);
    const std::string value = is_dark ? "off" : director.presenter().value(target);
    std::string shown = service.shown(target);
    // A text that holds a secret is masked whole, as scrolling would give the secret away piece by
    // piece.
    if (with_secret.contains(renderer.names().owner_of(target)) && takes(target) == Takes::text)
      shown = "******";
    for (const std::string& name : renderer.names().all_names_of(target)) {
      values.text(name, service.secrets().masked(value));
      shows.text(name, shown);
    }
  }
  Report state;
  state.flag("ok", true)
      .text("layout", renderer.layout().name)
      .object("values", values)
      .object("shows", shows);
  state.numbers("ram", news.ram)
      .numbers("changed", service.announcer().changed())
      .flag("asleep", news.asleep);
  report_problems(service.problems(), state);
  const std::vector<Page>& pages = director.dashboard().pages;
  const auto page = director.page();
  state.count("page", page ? *page + 1 : 0).count("pages", pages.size());
  if (page && !pages[*page].name.empty()) state.text("page_name", pages[*page].name);
  const Millis uptime = service.now().uptime;
  report_messages(service, uptime, state);
  state.objects("alarms", report_alarms(director, service.now()));
  state.objects("buttons", list_of<Report>(service.controls().buttons(), report_button));
  state.texts("variables", service.variables().names());
  return state.objects("sources", report_sources(director, service.secrets(), uptime))
      .count("reloads", news.reloads)
      .text("run", run_id(service))
      .text("time", iso_time(service.now().wall));
}

}  // namespace segbridge
