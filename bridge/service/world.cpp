#include "bridge/service/world.hpp"

#include "bridge/os/device_watch.hpp"
#include "bridge/os/jobs.hpp"
#include "bridge/os/time_service.hpp"
#include "bridge/port/input_device.hpp"
#include "bridge/source/home_assistant/link.hpp"
#include "bridge/source/poller.hpp"

namespace segbridge {
namespace {

class RealWorld : public World {
 public:
  explicit RealWorld(Loop& loop) : loop_(loop) {}

  Handle open(const FeedSpec& feed, const Renderer& renderer, FeedSink sink,
              Millis first_pause) override {
    if (feed.is_from_home_assistant()) return home_assistant_.open(feed, std::move(sink));
    if (feed.kind->reader != nullptr)
      return std::make_shared<Poller>(loop_, feed, std::move(sink), first_pause);
    if (feed.kind->watch != nullptr)
      return feed.kind->watch(loop_, feed, renderer, std::move(sink));
    return nullptr;
  }

  void require_home_assistant() const override { WebSocket::require_libraries(); }

  void use_home_assistant(const std::optional<HomeAssistantSettings>& settings,
                          const std::function<void(const std::string&)>& report) override {
    home_assistant_.use(settings, report);
  }

  std::unique_ptr<Contact> contact(const Button& button, Contact::Handlers handlers) override {
    if (const auto* const line = std::get_if<LineSpec>(&button.contact))
      return line_contact(loop_, *line, std::move(handlers));
    if (const auto* const key = std::get_if<KeySpec>(&button.contact))
      return key_contact(loop_, input_devices_, *key, std::move(handlers));
    return nullptr;
  }

  Handle watch_devices(Callback changed) override {
    return std::make_shared<DeviceWatch>(loop_, std::move(changed));
  }

  Handle run(const RunCommand& command, std::function<void(const std::string&)> ended) override {
    const auto inbox = std::make_shared<Inbox>(loop_);
    jobs_.start(command.words, command.time_zone,
                [ended = std::move(ended), send = inbox->sender()](const std::string& failure) {
                  send([ended, failure] { ended(failure); });
                });
    return inbox;
  }

  Handle call(const HomeAssistantCall& call,
              std::function<void(const std::string&)> ended) override {
    return home_assistant_.call(call, std::move(ended));
  }

  bool awaits_time_service() const override { return segbridge::awaits_time_service(); }

 private:
  Loop& loop_;
  HomeAssistantLink home_assistant_{loop_};
  InputDevices input_devices_{loop_};
  Jobs jobs_;
};

}  // namespace

std::unique_ptr<World> real_world(Loop& loop) { return std::make_unique<RealWorld>(loop); }

}  // namespace segbridge
