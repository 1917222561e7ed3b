#include "renderer/page/source_graph.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace segbridge {
namespace {

using namespace std::chrono_literals;

/// How long a feed may take to give its first answer before its silence counts as a problem.
constexpr Millis silence_allowed = 2s;

bool remembers(const Source& source) {
  const Function* const function = source.expression.function;
  return function != nullptr && function->sort == Function::Sort::remembers;
}

bool is_always_listed(const Source& source) { return source.feed || !source.name.empty(); }

}  // namespace

SourceGraph::SourceGraph(const Dashboard& dashboard, const SourceGraph* before, Moment now)
    : dashboard_(dashboard),
      nodes_(dashboard.sources.size()),
      values_(nodes_.size()),
      feeds_(dashboard.feeds.size()) {
  connect();
  for (std::size_t source = 0; source < nodes_.size(); ++source) {
    const Source& spec = dashboard.sources[source];
    if (spec.feed && !spec.may_be_silent) nodes_[source].silent_since = now.uptime;
    nodes_[source].state.stale = spec.stale;
    mark(source);
  }
  if (before != nullptr) take_over(*before, now);
  for (std::size_t source = 0; source < nodes_.size(); ++source) {
    const std::optional<std::size_t>& feed = dashboard.sources[source].feed;
    if (dashboard.sources[source].initial && !(feeds_[*feed].last && feeds_[*feed].last->payload))
      take_into(source, {FeedEvent::Type::no_value}, now.uptime, now);
  }
  settle(now);
}

void SourceGraph::connect() {
  for (std::size_t source = nodes_.size(); source-- > 0;) {
    const Source& spec = dashboard_.sources[source];
    Node& node = nodes_[source];
    if (spec.feed) feeds_[*spec.feed].sources.push_back(source);
    // A source that remembers must be computed for every reading. So must one with `valid`, because
    // it keeps the last good reading.
    node.is_eager = node.is_eager || remembers(spec) ||
                    (!spec.feed && (spec.stages.valid_min || spec.stages.valid_max));
    node.inputs = sources_in(spec.expression);
    for (const std::size_t input : node.inputs) {
      nodes_[input].dependents.push_back(source);
      nodes_[input].is_eager = nodes_[input].is_eager || node.is_eager;
    }
  }
}

void SourceGraph::take_over(const SourceGraph& before, Moment now) {
  clock_offset_ = before.clock_offset_;
  restored_ = before.restored_;
  std::map<Identity, const Node*> same, same_pick;
  for (std::size_t old = 0; old < before.nodes_.size(); ++old) {
    const Source& spec = before.dashboard_.sources[old];
    same[spec.identity] = &before.nodes_[old];
    if (before.nodes_[old].picked) same_pick[spec.pick_identity] = &before.nodes_[old];
  }
  for (std::size_t old = 0; old < before.feeds_.size(); ++old) {
    const auto found = std::ranges::find(dashboard_.feeds, before.dashboard_.feeds[old]);
    if (found == dashboard_.feeds.end()) continue;
    Feed& feed = feeds_[static_cast<std::size_t>(found - dashboard_.feeds.begin())];
    feed = {std::move(feed.sources), before.feeds_[old].last, before.feeds_[old].last_at,
            before.feeds_[old].frame};
  }
  for (std::size_t source = 0; source < nodes_.size(); ++source) {
    const Source& spec = dashboard_.sources[source];
    if (same.contains(spec.identity)) {
      static_cast<Past&>(nodes_[source]) = *same.at(spec.identity);
      nodes_[source].state.stale = spec.stale;
      continue;
    }
    if (!spec.feed) continue;
    if (same_pick.contains(spec.pick_identity)) {
      const auto& [picked, taken_at] = *same_pick.at(spec.pick_identity)->picked;
      take_picked(source, picked, taken_at, now);
    }
    if (const Feed& feed = feeds_[*spec.feed]; feed.last)
      take_into(source, *feed.last, feed.last_at, now);
  }
}

bool SourceGraph::take(std::size_t feed, const FeedEvent& event, Moment now) {
  catch_up(now);
  feeds_[feed].last = event;
  feeds_[feed].last_at = now.uptime;
  bool failed = false;
  for (const std::size_t source : feeds_[feed].sources) {
    failed = take_into(source, event, now.uptime, now) || failed;
    mark(source);
  }
  if (open_changes_ == 0) work_off(eager_, now);
  return failed;
}

void SourceGraph::catch_up(Moment now) {
  if (open_changes_ > 0) return;
  mark_due(now);
  work_off(eager_, now);
}

void SourceGraph::as_one_change(const std::function<void()>& change,
                                const std::function<Moment()>& clock) {
  catch_up(clock());
  ++open_changes_;
  try {
    change();
  } catch (...) {
    --open_changes_;
    throw;
  }
  --open_changes_;
  catch_up(clock());
}

bool SourceGraph::take_into(std::size_t source, const FeedEvent& event, Millis read_at,
                            Moment now) {
  using Type = FeedEvent::Type;
  const Source& spec = dashboard_.sources[source];
  Node& node = nodes_[source];
  const Millis taken_at = spec.is_dated ? event.written.value_or(read_at) : read_at;
  if (event.type == Type::replaced) {
    forget(source);
    return false;
  }
  node.silent_since.reset();
  node.state.set_disconnected(event.type == Type::disconnected ? std::optional(event.cause)
                                                               : std::nullopt);
  if (event.type == Type::disconnected ||
      (event.type == Type::repeated && node.state.last() && node.state.last_at() >= taken_at))
    return false;
  if (event.payload) return take_picked(source, pick(*event.payload, spec.pick), taken_at, now);
  if (spec.initial)
    return take_picked(source, pick(Payload(*spec.initial), spec.pick), taken_at, now);
  const bool failed_read = event.type == Type::failed_read;
  return take_picked(
      source, none(event.cause, failed_read ? None::Cause::failed_read : None::Cause::no_value),
      taken_at, now);
}

bool SourceGraph::take_picked(std::size_t source, Reading picked, Millis taken_at, Moment now) {
  Node& node = nodes_[source];
  const Source& spec = dashboard_.sources[source];
  Reading reading = run_stages(picked, spec.stages, node.first_unit);
  auto* const lack = std::get_if<None>(&reading.value);
  if (lack != nullptr && spec.voids_on_failure) lack->cause = None::Cause::no_value;
  const bool failed = lack != nullptr && lack->cause != None::Cause::absent;
  if (lack == nullptr) node.picked.emplace(std::move(picked), taken_at);
  node.state.take(std::move(reading), taken_at, now.uptime);
  return failed;
}

void SourceGraph::forget(std::size_t source) {
  std::set<std::size_t> left = {source};
  while (!left.empty()) {
    const std::size_t next = left.extract(left.begin()).value();
    Node& node = nodes_[next];
    const bool logged = node.state.logged;
    static_cast<Past&>(node) = {};
    node.state.stale = dashboard_.sources[next].stale;
    node.state.logged = logged;
    mark(next);
    left.insert(node.dependents.begin(), node.dependents.end());
  }
}

void SourceGraph::restore(std::size_t source, Memory memory, Millis saved, Moment now) {
  catch_up(now);
  restored_ = {now.uptime, saved};
  memory.history.resume(saved, now.uptime);
  nodes_[source].memory = std::move(memory);
  place_restored(source);
}

/// Moves the restored history to allow for the time that the service was off. Only the clock tells
/// how long that was, and after a power cut it is wrong until it has been set. So this runs again
/// after each step of the clock, but never moves the history into the future.
void SourceGraph::place_restored(std::size_t source) {
  const Millis restored_at = restored_.uptime + clock_offset_;
  nodes_[source].memory.history.set_outage(std::max(restored_at - restored_.wall, 0ms));
  mark(source);
}

void SourceGraph::mark_due(Moment now) {
  const Millis offset = now.wall - now.uptime;
  // The two clocks are read one after the other, so they may differ by a millisecond.
  const bool stepped = std::chrono::abs(offset - clock_offset_) > 1ms;
  if (!stepped && now.uptime + 2ms < first_due_) return;
  if (stepped) clock_offset_ = offset;
  first_due_ = Millis::max();
  for (std::size_t source = 0; source < nodes_.size(); ++source) {
    if (stepped && remembers(dashboard_.sources[source])) place_restored(source);
    const std::optional<Millis>& due = nodes_[source].due;
    if (due && (stepped || *due <= now.uptime + 2ms)) {
      mark(source);
    } else if (due) {
      first_due_ = std::min(first_due_, *due);
    }
  }
}

void SourceGraph::work_off(std::set<std::size_t>& marked, Moment now) {
  while (!marked.empty()) compute(marked.extract(marked.begin()).value(), now);
}

void SourceGraph::compute(std::size_t source, Moment now) {
  const Source& spec = dashboard_.sources[source];
  Node& node = nodes_[source];
  node.due.reset();
  if (spec.feed) return publish(source, none(""), now);
  std::optional<Millis> newest;
  for (const std::size_t input : node.inputs) newest = std::max(newest, values_[input].taken_at);
  Scope scope{now, values_, &node.memory, newest.value_or(now.uptime)};
  Reading reading = run_stages(evaluate(spec.expression, scope), spec.stages, node.first_unit);
  if (scope.wake) node.due = now.uptime + *scope.wake;
  const auto* const lack = reading.as<None>();
  Reading unlisted = none(lack == nullptr || is_always_listed(spec) ? "" : lack->reason);
  node.state.take(std::move(reading), scope.taken_at, now.uptime);
  publish(source, unlisted, now);
}

/// Updates the source's value, and marks its dependents if that has changed. `lack` is the value to
/// use if the source has no usable reading.
void SourceGraph::publish(std::size_t source, const Reading& lack, Moment now) {
  Node& node = nodes_[source];
  const SourceState& state = node.state;
  const bool usable = state.is_usable(now.uptime);
  if (usable && state.stale) keep_earlier(node.due, state.last_at() + *state.stale);
  first_due_ = std::min(first_due_, node.due.value_or(first_due_));
  Input& value = values_[source];
  const Reading& next = usable ? *state.last() : lack;
  const auto taken_at = state.last() ? std::optional(state.last_at()) : std::nullopt;
  if (value.value == next && value.taken_at == taken_at) return;
  value.value = next;
  value.taken_at = taken_at;
  for (const std::size_t dependent : node.dependents) mark(dependent);
}

void SourceGraph::settle(Moment now) {
  mark_due(now);
  work_off(eager_, now);
  work_off(lazy_, now);
  due_.reset();
  for (Node& node : nodes_) {
    node.due_with_inputs.reset();
    for (const std::size_t input : node.inputs)
      keep_earlier(node.due_with_inputs, nodes_[input].due_with_inputs);
    if (node.is_eager) keep_earlier(due_, node.due_with_inputs);
    keep_earlier(node.due_with_inputs, node.due);
  }
}

std::optional<std::pair<std::string, Millis>> SourceGraph::last_reading(std::size_t source) const {
  const Node& node = nodes_[source];
  if (!node.state.last()) return std::nullopt;
  const bool as_picked = dashboard_.sources[source].name.empty() && node.picked;
  return std::pair(to_string(as_picked ? node.picked->first : *node.state.last()),
                   node.state.last_at());
}

Reading SourceGraph::ask(const Expression& expression, Moment now) const {
  Scope scope{now, values_};
  Reading value = evaluate(expression, scope);
  if (value.as<None>() == nullptr || !value.as<None>()->reason.empty()) return value;
  std::string reason = "it has no value";
  const auto is_none = [&](std::size_t source) {
    return values_[source].value.as<None>() != nullptr;
  };
  for (std::vector<std::size_t> inputs = sources_in(expression);
       std::ranges::any_of(inputs, is_none);) {
    const std::size_t source = *std::ranges::find_if(inputs, is_none);
    const std::string& what = dashboard_.sources[source].what;
    const std::string problem = nodes_[source].state.problem(now.uptime);
    if (!problem.empty()) return none(what.empty() ? problem : join({what, problem}, ": "));
    if (!what.empty()) reason = what + " has no value";
    inputs = nodes_[source].inputs;
  }
  return none(reason);
}

bool SourceGraph::depends_on(std::size_t source, std::size_t feed) const {
  return reads_any(source, [&](std::size_t one) { return dashboard_.sources[one].feed == feed; });
}

bool SourceGraph::awaits_first_reading(std::size_t source) const {
  return reads_any(source, [&](std::size_t one) {
    return dashboard_.sources[one].is_fetched && !nodes_[one].state.last();
  });
}

/// Whether the source itself matches, or one that it reads directly or through others.
bool SourceGraph::reads_any(std::size_t source,
                            const std::function<bool(std::size_t)>& matches) const {
  for (std::set<std::size_t, std::greater<>> left = {source}; !left.empty();) {
    const std::size_t next = left.extract(left.begin()).value();
    if (matches(next)) return true;
    left.insert(nodes_[next].inputs.begin(), nodes_[next].inputs.end());
  }
  return false;
}

std::vector<Problem> SourceGraph::review(const std::set<std::size_t>& used, Moment now,
                                         std::vector<std::string>& log) {
  std::vector<Problem> problems;
  const auto add_once = [](auto& list, auto entry) {
    if (std::ranges::find(list, entry) == list.end()) list.push_back(std::move(entry));
  };
  const auto has_come = [&](std::optional<Millis> time) {
    if (time && *time > now.uptime) keep_earlier(due_, time);
    return time && *time <= now.uptime;
  };
  for (std::size_t source = 0; source < nodes_.size(); ++source) {
    const Source& spec = dashboard_.sources[source];
    if (spec.what.empty() || (!is_always_listed(spec) && !used.contains(source))) continue;
    Node& node = nodes_[source];
    SourceState& state = node.state;
    if (node.silent_since && has_come(*node.silent_since + silence_allowed))
      add_once(problems, Problem{spec.what, "nothing has come from it yet"});
    if (std::string why = state.problem(now.uptime); !why.empty())
      add_once(problems, Problem{spec.what, std::move(why)});
    if (state.failure().empty() && (spec.feed || state.is_usable(now.uptime)) && state.logged) {
      state.logged = false;
      add_once(log, spec.what + " works again");
    }
    if (state.logged || !has_come(state.lasting_from())) continue;
    state.logged = true;
    add_once(log, spec.what + ": " + state.failure());
  }
  return problems;
}

}  // namespace segbridge
