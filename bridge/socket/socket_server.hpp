// Answers JSON lines on the Unix socket.
#pragma once

#include "bridge/loop/listener.hpp"
#include "bridge/service/service.hpp"
#include "bridge/socket/socket_file.hpp"

namespace segbridge {

std::unique_ptr<Listener> serve_socket(Service& service, const SocketFile& socket);

}  // namespace segbridge
