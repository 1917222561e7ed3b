// The operations that the socket, HTTP and MQTT share, read from JSON and answered in JSON.
#pragma once

#include <string>
#include <string_view>

#include "bridge/service/service.hpp"
#include "renderer/file/json.hpp"
#include "renderer/file/report.hpp"

namespace segbridge {

constexpr std::size_t longest_request = 65536;

/// A row of the one table of operations. The HTTP routes and the MQTT topics are made from it.
struct Operation {
  enum class Sort {
    changes,  ///< It can change something. HTTP takes it by POST, and MQTT on a topic of its name.
    asks,     ///< It only asks, and HTTP takes it by POST.
    reports,  ///< It returns the state, and HTTP takes it by GET.
    follows,  ///< As `reports`, and the state comes again after each change.
  };

  std::string_view name;
  Sort sort;
  std::vector<std::string> keys;  ///< The request's keys, besides `op`.
  /// Carries out the request, and returns the reply. Throws InputError.
  Report (*run)(Service&, const Json& request);
  std::string_view word_key;  ///< The key that a bare word stands for on MQTT, if any.
};

std::span<const Operation> operations();

struct Answer {
  std::string json;
  std::string error;  ///< Empty when the request was carried out.
  bool subscribes = false;
  /// A change of an alarm is confirmed only once it is on the disk. This then replaces `json`.
  std::optional<LaterReply> later;
};

/// Carries out a request, and returns the answer. If `op` is given, the request need not name an
/// operation. Bad input changes nothing, and is answered with an error.
Answer answer(Service& service, std::string_view request, const std::string& op = {});
Answer answer_json(Service& service, Json request, const std::string& op = {});

/// Finds the request's operation, as answer() does, and checks the names of its keys. Throws
/// InputError.
const Operation& operation_of(const Json& request, const std::string& op = {});

Answer refusal(const std::string& error);

}  // namespace segbridge
