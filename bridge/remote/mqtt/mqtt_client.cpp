#include "bridge/remote/mqtt/mqtt_client.hpp"

#include <mosquitto.h>
#include <poll.h>

#include <array>
#include <mutex>
#include <utility>

#include "bridge/service/request.hpp"
#include "renderer/file/shared_library.hpp"

namespace segbridge {

struct MqttClient::Shared {
  MqttSettings settings;
  std::string status_topic;
  std::vector<std::string> topics;
  Handlers handlers;
  Inbox::Sender send;

  std::mutex mutex;
  /// These are sent before the outbox.
  std::vector<std::tuple<std::string, std::string, bool>> queue;
  std::map<std::string, std::string> outbox;
  Flag has_mail;
};

namespace {

using namespace std::chrono_literals;

constexpr int keep_alive_seconds = 30;

struct Mosquitto {
  SharedLibrary library{"libmosquitto.so.1", "libmosquitto1"};
  SEGBRIDGE_IMPORT(library, mosquitto_lib_init);
  SEGBRIDGE_IMPORT(library, mosquitto_new);
  SEGBRIDGE_IMPORT(library, mosquitto_destroy);
  SEGBRIDGE_IMPORT(library, mosquitto_username_pw_set);
  SEGBRIDGE_IMPORT(library, mosquitto_tls_set);
  SEGBRIDGE_IMPORT(library, mosquitto_will_set);
  SEGBRIDGE_IMPORT(library, mosquitto_connect_callback_set);
  SEGBRIDGE_IMPORT(library, mosquitto_message_callback_set);
  SEGBRIDGE_IMPORT(library, mosquitto_log_callback_set);
  SEGBRIDGE_IMPORT(library, mosquitto_connect);
  SEGBRIDGE_IMPORT(library, mosquitto_disconnect);
  SEGBRIDGE_IMPORT(library, mosquitto_subscribe);
  SEGBRIDGE_IMPORT(library, mosquitto_publish);
  SEGBRIDGE_IMPORT(library, mosquitto_socket);
  SEGBRIDGE_IMPORT(library, mosquitto_want_write);
  SEGBRIDGE_IMPORT(library, mosquitto_loop);
  SEGBRIDGE_IMPORT(library, mosquitto_strerror);
  SEGBRIDGE_IMPORT(library, mosquitto_connack_string);
  int initialised = mosquitto_lib_init();
};

const Mosquitto& api() {
  static const Mosquitto loaded;
  return loaded;
}

const char* or_null(const std::string& text) { return text.empty() ? nullptr : text.c_str(); }

/// One connection, from the name look-up until it breaks. No state carries over to the next one.
class Attempt {
 public:
  explicit Attempt(const std::shared_ptr<MqttClient::Shared>& shared)
      : shared_(shared),
        client_(api().mosquitto_new(("segbridge-" + shared->settings.id).c_str(), true, this),
                api().mosquitto_destroy) {}

  /// Runs the connection until the thread is told to stop. Throws with the cause if the connection
  /// fails.
  void run(const Flag& stop) {
    connect();
    const auto deadline =
        std::chrono::steady_clock::now() + std::chrono::seconds(keep_alive_seconds);
    while (!stop.wait()) {
      if (!connected_ && std::chrono::steady_clock::now() > deadline)
        throw std::runtime_error("it does not answer");
      // The wish to write counts only once connected. During a TLS handshake, libmosquitto 2.0.21
      // asks to write all the time, though it is waiting to read.
      const bool writing = connected_ && api().mosquitto_want_write(client_.get());
      const bool sending = connected_ && !writing;
      std::array<pollfd, 3> waits = {{{api().mosquitto_socket(client_.get()),
                                       static_cast<short>(POLLIN | (writing ? POLLOUT : 0)), 0},
                                      {stop.descriptor(), POLLIN, 0},
                                      {sending ? shared_->has_mail.descriptor() : -1, POLLIN, 0}}};
      poll(waits.data(), waits.size(), connected_ ? keep_alive_seconds * 1000 / 3 : 100);
      if (sending) send_mail();
      check(api().mosquitto_loop(client_.get(), 0, 1));
    }
    // The broker sends no will after a clean disconnect, so the client publishes `offline` itself.
    if (connected_) publish(shared_->status_topic, "offline");
    api().mosquitto_disconnect(client_.get());
  }

  bool was_connected() const { return connected_; }

 private:
  void check(int result) const {
    if (result == MOSQ_ERR_SUCCESS) return;
    if (!detail_.empty()) throw std::runtime_error(detail_);
    // libmosquitto describes these two errors as a lost connection, even if there never was one.
    if (!connected_ && result == MOSQ_ERR_KEEPALIVE) throw std::runtime_error("it does not answer");
    if (!connected_ && result == MOSQ_ERR_CONN_LOST)
      throw std::runtime_error("it hung up without an answer; check 'port' and 'tls'");
    throw std::runtime_error(result == MOSQ_ERR_ERRNO ? std::generic_category().message(errno)
                                                      : api().mosquitto_strerror(result));
  }

  void connect() {
    const MqttSettings& settings = shared_->settings;
    mosquitto* const client = client_.get();
    check(client == nullptr ? MOSQ_ERR_NOMEM : MOSQ_ERR_SUCCESS);
    api().mosquitto_connect_callback_set(client, [](mosquitto*, void* self, int code) {
      static_cast<Attempt*>(self)->on_connect(code);
    });
    api().mosquitto_message_callback_set(
        client, [](mosquitto*, void* self, const mosquitto_message* message) {
          static_cast<Attempt*>(self)->on_message(*message);
        });
    // Only libmosquitto's log says why a certificate was refused.
    api().mosquitto_log_callback_set(client,
                                     [](mosquitto*, void* self, int level, const char* text) {
                                       std::string& detail = static_cast<Attempt*>(self)->detail_;
                                       if (level == MOSQ_LOG_ERR && detail.empty()) detail = text;
                                     });
    check(api().mosquitto_username_pw_set(client, or_null(settings.username),
                                          or_null(settings.password)));
    if (settings.tls) {
      // Without a callback, OpenSSL would ask the terminal for a key's pass phrase.
      check(api().mosquitto_tls_set(client, or_null(settings.ca_file),
                                    settings.ca_file.empty() ? "/etc/ssl/certs" : nullptr,
                                    or_null(settings.cert_file), or_null(settings.key_file),
                                    [](char*, int, int, void*) { return 0; }));
    }
    constexpr std::string_view will = "offline";
    check(api().mosquitto_will_set(client, shared_->status_topic.c_str(), will.size(), will.data(),
                                   1, true));
    check(
        api().mosquitto_connect(client, settings.host.c_str(), settings.port, keep_alive_seconds));
  }

  void on_connect(int code) {
    connected_ = code == 0;
    if (!connected_) {
      detail_ = api().mosquitto_connack_string(code);
      return;
    }
    for (const std::string& topic : shared_->topics)
      api().mosquitto_subscribe(client_.get(), nullptr, topic.c_str(), 0);
    publish(shared_->status_topic, "online");
    shared_->send(shared_->handlers.connected);
  }

  void on_message(const mosquitto_message& message) {
    const auto size = std::min(static_cast<std::size_t>(message.payloadlen), longest_request + 1);
    shared_->send(
        [shared = shared_.get(), topic = std::string(message.topic), retained = message.retain,
         payload = size == 0 ? "" : std::string(static_cast<const char*>(message.payload), size)] {
          shared->handlers.message(topic, payload, retained);
        });
  }

  void publish(const std::string& topic, const std::string& payload, bool retain = true) {
    api().mosquitto_publish(client_.get(), nullptr, topic.c_str(), static_cast<int>(payload.size()),
                            payload.data(), 0, retain);
  }

  void send_mail() {
    decltype(shared_->queue) queue;
    decltype(shared_->outbox) mail;
    {
      const std::lock_guard lock(shared_->mutex);
      shared_->has_mail.lower();
      queue.swap(shared_->queue);
      mail.swap(shared_->outbox);
    }
    for (const auto& [topic, payload, retain] : queue) publish(topic, payload, retain);
    for (const auto& [topic, payload] : mail) publish(topic, payload);
  }

  std::shared_ptr<MqttClient::Shared> shared_;
  std::string detail_;
  bool connected_ = false;
  std::unique_ptr<mosquitto, void (*)(mosquitto*)> client_;
};

void stay_connected(const std::shared_ptr<MqttClient::Shared>& shared, const Flag& stop) {
  constexpr std::chrono::milliseconds first_pause = 500ms;
  for (auto pause = first_pause;; pause = std::min<std::chrono::milliseconds>(2 * pause, 15s)) {
    Attempt attempt(shared);
    try {
      return attempt.run(stop);
    } catch (const std::exception& error) {
      // The actions' messages are dropped. They were meant for now, and must not go out at some
      // later time when the broker is back.
      if (const std::lock_guard lock(shared->mutex); !shared->queue.empty()) shared->queue.clear();
      shared->send(
          [lost = shared->handlers.lost, cause = std::string(error.what())] { lost(cause); });
    }
    if (attempt.was_connected()) pause = first_pause;
    if (stop.wait(pause)) return;
  }
}

}  // namespace

MqttClient::MqttClient(Loop& loop, const MqttSettings& settings, const std::string& status_topic,
                       const std::vector<std::string>& topics, Handlers handlers)
    : shared_(new Shared{settings, status_topic, topics, std::move(handlers)}),
      next_start_(loop),
      inbox_(loop) {
  api();
  shared_->send = inbox_.sender();
  next_start_.after({}, [this] { start(); });
}

void MqttClient::start() {
  // A new client waits for the one that a reload replaced, so that the old one's `offline` does not
  // come after the new one's `online`.
  static std::shared_future<void> last_client;
  try {
    worker_.emplace([shared = shared_, earlier = last_client](const Flag& stop) {
      if (earlier.valid()) earlier.wait_for(1s);
      if (!stop.wait()) stay_connected(shared, stop);
    });
    last_client = worker_->ended();
  } catch (const std::runtime_error& error) {
    next_start_.after(1s, [this] { start(); });
    shared_->handlers.lost(error.what());
  }
}

void MqttClient::require_library() { api(); }

bool MqttClient::send(const std::string& topic, const std::string& payload, bool retain) {
  constexpr std::size_t most_waiting = 1024;
  const std::lock_guard lock(shared_->mutex);
  if (shared_->queue.size() == most_waiting) return false;
  shared_->queue.emplace_back(topic, payload, retain);
  shared_->has_mail.raise();
  return true;
}

void MqttClient::publish(const std::string& topic, const std::string& payload) {
  const std::lock_guard lock(shared_->mutex);
  shared_->outbox[topic] = payload;
  shared_->has_mail.raise();
}

}  // namespace segbridge
