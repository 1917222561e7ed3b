#include "tools/commands/setup/new_files.hpp"

#include <fmt/core.h>
#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fstream>
#include <iterator>
#include <list>
#include <optional>

#include "renderer/file/yaml.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

namespace fs = std::filesystem;

std::optional<std::string> bytes_of(const fs::path& path) {
  std::ifstream file;
  if (fs::is_regular_file(path)) file.open(path, std::ios::binary);
  if (!file.is_open()) return std::nullopt;
  return std::string(std::istreambuf_iterator<char>(file), {});
}

fs::path unused_backup_name(const fs::path& path) {
  fs::path backup = path.string() + ".old";
  for (int number = 2; fs::exists(fs::symlink_status(backup)); ++number)
    backup = fmt::format("{}.old{}", path.string(), number);
  return backup;
}

/// Returns the values that name files: that of `artwork`, and that of each field's `font`.
std::vector<Yaml> file_names_in(const Yaml& layout) {
  const auto is = [](const Yaml::Entry& entry, std::string_view key) {
    return lower_case(entry.key.text("a key")) == key && !entry.value.is_empty();
  };
  std::vector<Yaml> names;
  for (const Yaml::Entry& top : layout.entries("keys")) {
    if (is(top, "artwork")) names.push_back(top.value);
    if (!is(top, "fields")) continue;
    for (const Yaml::Entry& field : top.value.entries("fields")) {
      for (const Yaml::Entry& key : field.value.entries("keys")) {
        if (is(key, "font")) names.push_back(key.value);
      }
    }
  }
  return names;
}

/// For as long as this object lives, signals are blocked, and only their owner can read new files.
class Undisturbed {
 public:
  Undisturbed() : mask_(umask(077)) {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &signals_);
  }
  Undisturbed(const Undisturbed&) = delete;
  Undisturbed& operator=(const Undisturbed&) = delete;
  ~Undisturbed() {
    umask(mask_);
    pthread_sigmask(SIG_SETMASK, &signals_, nullptr);
  }

 private:
  mode_t mask_;
  sigset_t signals_{};
};

void make_open_folder(const fs::path& folder) {
  if (fs::exists(folder)) return;
  make_open_folder(folder.parent_path());
  if (mkdir(folder.c_str(), 0755) != 0 || chmod(folder.c_str(), 0755) != 0)
    throw_errno("cannot make " + folder.string());
}

}  // namespace

NewFiles::NewFiles(fs::path folder, bool for_service)
    : folder_(std::move(folder)), for_service_(for_service) {
  fs::path there = folder_;
  std::error_code unseen;
  while (!fs::exists(there, unseen)) there = there.parent_path();
  if (!fs::is_directory(there)) throw InputError({there.string()}, "this is not a folder");
  if (access(there.c_str(), W_OK) == 0) return;
  const char* const cause = std::strerror(errno);
  throw std::runtime_error(
      fmt::format("cannot write in {}: {}; run 'sudo segbridge setup', or give --config a file of "
                  "your own",
                  folder_.string(), cause));
}

void NewFiles::add(const fs::path& name, std::string content, bool secret) {
  const fs::path path = (folder_ / name).lexically_normal();
  const auto same = std::ranges::find(files_, path, &File::path);
  if (same != files_.end() && same->content != content)
    throw InputError({path.string()}, "two files would have this path; give --config another");
  if (same != files_.end() || bytes_of(path) == content) return;
  files_.push_back({path, std::move(content), secret});
}

std::string NewFiles::add_layout(const fs::path& layout) {
  const auto copy = [&](const fs::path& name) {
    const auto content = bytes_of(layout.parent_path() / name);
    if (content) add("layouts" / name, *content);
  };
  for (const Yaml& value : file_names_in(Yaml::load(layout))) {
    const fs::path name = fs::path(value.text("a name")).lexically_normal();
    if (name.string().starts_with("/usr/") || name.string().starts_with("/etc/")) continue;
    if (name.is_absolute() || name.string().starts_with("../"))
      value.fail("the service would not find this file; put it beside the layout, and name it so");
    copy(name);
  }
  copy(layout.filename());
  return ("layouts" / layout.filename()).string();
}

std::vector<std::string> NewFiles::replaced() const {
  std::vector<std::string> paths;
  for (const File& file : files_) {
    if (fs::exists(file.path)) paths.push_back(file.path.string());
  }
  return paths;
}

void NewFiles::prepare(const File& file, OutputFile& draft) const {
  draft.write(file.content);
  draft.prepare();
  const group* const service = for_service_ ? getgrnam("segbridge") : nullptr;
  const mode_t mode = service != nullptr ? 0640 : (file.secret ? 0600 : 0644);
  if ((service != nullptr && fchown(draft.descriptor(), geteuid(), service->gr_gid) != 0) ||
      fchmod(draft.descriptor(), mode) != 0)
    throw_errno("cannot set who may read " + file.path.string());
}

std::vector<std::string> NewFiles::save() const {
  const Undisturbed undisturbed;
  std::vector<std::string> lines;
  std::list<OutputFile> drafts;
  for (const File& file : files_) {
    make_open_folder(file.path.parent_path());
    std::string line = "Wrote " + file.path.string() + ".";
    if (fs::exists(file.path)) {
      const auto old = bytes_of(file.path);
      if (!old) throw_errno("cannot keep a copy of " + file.path.string());
      const fs::path backup = unused_backup_name(file.path);
      // The backup is treated as a secret, because the old file may hold a password.
      prepare({backup, *old, true}, drafts.emplace_back(backup));
      line += " The old one is " + backup.filename().string() + ".";
    }
    prepare(file, drafts.emplace_back(file.path));
    lines.push_back(printable(line));
  }
  for (OutputFile& draft : drafts) draft.commit();
  return lines;
}

}  // namespace segbridge
