#include "bridge/source/home_assistant/conversation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// The most JSON values in one message. Each takes about a hundred bytes once it is parsed, however
/// short its text is.
constexpr std::ptrdiff_t most_values = 500'000;

Json text_member(std::string name, std::string text) {
  return {Json::Type::text, std::move(name), std::move(text)};
}

Json true_member(std::string name) { return {Json::Type::boolean, std::move(name), "true"}; }

Json number_member(std::string name, std::int64_t number) {
  return {Json::Type::number, std::move(name), std::to_string(number)};
}

/// Makes a failure reply in place of a reply that is too large, so that only its own command fails.
/// The start of the text is enough for that, as Home Assistant puts the id first.
Json refusal_of_reply(std::string_view start) {
  const std::string cause = fmt::format("its reply is over the limit of {} MiB or {} values",
                                        WebSocket::longest_message >> 20U, most_values);
  const std::vector<std::string_view> words = split(start.substr(0, 64), ":,");
  const auto id =
      words.size() > 1 && words[0] == R"({"id")" ? parse_integer(words[1]) : std::nullopt;
  if (!id) throw std::runtime_error(cause);
  return {.type = Json::Type::object,
          .children = {number_member("id", *id), text_member("unread", cause)}};
}

/// Whether the children of the innermost of these nodes are entities.
bool holds_entities(std::span<const Json> parents) {
  // Several messages may come as one list.
  if (!parents.empty() && parents.front().type == Json::Type::list) parents = parents.subspan(1);
  return parents.size() == 3 && parents[1].name == "event" && is_among(parents[2].name, {"a", "c"});
}

}  // namespace

/// The entities that the socket's thread keeps when it parses a message. An empty set keeps all.
struct HomeAssistantConversation::Wanted {
  bool has(const std::string& id) {
    const std::lock_guard lock(mutex);
    return ids.empty() || ids.contains(id);
  }

  std::mutex mutex;
  std::set<std::string> ids;
};

HomeAssistantConversation::HomeAssistantConversation(Loop& loop, HomeAssistantSettings settings,
                                                     Handlers handlers)
    : loop_(loop),
      settings_(std::move(settings)),
      handlers_(std::move(handlers)),
      wanted_(std::make_shared<Wanted>()),
      timer_(loop) {
  const auto decoded = [this, wanted = wanted_](std::string_view text, bool is_whole) -> Callback {
    return [this, json = std::make_shared<const Json>(decode(text, is_whole, *wanted))] {
      last_heard_ = loop_.now();
      if (json->type != Json::Type::list) return take(*json);
      for (const Json& message : json->children) take(message);
    };
  };
  const auto ended = [this](const std::string& cause, int status) {
    end({.cause = cause + (status == 403 ? "; it may have banned this machine's address" : ""),
         .is_token_refused = status == 401,
         .is_banned = status == 403});
  };
  // Connecting has a time-out of its own, and the login gets as long again.
  timer_.after(2 * settings_.timeout, [this] { end({"it does not answer"}); });
  try {
    socket_.emplace(loop, settings_, WebSocket::Handlers{decoded, ended});
  } catch (const std::runtime_error& error) {
    end({error.what()});
  }
}

Json HomeAssistantConversation::decode(std::string_view text, bool is_whole, Wanted& wanted) {
  if (!is_whole || (std::ssize(text) > most_values &&
                    std::ranges::count(text, ',') + std::ranges::count(text, '[') > most_values))
    return refusal_of_reply(text);
  return blaming("it sent a bad message", [&] {
    return parse_json(text, [&](std::span<const Json> parents, const Json& node) {
      return !holds_entities(parents) || wanted.has(node.name);
    });
  });
}

void HomeAssistantConversation::send(const std::string& type, std::vector<Json> members) {
  members.insert(members.begin(), text_member("type", type));
  if (is_logged_in_) members.insert(members.begin(), number_member("id", ++last_id_));
  if (socket_)
    socket_->send(json_text({.type = Json::Type::object, .children = std::move(members)}));
}

Handle HomeAssistantConversation::ask(const std::string& type, std::vector<Json> members,
                                      bool subscribes, Listener listener) {
  tidy();
  send(type, std::move(members));
  auto handle = std::make_shared<Listener>(std::move(listener));
  pending_[last_id_] = {handle, subscribes};
  return handle;
}

void HomeAssistantConversation::tidy() {
  std::erase_if(pending_, [this](const auto& entry) {
    const auto& [id, pending] = entry;
    if (!pending.listener.expired()) return false;
    if (pending.is_subscription) send("unsubscribe_events", {number_member("subscription", id)});
    return true;
  });
}

Handle HomeAssistantConversation::call(const HomeAssistantCall& call, bool wants_response,
                                       Listener listener) {
  const std::size_t point = call.action.find('.');
  std::vector<Json> members = parse_json(call.arguments).children;
  members.insert(members.begin(), {text_member("domain", call.action.substr(0, point)),
                                   text_member("service", call.action.substr(point + 1))});
  if (wants_response) members.push_back(true_member("return_response"));
  return ask("call_service", std::move(members), false, std::move(listener));
}

Handle HomeAssistantConversation::follow_template(const std::string& text, Listener listener) {
  return ask("render_template", {text_member("template", text), true_member("report_errors")}, true,
             std::move(listener));
}

Handle HomeAssistantConversation::follow_entities(const std::set<std::string>& ids,
                                                  Listener listener) {
  {
    const std::lock_guard lock(wanted_->mutex);
    wanted_->ids = ids;
  }
  Json list{Json::Type::list, "entity_ids"};
  for (const std::string& id : ids) list.children.push_back(text_member("", id));
  return ask("subscribe_entities", ids.empty() ? std::vector<Json>() : std::vector{list}, true,
             std::move(listener));
}

void HomeAssistantConversation::take(const Json& message) {
  if (!socket_) return;
  const std::string& type = message.at("type").text;
  if (type == "auth_invalid") {
    end({.cause = "it refused the token", .is_token_refused = true});
  } else if (is_logged_in_) {
    take_reply(message);
  } else if (type == "auth_required" && !has_sent_token_) {
    has_sent_token_ = true;
    send("auth", {text_member("access_token", settings_.token)});
  } else if (type == "auth_ok") {
    is_logged_in_ = true;
    watch_silence();
    handlers_.logged_in();
  }
}

void HomeAssistantConversation::take_reply(const Json& message) {
  const auto found = pending_.find(parse_integer(message.at("id").text).value_or(0));
  if (found == pending_.end()) return;
  const auto listener = found->second.listener.lock();
  if (!listener) return tidy();
  const bool is_subscription = found->second.is_subscription;
  std::string failure = message.at("unread").text;
  if (message.at("success").text == "false") {
    const Json& error = message.at("error");
    failure = "Home Assistant says " +
              quote(error.at(error.find("message") != nullptr ? "message" : "code").text, 250);
  }
  const std::string wanted_type = is_subscription ? "event" : "result";
  if (failure.empty() && message.at("type").text != wanted_type) return;
  if (!is_subscription) pending_.erase(found);
  (*listener)(message.at(wanted_type), failure);
}

/// Sends a ping after a silence. Home Assistant sends only changes, so without a ping a quiet house
/// looks the same as a dead connection.
void HomeAssistantConversation::watch_silence() {
  timer_.at(last_heard_ + settings_.timeout, [this, before = last_heard_] {
    if (last_heard_ != before) return watch_silence();
    send("ping");
    timer_.after(settings_.timeout, [this, before] {
      if (last_heard_ != before) return watch_silence();
      end({"it did not answer a ping, so the connection is lost"});
    });
  });
}

void HomeAssistantConversation::end(End end) {
  socket_.reset();
  is_logged_in_ = false;
  timer_.after({}, [ended = handlers_.ended, end = std::move(end)] { ended(end); });
}

}  // namespace segbridge
