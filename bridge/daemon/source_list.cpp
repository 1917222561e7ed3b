#include "bridge/daemon/source_list.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

/// Hashes the text with FNV-1a. Unlike std::hash, that gives the same result on every machine and
/// in every release.
Identity identity_of(std::string_view text) {
  Identity hash = 0xCBF29CE484222325;
  for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001B3;
  return hash;
}

// The numbers below go into the keys of saved history. A new case takes a new number, wherever it
// stands in its enum, and no number ever changes.

int id_of(Expression::Form form) {
  using Form = Expression::Form;
  switch (form) {
    case Form::constant: return 0;
    case Form::source: return 1;
    case Form::age: return 2;
    case Form::now: return 3;
    case Form::call: return 4;
    case Form::chain: return 5;
    case Form::both: return 6;
    case Form::either: return 7;
    case Form::choice: return 8;
    case Form::loop: return 9;
    case Form::item: return 10;
    case Form::once: return 11;
  }
  std::abort();
}

int id_of(Stages::Need need) {
  using Need = Stages::Need;
  switch (need) {
    case Need::anything: return 0;
    case Need::number_if_any: return 1;
    case Need::number: return 2;
    case Need::comparable: return 3;
  }
  std::abort();
}

struct IdOfType {
  int operator()(const Text& /*value*/) const { return 0; }
  int operator()(const None& /*value*/) const { return 1; }
  int operator()(const Measure& /*value*/) const { return 2; }
  int operator()(const TypedTime& /*value*/) const { return 3; }
  int operator()(std::same_as<bool> auto /*value*/) const { return 4; }
  int operator()(const Timestamp& /*value*/) const { return 5; }
  int operator()(const Tree& /*value*/) const { return 6; }
  int operator()(const List& /*value*/) const { return 7; }
};

std::string spelled(const std::vector<std::string>& words) { return join(words, "\x1F") + "\x1E"; }

std::string spelled(const Pick& pick) {
  std::string text = fmt::format("{}{} {} {} {} {}", spelled(pick.path), pick.line, pick.word,
                                 pick.number, pick.takes_tree, pick.is_verbatim);
  for (const Pick::Match& match : pick.where) text += spelled({spelled(match.path), match.value});
  return text;
}

std::string spelled(const Stages& stages) {
  std::string text = spelled({stages.native_unit, stages.unit});
  for (const auto& number : {stages.scale, stages.offset, stages.valid_min, stages.valid_max})
    text += number ? fmt::format("{},", *number) : ",";
  return text + std::to_string(id_of(stages.need));
}

}  // namespace

void SourceList::check_room_for(const FeedSpec& feed) const {
  const auto shared = static_cast<std::size_t>(
      std::ranges::count_if(appliance_.feeds, &FeedSpec::is_from_home_assistant));
  if (feed.is_from_home_assistant()) {
    if (shared < most_from_home_assistant) return;
    throw InputError(
        fmt::format("a configuration reads at most {} states, attributes, templates and calls of "
                    "Home Assistant",
                    most_from_home_assistant));
  }
  if (appliance_.feeds.size() - shared == most_feeds + (appliance_.dashboard.alarm_feed ? 1 : 0))
    throw InputError(
        fmt::format("a configuration reads at most {} sources, such as files, commands "
                    "and topics; any number of values may pick from each",
                    most_feeds));
}

std::size_t SourceList::add_feed(const FeedSpec& feed) {
  const bool is_client = feed.is(FeedKind::Way::variable);
  // The identity leaves the token out, so that the saved history survives a new token.
  std::string text =
      spelled({fmt::format("{} ''", feed.kind->id), is_client ? lower_case(feed.what) : feed.what,
               spelled(feed.words), feed.of});
  for (const auto& [name, value] : feed.http.headers) text += name;
  std::vector<Identity>& identities = appliance_.dashboard.feeds;
  for (Identity identity = identity_of(text);; ++identity) {
    const auto index =
        static_cast<std::size_t>(std::ranges::find(identities, identity) - identities.begin());
    if (index == identities.size()) {
      check_room_for(feed);
      identities.push_back(identity);
      appliance_.feeds.push_back(feed);
    }
    FeedSpec& shared = appliance_.feeds[index];
    if (!shared.reads_same_as(feed)) continue;
    shared.remember = shared.remember || feed.remember;
    shared.every = std::min(shared.every, feed.every);
    shared.timeout = std::max(shared.timeout, feed.timeout);
    return index;
  }
}

void SourceList::spell(const Expression& expression, std::string& text) const {
  using Form = Expression::Form;
  text += fmt::format("{}{}{}(", id_of(expression.form),
                      expression.function != nullptr ? expression.function->name : "",
                      std::visit(IdOfType(), expression.constant.value));
  text += to_string(expression.constant) + "\x1F";
  if (expression.form == Form::source || expression.form == Form::age)
    text += std::to_string((*this)[expression.source].identity);
  if (expression.form == Form::item) text += std::to_string(expression.depth);
  for (const Expression& operand : expression.operands) spell(operand, text);
  text += "\x1E";
}

bool SourceList::reads_clock(const Expression& expression) const {
  return expression.form == Expression::Form::now ||
         (expression.form == Expression::Form::source && (*this)[expression.source].reads_clock) ||
         std::ranges::any_of(expression.operands, std::bind_front(&SourceList::reads_clock, this));
}

std::size_t SourceList::add(Source source) {
  std::string text;
  if (source.feed) {
    text = fmt::format("{} {}", appliance_.dashboard.feeds[*source.feed], spelled(source.pick));
    source.pick_identity = identity_of(text);
    text += source.is_dated ? "dated" : "";
  } else {
    spell(source.expression, text);
  }
  source.identity = identity_of(text + spelled(source.stages));
  source.reads_clock = reads_clock(source.expression);
  std::vector<Source>& sources = appliance_.dashboard.sources;
  std::size_t index = sources.size();
  if (source.name.empty())
    index = unnamed_
                .try_emplace({source.identity, source.stale, sources_in(source.expression),
                              spelled(source.pick.own_units)},
                             index)
                .first->second;
  // The expressions are compared too, as `12` and `"12"` have the same identity. That cannot be
  // changed, because saved history is filed under the identity.
  if (index < sources.size() && sources[index].expression != source.expression)
    index = sources.size();
  if (index == sources.size()) sources.push_back(std::move(source));
  return index;
}

std::size_t SourceList::add_step(std::size_t source, Expression step) {
  return add({.what = (*this)[source].what, .expression = std::move(step)});
}

}  // namespace segbridge
