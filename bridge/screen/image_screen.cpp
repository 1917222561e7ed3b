// A PNG file, read again when it changes. A thread reads it, as a large file or a pipe can be slow.
#include <fcntl.h>

#include <utility>

#include "bridge/os/file_watch.hpp"
#include "bridge/os/worker.hpp"
#include "bridge/screen/screen.hpp"
#include "renderer/graphics/png_reader.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

struct Loaded {
  GreyPicture picture;
  std::exception_ptr failure;
  bool last = false;  ///< Whether no picture will follow, as this one came through a pipe.
};

/// Reads the picture. If the path is a pipe, the wait for its first bytes can be called off by a
/// reload.
GreyPicture read_picture(const std::filesystem::path& path) {
  std::error_code absent;
  if (!std::filesystem::is_fifo(path, absent)) return read_png(path);
  const Descriptor pipe(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  if (!pipe) return read_png(path);
  Worker::await_input(pipe.get());
  fcntl(pipe.get(), F_SETFL, 0);
  return read_png(fdopen(fcntl(pipe.get(), F_DUPFD_CLOEXEC, 0), "rb"), path);
}

/// Reads the file whenever it has changed and a picture is `wanted`.
void follow_image(const std::filesystem::path& path, const Flag& wanted, const Flag& stop,
                  const std::function<void(std::shared_ptr<Loaded>)>& deliver) {
  std::optional<FileStamp> seen;
  do {
    const FileStamp stamp = stamp_of(path);
    if (stamp == seen || !wanted.wait()) continue;
    const bool first = !std::exchange(seen, stamp);
    auto loaded = std::make_shared<Loaded>();
    try {
      loaded->picture = read_picture(path);
    } catch (const std::exception&) {
      // The file may have been caught half written, so the failure counts only if the file then
      // stays unchanged. A failure of the first read counts at once.
      if (!first && (stop.wait(100ms) || stamp_of(path) != stamp)) continue;
      loaded->failure = std::current_exception();
    }
    std::error_code absent;
    loaded->last = std::filesystem::is_other(path, absent);
    wanted.lower();
    deliver(std::move(loaded));
  } while (!stop.wait(100ms));
}

class ImageScreen : public Screen {
 public:
  ImageScreen(Loop& loop, const std::string& path) : inbox_(loop) {
    wanted_->raise();
    const auto deliver = [this, send = inbox_.sender()](std::shared_ptr<Loaded> loaded) {
      send([this, loaded = std::move(loaded)] {
        loaded_ = loaded;
        if (ready_) std::exchange(ready_, nullptr)();
      });
    };
    worker_.emplace([path, wanted = wanted_, deliver](const Flag& stop) {
      follow_image(path, *wanted, stop, deliver);
    });
  }

  bool look(const Viewer& viewer) override {
    const std::shared_ptr<Loaded> loaded = std::move(loaded_);
    if (!loaded) return true;
    if (loaded->failure) std::rethrow_exception(loaded->failure);
    viewer(loaded->picture.view());
    if (!loaded->last) wanted_->raise();
    return !loaded->last;
  }

  void await(Callback callback) override {
    if (loaded_) return callback();
    ready_ = std::move(callback);
  }

 private:
  std::shared_ptr<Flag> wanted_ = std::make_shared<Flag>();
  std::shared_ptr<Loaded> loaded_;
  Callback ready_;
  Inbox inbox_;
  std::optional<Worker> worker_;
};

}  // namespace

std::unique_ptr<Screen> open_image(Loop& loop, const MirrorSpec& spec) {
  return std::make_unique<ImageScreen>(loop, spec.what == "-" ? "/dev/stdin" : spec.what);
}

}  // namespace segbridge
