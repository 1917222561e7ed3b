#include "bridge/source/home_assistant/web_socket.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <wslay/wslay.h>

#include <algorithm>
#include <mutex>
#include <random>
#include <utility>

#include "bridge/source/curl.hpp"
#include "bridge/source/url.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

struct Wslay {
  SharedLibrary library{"libwslay.so.1", "libwslay1"};
  SEGBRIDGE_IMPORT(library, wslay_event_context_client_init);
  SEGBRIDGE_IMPORT(library, wslay_event_context_free);
  SEGBRIDGE_IMPORT(library, wslay_event_config_set_no_buffering);
  SEGBRIDGE_IMPORT(library, wslay_event_recv);
  SEGBRIDGE_IMPORT(library, wslay_event_send);
  SEGBRIDGE_IMPORT(library, wslay_event_queue_msg);
  SEGBRIDGE_IMPORT(library, wslay_event_queue_close);
  SEGBRIDGE_IMPORT(library, wslay_event_want_read);
  SEGBRIDGE_IMPORT(library, wslay_event_set_error);
  SEGBRIDGE_IMPORT(library, wslay_event_get_close_received);
};

const Wslay& wslay() {
  static const Wslay loaded;
  return loaded;
}

/// Returns sixteen random bytes in Base64. The last letter before the padding holds only two bits.
std::string handshake_key(std::random_device& random) {
  constexpr std::string_view letters =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string key;
  while (key.size() < 21) key += letters[random() % 64];
  return key + letters[random() & 0x30U] + "==";
}

}  // namespace

struct WebSocket::Outbox {
  std::mutex mutex;
  std::vector<std::string> messages;
  Flag has_messages;
};

/// The connection as the socket's thread runs it. Every failure is thrown as an exception.
class WebSocket::Connection {
 public:
  using Take = std::function<void(std::string_view message, bool is_whole)>;

  Connection(const HomeAssistantSettings& settings, Outbox& outbox, const Flag& stop, Take take)
      : outbox_(outbox),
        stop_(stop),
        take_(std::move(take)),
        handle_(settings.url, settings.timeout, stop) {
    connect(settings);
    // wslay calls these from C, so they only move bytes, and leave the decoding for later.
    const wslay_event_callbacks callbacks = {.recv_callback = give_bytes,
                                             .send_callback = take_bytes,
                                             .genmask_callback = make_mask,
                                             .on_frame_recv_start_callback = start_frame,
                                             .on_frame_recv_chunk_callback = take_chunk,
                                             .on_msg_recv_callback = end_message};
    wslay_event_context_ptr context = nullptr;
    if (wslay().wslay_event_context_client_init(&context, &callbacks, this) != 0)
      throw std::bad_alloc();
    framing_.reset(context);
    // With wslay's own buffer, a message that is too long would end the connection.
    wslay().wslay_event_config_set_no_buffering(context, 1);
  }

  /// Returns the status of the server's answer, which is 101 if it agrees. The digest of the key is
  /// not checked, as nothing is sent until the server has asked for the token in a valid frame.
  int shake_hands(const std::string& url) {
    constexpr std::size_t longest_head = 65536;
    const std::string origin = origin_of_url(url);
    unsent_ = fmt::format(
        "GET {} HTTP/1.1\r\nHost: {}\r\nUser-Agent: segbridge/" SEGBRIDGE_VERSION
        "\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Key: {}\r\n"
        "Sec-WebSocket-Version: 13\r\n\r\n",
        rest_of_url(url), origin.substr(origin.find("://") + 3), handshake_key(random_));
    std::size_t end = 0;
    while ((end = received_.find("\r\n\r\n")) == std::string::npos) {
      if (received_.size() > longest_head || !transfer()) break;
    }
    const auto words = split(std::string_view(received_).substr(0, 32), " \r");
    const auto status = words.size() > 1 ? parse_integer(words[1]) : std::nullopt;
    if (end == std::string::npos || !received_.starts_with("HTTP/") || !status)
      throw std::runtime_error("the server does not answer in HTTP");
    received_.erase(0, end + 4);
    return static_cast<int>(*status);
  }

  /// Sends and receives messages until the thread is told to stop.
  void exchange_messages() {
    do {
      const bool is_broken = wslay().wslay_event_recv(framing_.get()) != 0;
      received_.clear();
      taken_ = 0;
      for (const auto& [message, is_whole] : std::exchange(complete_, {})) take_(message, is_whole);
      if (is_broken || wslay().wslay_event_want_read(framing_.get()) == 0) {
        say_goodbye();
        throw std::runtime_error(wslay().wslay_event_get_close_received(framing_.get()) != 0
                                     ? "the server closed the connection"
                                     : "the server broke the rules of WebSocket");
      }
      frame_messages();
    } while (transfer());
    say_goodbye();
  }

 private:
  void connect(const HomeAssistantSettings& settings) {
    handle_.set(CURLOPT_CONNECT_ONLY, 1L);
    handle_.set(CURLOPT_PROXY, "");
    // Only HTTP/1.1 is offered, as a server that was offered HTTP/2 in the TLS handshake would
    // expect it.
    handle_.set(CURLOPT_HTTP_VERSION, static_cast<long>(CURL_HTTP_VERSION_1_1));
    if (!settings.ca_file.empty()) {
      handle_.set(CURLOPT_CAINFO, settings.ca_file.c_str());
      handle_.set(CURLOPT_CAPATH, static_cast<const char*>(nullptr));
    }
    const CURLcode result = curl().curl_easy_perform(handle_.get());
    // These two errors get fixed texts. libcurl's own texts include the time that the try took, so
    // each would be a new line in the log.
    if (result == CURLE_COULDNT_CONNECT) throw std::runtime_error("cannot connect to it");
    if (result == CURLE_OPERATION_TIMEDOUT) throw std::runtime_error("it does not answer");
    handle_.check(result);
    handle_.check(curl().curl_easy_getinfo(handle_.get(), CURLINFO_ACTIVESOCKET, &socket_));
  }

  void frame_messages() {
    constexpr std::size_t most_unsent = 4U << 20U;
    if (is_called_) {
      is_called_ = false;
      const std::lock_guard lock(outbox_.mutex);
      outbox_.has_messages.lower();
      for (const std::string& text : std::exchange(outbox_.messages, {})) {
        const wslay_event_msg message = {
            WSLAY_TEXT_FRAME, reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
        wslay().wslay_event_queue_msg(framing_.get(), &message);
      }
    }
    wslay().wslay_event_send(framing_.get());
    if (unsent_.size() > most_unsent) throw std::runtime_error("the server has stopped reading");
  }

  CURLcode write_some() {
    std::size_t count = 0;
    if (unsent_.empty()) return CURLE_OK;
    const CURLcode result =
        curl().curl_easy_send(handle_.get(), unsent_.data(), unsent_.size(), &count);
    unsent_.erase(0, count);
    return result == CURLE_AGAIN ? CURLE_OK : result;
  }

  /// Sends what it can, waits, and reads what has come. Returns false when it is told to stop.
  bool transfer() {
    if (write_some() != CURLE_OK) throw std::runtime_error("the connection was lost");
    std::array<pollfd, 3> waits = {
        {{socket_, static_cast<short>(unsent_.empty() ? POLLIN : POLLIN | POLLOUT), 0},
         {outbox_.has_messages.descriptor(), POLLIN, 0},
         {stop_.descriptor(), POLLIN, 0}}};
    // After a successful read, poll() must not wait. TLS may hold buffered bytes that the socket no
    // longer shows, until a read finds nothing.
    poll(waits.data(), waits.size(), may_have_more_ ? 0 : -1);
    is_called_ = is_called_ || waits[1].revents != 0;
    if (waits[2].revents != 0) return false;
    std::size_t count = 0;
    const CURLcode result =
        curl().curl_easy_recv(handle_.get(), piece_.data(), piece_.size(), &count);
    may_have_more_ = result != CURLE_AGAIN;
    if (may_have_more_ && (result != CURLE_OK || count == 0))
      throw std::runtime_error("the connection was lost");
    received_.append(piece_.data(), count);
    return true;
  }

  /// Sends a close frame, if that can be done without waiting.
  void say_goodbye() {
    wslay().wslay_event_queue_close(framing_.get(), WSLAY_CODE_NORMAL_CLOSURE, nullptr, 0);
    wslay().wslay_event_send(framing_.get());
    write_some();
  }

  static Connection& of(void* self) { return *static_cast<Connection*>(self); }

  /// Hands received bytes to wslay. If there are none it reports WOULDBLOCK, as wslay would take a
  /// count of 0 for a failure.
  static ssize_t give_bytes(wslay_event_context_ptr context, std::uint8_t* to, std::size_t room,
                            int /*flags*/, void* self) {
    const std::size_t count =
        of(self).received_.copy(reinterpret_cast<char*>(to), room, of(self).taken_);
    of(self).taken_ += count;
    if (count > 0) return static_cast<ssize_t>(count);
    wslay().wslay_event_set_error(context, WSLAY_ERR_WOULDBLOCK);
    return -1;
  }

  static ssize_t take_bytes(wslay_event_context_ptr /*context*/, const std::uint8_t* bytes,
                            std::size_t count, int /*flags*/, void* self) {
    of(self).unsent_.append(reinterpret_cast<const char*>(bytes), count);
    return static_cast<ssize_t>(count);
  }

  static int make_mask(wslay_event_context_ptr /*context*/, std::uint8_t* to, std::size_t count,
                       void* self) {
    std::generate_n(to, count, std::ref(of(self).random_));
    return 0;
  }

  static void start_frame(wslay_event_context_ptr /*context*/,
                          const wslay_event_on_frame_recv_start_arg* frame, void* self) {
    of(self).is_in_control_frame_ = wslay_is_ctrl_frame(frame->opcode) != 0;
  }

  static void take_chunk(wslay_event_context_ptr /*context*/,
                         const wslay_event_on_frame_recv_chunk_arg* chunk, void* self) {
    constexpr std::size_t kept_start = 256;
    auto& [text, is_whole] = of(self).message_;
    if (of(self).is_in_control_frame_ || !is_whole || chunk->data_length == 0) return;
    is_whole = text.size() + chunk->data_length <= longest_message;
    if (is_whole) {
      text.append(reinterpret_cast<const char*>(chunk->data), chunk->data_length);
    } else {
      text.resize(kept_start);
      text.shrink_to_fit();
    }
  }

  static void end_message(wslay_event_context_ptr /*context*/,
                          const wslay_event_on_msg_recv_arg* message, void* self) {
    if (wslay_is_ctrl_frame(message->opcode) == 0)
      of(self).complete_.push_back(std::exchange(of(self).message_, {}));
  }

  struct Message {
    std::string text;
    bool is_whole = true;
  };

  Outbox& outbox_;
  const Flag& stop_;
  Take take_;
  CurlHandle handle_;
  curl_socket_t socket_ = CURL_SOCKET_BAD;
  std::unique_ptr<wslay_event_context, void (*)(wslay_event_context*)> framing_{
      nullptr, wslay().wslay_event_context_free};
  std::random_device random_;
  std::array<char, 16384> piece_{};
  std::string received_, unsent_;
  std::size_t taken_ = 0;  ///< How much of `received_` wslay has had.
  bool may_have_more_ = false, is_called_ = false, is_in_control_frame_ = false;
  Message message_;
  std::vector<Message> complete_;
};

void WebSocket::require_libraries() {
  curl();
  wslay();
}

WebSocket::WebSocket(Loop& loop, const HomeAssistantSettings& settings, Handlers handlers)
    : outbox_(std::make_shared<Outbox>()), inbox_(loop) {
  worker_.emplace([settings, handlers = std::move(handlers), outbox = outbox_,
                   post = inbox_.sender()](const Flag& stop) {
    int status = 0;
    try {
      Connection connection(settings, *outbox, stop, [&](std::string_view message, bool is_whole) {
        post(handlers.decode(message, is_whole));
      });
      if (const int answer = connection.shake_hands(settings.url); answer != 101)
        throw std::runtime_error(fmt::format(
            "the server answered with status {}, and not with a WebSocket", status = answer));
      connection.exchange_messages();
    } catch (const std::exception& error) {
      post([ended = handlers.ended, cause = std::string(error.what()), status] {
        ended(cause, status);
      });
    }
  });
}

void WebSocket::send(std::string message) {
  const std::lock_guard lock(outbox_->mutex);
  outbox_->messages.push_back(std::move(message));
  outbox_->has_messages.raise();
}

}  // namespace segbridge
