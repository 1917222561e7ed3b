#include "tools/workshop/scenario/configurations.hpp"

#include <algorithm>

namespace segbridge {

Yaml Configurations::document_of(const Yaml& value) {
  if (value.is_map()) return value.about("");
  const std::string path = value.path("a configuration's file");
  return value.blaming([&] { return Yaml::load(path); });
}

std::filesystem::path Configurations::note_folder(const Yaml& document) {
  std::filesystem::path folder =
      std::filesystem::absolute(document.folder() / "x").lexically_normal().parent_path();
  if (const std::string start = folder.string() + "/";
      start != "//" && std::ranges::count(folders_, start) == 0)
    folders_.push_back(start);
  // Inner folders sort first, as they must be removed from a path before the folders that hold
  // them.
  std::ranges::sort(folders_, std::greater());
  return folder;
}

Configuration Configurations::read(const Yaml& document) {
  const std::string place = to_string(document.place());
  if (read_.contains(place)) return read_.at(place);
  const std::filesystem::path folder = note_folder(document);
  const auto config = std::make_shared<Config>(read_config(document, settled));
  if (config->time_zone.empty()) config->time_zone = time_zone;
  if (config->buzzer) config->buzzer = LineSpec{};
  // A reload cannot add a backlight, or take one away.
  settled.has_backlight = config->layout.has_backlight;
  return read_[place] = {config, std::make_shared<const Renderer>(config->layout), folder};
}

}  // namespace segbridge
