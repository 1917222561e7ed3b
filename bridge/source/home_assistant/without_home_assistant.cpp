// Stands in for web_socket.cpp in a build without Home Assistant.
// NOLINTBEGIN(performance-unnecessary-value-param): the real one keeps the handlers and messages
#include "bridge/source/home_assistant/web_socket.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {

void WebSocket::require_libraries() { refuse_left_out("HOME_ASSISTANT"); }

WebSocket::WebSocket(Loop& loop, const HomeAssistantSettings& /*settings*/, Handlers /*handlers*/)
    : inbox_(loop) {
  require_libraries();
}

void WebSocket::send(std::string /*message*/) {}

}  // namespace segbridge
// NOLINTEND(performance-unnecessary-value-param)
