#include "renderer/page/director.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "renderer/file/json.hpp"
#include "renderer/page/question.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

void note_sources(std::span<const Binding> bindings, std::set<std::size_t>& used) {
  for (const Binding& binding : bindings) {
    used.insert(binding.source);
    if (binding.blink_when) used.insert(*binding.blink_when);
  }
}

}  // namespace

Director::Director(Renderer& renderer, Dashboard dashboard, Moment now, const Director* before)
    : renderer_(renderer),
      dashboard_(std::move(dashboard)),
      sources_(dashboard_, before != nullptr ? &before->sources_ : nullptr, now),
      presenter_(renderer, dashboard_.scroll_step),
      pager_(dashboard_.pages),
      alarms_(dashboard_.alarms),
      targets_(renderer.names().targets()) {
  if (before == nullptr) return;
  alarms_.take_over(before->alarms_, now);
  awake_until_ = before->awake_until_;
  for (Message& message : before->messages_.list(true)) {
    Setting setting{before->renderer_.names().name_of(message.target), to_string(message.value)};
    // What a client typed is parsed again, as this glass may know other units.
    if (message.value.typed.empty() || message.value.as<TypedTime>() != nullptr)
      setting.reading = std::make_shared<const Reading>(message.value);
    setting.drawing = message.drawing;
    try {
      const Renderer::Assignment now_read = renderer.read({&setting, 1}).front();
      message.target = now_read.target;
      message.value = now_read.reading;
      messages_.post(std::move(message));
    } catch (const InputError&) {
      continue;
    }
  }
}

std::vector<std::string> Director::post(std::span<const Setting> settings, const Overlay& overlay,
                                        Moment now) {
  const std::vector<Renderer::Assignment> values = renderer_.read(settings);
  messages_.expire(now.uptime);
  const auto until =
      overlay.duration ? std::optional(now.uptime + *overlay.duration) : std::nullopt;
  std::vector<Message> posted;
  std::size_t count = messages_.size();
  for (const Renderer::Assignment& value : values) {
    if (value.reading.typed.size() > longest_value)
      throw InputError(fmt::format("a value holds at most {} bytes", longest_value));
    posted.push_back({value.target, value.reading, overlay.priority, overlay.blinks, until,
                      overlay.owner, value.drawing});
    count += messages_.would_replace(posted.back()) ? 0 : 1;
  }
  if (count > Messages::most)
    throw InputError(fmt::format("{} messages are waiting; clear some, or use fewer priorities",
                                 messages_.size()));

  for (Message& message : posted) {
    const Message* const old = messages_.top(message.target);
    if (until && (old == nullptr || !old->until)) presenter_.rewind(message.target, now);
    messages_.post(std::move(message));
  }
  return presenter_.prepare(values);
}

void Director::clear(const Target& target, const std::optional<std::string>& owner) {
  messages_.erase_if([&](const Message& message) {
    return (message.target == target || renderer_.names().owner_of(message.target) == target) &&
           (!owner || message.owner == *owner);
  });
}

void Director::change_alarm(std::size_t alarm, const AlarmChange& change, Moment now) {
  advance(now);
  alarms_.change(alarm, change, now);
}

void Director::step_page(int direction, Moment now) {
  advance(now);
  pager_.step(direction, now.uptime);
}

void Director::show_page(std::size_t page, Moment now) {
  advance(now);
  if (!pager_.show(page, now.uptime))
    throw InputError("the page " + quote(dashboard_.pages[page].name) +
                     " cannot show, as its 'when' does not hold");
}

void Director::wake(Moment now) { awake_until_ = now.uptime + 10s; }

bool Director::is_asleep(Moment now) const {
  return dashboard_.sleep && is_clock_set(now.wall) && now.uptime >= awake_until_ &&
         !alarms_.ringing() &&
         is_between(dashboard_.sleep->from, dashboard_.sleep->until, now.wall) &&
         std::ranges::none_of(messages_.list(false),
                              [](const Message& top) { return top.until.has_value(); });
}

void Director::wake_at(std::optional<Millis> uptime, Moment now) {
  if (uptime) keep_earlier(scene_.next, std::max(*uptime - now.uptime, 1ms));
}

void Director::tell_alarms(Moment now) {
  std::vector<AlarmStatus> statuses = alarms_.statuses(now);
  if (statuses == told_alarms_) return;
  told_alarms_ = std::move(statuses);
  const auto tree = std::make_shared<const Json>(alarms_as_json(dashboard_, told_alarms_));
  sources_.take(*dashboard_.alarm_feed, payload_event("", Reading{tree}), now);
}

/// Calls `step` for each target that the current page binds, except those that a message covers.
void Director::for_names_of_page(const std::function<void(const Target&)>& step) const {
  for (const Binding& binding : dashboard_.pages[*pager_.page()].bindings) {
    if (messages_.top(binding.target) == nullptr) step(binding.target);
  }
}

void Director::advance(Moment now) {
  messages_.expire(now.uptime);
  const auto judge = [&](const Alarm& alarm) {
    using Verdict = AlarmClock::Verdict;
    if (!alarm.when) return Verdict::rings;
    sources_.settle(now);
    if (const auto holds = truth_of(sources_.value(*alarm.when)))
      return *holds ? Verdict::rings : Verdict::stays_silent;
    return sources_.awaits_first_reading(*alarm.when) ? Verdict::not_read_yet : Verdict::rings;
  };
  for (const std::size_t alarm : alarms_.advance(now, judge)) {
    starting_alarms_.push_back(alarm);
    alarms_to_act_on_.push_back(alarm);
  }
  tell_alarms(now);
  sources_.settle(now);
  const auto is_open = [&](const Page& page) {
    return !page.when || truth_of(sources_.value(*page.when)) == true;
  };
  const auto scrolled_at = [&] {
    Millis latest{};
    for_names_of_page([&](const Target& target) {
      latest = std::max(latest, presenter_.scrolled_at(target).value_or(latest));
    });
    return latest;
  };
  pager_.advance(list_of<bool>(dashboard_.pages, is_open), scrolled_at, now.uptime);
}

/// The sources whose problems are reported. The bindings of a page whose `when` does not hold are
/// left out.
std::set<std::size_t> Director::sources_in_use() const {
  std::set<std::size_t> used(dashboard_.watched.begin(), dashboard_.watched.end());
  note_sources(dashboard_.base, used);
  for (const Page& page : dashboard_.pages) {
    if (page.when) used.insert(*page.when);
    if (!page.when || truth_of(sources_.value(*page.when)) == true)
      note_sources(page.bindings, used);
  }
  return used;
}

/// Lists what each name shows, in the order of drawing. The page lies over the top-level `show`,
/// and the messages lie over both.
std::vector<Director::Layer> Director::stack_layers(const Page* page) const {
  std::vector<Layer> layers = list_of<Layer>(renderer_.names().targets(),
                                             [](const Target& target) { return Layer{target}; });
  const auto wholes = std::ssize(layers);
  const auto lay = [&](const Layer& layer) {
    const auto is_covered = [&](const Layer& old) {
      return old.target == layer.target ||
             (is_part(old.target) && renderer_.names().owner_of(old.target) == layer.target);
    };
    layers.erase(std::remove_if(layers.begin() + wholes, layers.end(), is_covered), layers.end());
    if (renderer_.names().owner_of(layer.target) != layer.target) return layers.push_back(layer);
    *std::ranges::lower_bound(layers.begin(), layers.begin() + wholes, layer.target, {},
                              &Layer::target) = layer;
  };
  for (const Binding& binding : dashboard_.base) lay({binding.target, &binding});
  if (page != nullptr) {
    for (const Binding& binding : page->bindings) lay({binding.target, &binding});
  }
  std::vector<Message> messages = messages_.list(false);
  std::ranges::sort(messages, {}, [](const Message& message) {
    return std::tuple(message.priority, message.until.has_value(), message.turn, message.target);
  });
  for (const Message& message : messages)
    lay({message.target, nullptr, messages_.top(message.target)});
  std::stable_partition(layers.begin() + wholes, layers.end(),
                        [](const Layer& layer) { return is_part(layer.target); });
  return layers;
}

ShownValue Director::value_of_layer(const Layer& layer, Moment now) {
  if (layer.message != nullptr)
    return {.value = layer.message->value,
            .blink = layer.message->blinks ? Blink::whole : Blink::never,
            .drawing = layer.message->drawing};
  if (layer.binding == nullptr) return {};
  const Binding& binding = *layer.binding;
  wake_at(sources_.due(binding.source), now);
  if (binding.blink_when) wake_at(sources_.due(*binding.blink_when), now);
  ShownValue wanted =
      value_to_show(binding, sources_.value(binding.source),
                    !binding.blink_when || truth_of(sources_.value(*binding.blink_when)) == true);
  if (clock_is_doubted_ && takes(binding.target) == Takes::text &&
      dashboard_.sources[binding.source].reads_clock && is_clock_set(now.wall))
    wanted.blink = Blink::whole;
  return wanted;
}

void Director::lay_mirror(const Page& page, std::span<const Layer> layers) {
  for (const Layer& layer : layers) {
    if (layer.binding == nullptr && layer.message == nullptr)
      renderer_.copy(layer.target, sources_.frame_of(*page.mirror), scene_.frame);
  }
}

Scene Director::at(Moment now) {
  advance(now);
  scene_ = {.moment = now, .alarms = std::exchange(starting_alarms_, {})};
  const Page* const page = pager_.page() ? &dashboard_.pages[*pager_.page()] : nullptr;
  if (pager_.take_turned() && page != nullptr)
    for_names_of_page([&](const Target& target) { presenter_.rewind(target, now); });
  const std::vector<Layer> layers = stack_layers(page);
  for (const Layer& layer : layers) {
    keep_earlier(scene_.next, presenter_.show(layer.target, value_of_layer(layer, now), now));
    if (layer.message != nullptr)
      messages_.extend(layer.target, presenter_.scrolled_at(layer.target).value_or(now.uptime));
  }
  targets_ = list_of<Target>(layers, &Layer::target);
  presenter_.keep_only(
      [&](const Target& target) { return std::ranges::count(targets_, target) > 0; });
  scene_.warnings = presenter_.take_warnings();
  std::ranges::move(alarms_.take_missed(), std::back_inserter(scene_.warnings));
  scene_.frame = renderer_.frame();
  if (page != nullptr && page->mirror) lay_mirror(*page, layers);

  for (const Message& message : messages_.list(false)) wake_at(message.until, now);
  for (const Page& any : dashboard_.pages)
    wake_at(any.when ? sources_.due(*any.when) : std::nullopt, now);
  wake_at(pager_.due(), now);
  if (dashboard_.sleep && awake_until_ > now.uptime) wake_at(awake_until_, now);
  // While the display sleeps, the wake-ups above are dropped. Those below are needed even then.
  scene_.asleep = is_asleep(now);
  if (scene_.asleep) scene_.next.reset();
  if (dashboard_.sleep || !dashboard_.alarms.empty())
    keep_earlier(scene_.next, 1min - now.wall % 1min);
  wake_at(alarms_.due(), now);
  problems_ = sources_.review(sources_in_use(), now, scene_.warnings);
  for (const Layer& layer : layers) {
    if (layer.binding == nullptr) continue;
    if (const std::string_view why = presenter_.cause_of_loss(layer.target); !why.empty())
      problems_.push_back({renderer_.names().name_of(layer.target), std::string(why)});
  }
  wake_at(sources_.due(), now);
  return std::move(scene_);
}

}  // namespace segbridge
