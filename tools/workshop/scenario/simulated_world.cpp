#include "tools/workshop/scenario/simulated_world.hpp"

#include <algorithm>

#include "bridge/daemon/state_format.hpp"
#include "renderer/file/json.hpp"

namespace segbridge {
namespace {

struct SimulatedContact : Contact {
  void connect() override {}
};

}  // namespace

struct SimulatedWorld::OpenFeed {
  OpenFeed(Loop& loop, FeedSink to, bool repeats)
      : sink(std::move(to)), is_read_again(repeats), next_read(loop) {}

  void deliver(const FeedEvent& event) {
    const Millis pause = sink.event(event);
    if (is_read_again) next_read.after(pause, [this, event] { deliver(event); });
  }

  FeedSink sink;
  bool is_read_again;
  Timer next_read;
};

SimulatedWorld::KnownFeed& SimulatedWorld::known(const FeedSpec& feed) {
  const auto found = std::ranges::find_if(
      feeds_, [&](const KnownFeed& one) { return one.spec.reads_same_as(feed); });
  return found != feeds_.end() ? *found : feeds_.emplace_back(KnownFeed{feed});
}

Handle SimulatedWorld::open(const FeedSpec& feed, const Renderer& /*renderer*/, FeedSink sink,
                            Millis first_pause) {
  const auto opened = std::make_shared<OpenFeed>(loop_, std::move(sink),
                                                 repeats_ && feed.is(FeedKind::Way::polled));
  KnownFeed& one = known(feed);
  one.open = opened;
  if (one.answer)
    opened->next_read.after(first_pause,
                            [&stable = *opened, event = *one.answer] { stable.deliver(event); });
  return opened;
}

void SimulatedWorld::deliver(const FeedSpec& feed, const FeedEvent& event) {
  if (!feed.is(FeedKind::Way::topic)) retain(feed, event);
  if (const auto opened = known(feed).open.lock()) opened->deliver(event);
}

void SimulatedWorld::retain(const FeedSpec& feed, const FeedEvent& event) {
  if (!repeats_) return;
  std::optional<FeedEvent>& answer = known(feed).answer;
  answer = event;
  // The time of writing is an uptime, which would be wrong after a reboot.
  answer->written.reset();
  if (feed.is(FeedKind::Way::topic) && event.payload->text().empty()) answer.reset();
}

std::unique_ptr<Contact> SimulatedWorld::contact(const Button& button, Contact::Handlers handlers) {
  contacts_[button.name] = std::move(handlers.moved);
  return std::make_unique<SimulatedContact>();
}

void SimulatedWorld::move_contact(const std::string& button, bool closed) {
  contacts_.at(button)(closed);
}

Handle SimulatedWorld::run(const RunCommand& command,
                           std::function<void(const std::string&)> ended) {
  did_(Happening::Kind::run, join(command.words, " "));
  return succeed(std::move(ended));
}

/// Reports the call as a line such as `light.turn_on light.hall {"brightness":120}`.
Handle SimulatedWorld::call(const HomeAssistantCall& call,
                            std::function<void(const std::string&)> ended) {
  const Json arguments = parse_json(call.arguments);
  std::string line = call.action;
  for (const Json& target : arguments.at("target").children) {
    for (const Json& id : target.is_scalar() ? std::vector{target} : target.children)
      line += " " + id.text;
  }
  if (const Json& data = arguments.at("service_data"); !data.children.empty())
    line += " " + json_text(data);
  did_(Happening::Kind::call, line);
  return succeed(std::move(ended));
}

Handle SimulatedWorld::succeed(std::function<void(const std::string&)> ended) {
  const auto end = std::make_shared<Timer>(loop_);
  end->after({}, [ended = std::move(ended)] { ended(""); });
  return end;
}

/// The state passes through the file's text, so that a restart keeps only what the real one would.
StateStore::Loaded SimulatedWorld::load() {
  return {state ? std::optional(parse_state(state_text(*state))) : std::nullopt};
}

void SimulatedWorld::save(SavedState saved, std::function<void(const std::string&)> ended) {
  state = std::move(saved);
  written_.after({}, [ended = std::move(ended)] { ended(""); });
}

std::string SimulatedWorld::save_at_once(const SavedState& saved) {
  state = saved;
  return {};
}

}  // namespace segbridge
