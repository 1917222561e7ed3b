#include "bridge/remote/socket/socket_server.hpp"

#include <utility>

#include "bridge/service/request.hpp"
#include "bridge/service/status.hpp"

namespace segbridge {
namespace {

/// A session in which each request is one line of JSON.
class LineSession : public Session {
 public:
  LineSession(Service& service, Descriptor socket)
      : Session(service.live().loop(), std::move(socket)), service_(service) {}

 private:
  bool answer(std::string_view& input, bool ended, std::string& output) override {
    const std::string_view line = input.substr(0, input.find('\n'));
    const bool whole = line.size() < input.size() || (ended && !line.empty());
    if (!whole && !skipping_ && line.size() <= longest_request) return false;
    input.remove_prefix(std::min(line.size() + 1, input.size()));
    const bool was_skipping = std::exchange(skipping_, !whole);
    if (was_skipping) return whole;
    const Answer result = line.size() > longest_request ? refusal("a request holds at most 64 KiB")
                                                        : segbridge::answer(service_, line);
    if (result.later) {
      reply_later({result.later->ready, [text = result.later->text] { return text() + "\n"; }});
      return true;
    }
    output.append(result.json).push_back('\n');
    if (result.subscribes)
      follow(service_.announcer().changes(),
             [this] { return report_state(service_).json() + "\n"; });
    return true;
  }

  Service& service_;
  bool skipping_ = false;  ///< Whether the rest of an overlong line is being dropped.
};

}  // namespace

std::unique_ptr<Listener> serve_socket(Service& service, const SocketFile& socket) {
  return std::make_unique<Listener>(
      service.live().loop(), socket.descriptor(), refusal("too many connections").json + "\n",
      [&service](Descriptor client) {
        return std::make_unique<LineSession>(service, std::move(client));
      });
}

}  // namespace segbridge
