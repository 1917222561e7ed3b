// The state file on the disk.
#include <fcntl.h>

#include <csignal>

#include "bridge/daemon/state_format.hpp"
#include "bridge/daemon/state_store.hpp"
#include "bridge/os/devices.hpp"
#include "bridge/os/worker.hpp"
#include "bridge/source/polled_file.hpp"
#include "renderer/file/output_file.hpp"

namespace segbridge {
namespace {

namespace fs = std::filesystem;

/// The limit for reading is above the 64 MiB for writing, as a file from release 0.3.0 may be
/// larger.
constexpr std::size_t longest_state_read = 256U << 20U;

/// Writes the file, and returns the cause of a failure or an empty text. The folder is synced too,
/// so that the rename survives a power cut.
std::string write_state(const fs::path& path, const SavedState& state) {
  try {
    const std::string text = state_text(state);
    // A file that the next start would refuse must not replace a good one.
    blaming("the state would not read back", [&] { parse_state(text); });
    write_file(path, text);
  } catch (const std::exception& error) {
    return error.what();
  }
  fsync(Descriptor(open(path.parent_path().c_str(), O_RDONLY | O_CLOEXEC)).get());
  return {};
}

fs::path without_links(const fs::path& path) {
  std::error_code error;
  fs::path real = fs::weakly_canonical(fs::absolute(path), error);
  return error ? fs::absolute(path) : real;
}

class StateFile : public StateStore {
 public:
  StateFile(Loop& loop, const fs::path& path)
      : path_(without_links(path)), from_writer_(loop), refusal_(loop) {}

  Loaded load() override {
    Loaded loaded{.what = "state file " + quote(path_.string(), 250)};
    const auto leave_alone = [&](const std::string& cause) {
      loaded.why = cause + ", so it is left alone, and nothing is remembered";
      loaded.is_usable = false;
      return loaded;
    };
    if (!claim()) return leave_alone("another segbridge uses it");
    remove_drafts();
    std::error_code error;
    if (!fs::exists(path_, error) && !error) return loaded;
    if (!fs::is_regular_file(path_, error) || access(path_.c_str(), R_OK) != 0)
      return leave_alone("it is no file that can be read");
    std::string text;
    try {
      text = read_polled_file(path_, longest_state_read);
      // An editor may have saved the file in another encoding. A file that starts with a zero byte
      // is not decoded, so that parse_state() can recognise it as damaged.
      if (!text.starts_with('{') && !text.starts_with('\0')) text = decode_payload(text);
    } catch (const InputError&) {
      return leave_alone("it is no state file");
    }
    try {
      loaded.state = parse_state(text);
    } catch (const ForeignState& foreign) {
      return leave_alone(foreign.what());
    } catch (const InputError& damage) {
      const std::string cause = std::string("it cannot be used (") + damage.what() + ")";
      std::string aside = path_.string() + ".damaged";
      for (int number = 2; fs::exists(aside, error); ++number)
        aside = path_.string() + ".damaged" + std::to_string(number);
      if (rename(path_.c_str(), aside.c_str()) != 0) return leave_alone(cause);
      loaded.why = cause + ", and is kept as " + aside;
    }
    return loaded;
  }

  void save(SavedState state, std::function<void(const std::string&)> ended) override {
    try {
      if (!folder_ && !claim()) throw std::runtime_error("another segbridge uses it");
      writer_.emplace([path = path_, state = std::move(state), ended,
                       send = from_writer_.sender()](const Flag& /*stop*/) {
        send([ended, failure = write_state(path, state)] { ended(failure); });
      });
    } catch (const std::runtime_error& error) {
      refusal_.after({}, [ended, failure = std::string(error.what())] { ended(failure); });
    }
  }

  std::string save_at_once(const SavedState& state) override {
    if (writer_) writer_->ended().wait();
    return folder_ || claim() ? write_state(path_, state) : "another segbridge uses it";
  }

 private:
  /// Locks the file for this process, and returns false if another service has locked it. Each
  /// write replaces the file, so the lock is on the folder, at an offset that is a hash of the
  /// file's name.
  bool claim() {
    Descriptor folder(open(path_.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    std::uint32_t place = 0;
    for (const unsigned char byte : path_.filename().string()) place = place * 257 + byte;
    // A folder can take only shared locks, which do not exclude each other. So this takes its own
    // lock first, and then asks whether anyone else holds one.
    struct flock lock = {.l_type = F_RDLCK, .l_whence = SEEK_SET, .l_start = place, .l_len = 1};
    if (fcntl(folder.get(), F_OFD_SETLK, &lock) != 0) return true;
    lock.l_type = F_WRLCK;
    if (fcntl(folder.get(), F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK) return false;
    folder_ = std::move(folder);
    return true;
  }

  /// Removes the temporary files of processes that were killed while they wrote. Such a file has
  /// the process's id in its name.
  void remove_drafts() const {
    constexpr std::string_view start = ".segbridge-";
    for (const fs::path draft : paths_in(path_.parent_path(), start)) {
      const std::string rest = draft.filename().string().substr(start.size());
      const auto process = parse_integer(rest.substr(0, rest.find('-'))).value_or(0);
      if (process > 0 && rest.ends_with(".tmp") && kill(static_cast<pid_t>(process), 0) != 0 &&
          errno == ESRCH)
        unlink(draft.c_str());
    }
  }

  fs::path path_;
  /// Keeping the folder open holds the lock, until the process ends at the latest.
  Descriptor folder_;
  std::optional<Worker> writer_;
  Inbox from_writer_;
  Timer refusal_;
};

}  // namespace

std::unique_ptr<StateStore> state_file(Loop& loop, const fs::path& path) {
  return std::make_unique<StateFile>(loop, path);
}

}  // namespace segbridge
