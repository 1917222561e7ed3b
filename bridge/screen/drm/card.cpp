#include "bridge/screen/drm/card.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <filesystem>
#include <optional>

#include "bridge/os/devices.hpp"
#include "bridge/screen/drm/drm.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {

Card::Card(const std::string& path)
    : path_(path), device_(open(path.c_str(), O_RDWR | O_CLOEXEC | O_NONBLOCK)) {
  if (!device_) throw std::runtime_error(explain_open_failure(path, errno, "video"));
  drmDropMaster(descriptor());
  const DrmHandle<drmModeRes> resources(drmModeGetResources(descriptor()), drmModeFreeResources);
  if (!resources || resources->count_crtcs == 0)
    throw std::runtime_error(path + " drives no display");
  crtcs_.assign(resources->crtcs, resources->crtcs + resources->count_crtcs);
  connectors_.assign(resources->connectors, resources->connectors + resources->count_connectors);
}

Card Card::find(const std::string& name) {
  const std::string path = name.find('/') != std::string::npos
                               ? name
                               : (parse_integer(name) ? "/dev/dri/card" : "/dev/dri/") + name;
  if (!name.empty() && std::filesystem::exists(path)) return Card(path);
  std::vector<std::string> others;
  std::optional<Card> unconnected;
  for (const std::string& candidate : paths_in("/dev/dri", "card")) {
    try {
      Card card(candidate);
      others.push_back(candidate + " is " + card.driver());
      if (!name.empty() && card.driver() != name) continue;
      if (card.connected_output()) return card;
      if (!unconnected) unconnected.emplace(std::move(card));
    } catch (const std::exception& error) {
      others.emplace_back(error.what());
    }
  }
  if (unconnected) return std::move(*unconnected);
  throw std::runtime_error(
      "there is no DRM display" + (name.empty() ? "" : " " + quote(name)) + ": " +
      (others.empty() ? "/dev/dri has no card; 'sudo modprobe vkms' adds a virtual one"
                      : join(others, "; ")));
}

DrmHandle<drmModeConnector> Card::connected_output() const {
  for (const std::uint32_t id : connectors_) {
    DrmHandle<drmModeConnector> connector(drmModeGetConnector(descriptor(), id),
                                          drmModeFreeConnector);
    if (connector && connector->connection == DRM_MODE_CONNECTED) return connector;
  }
  return {nullptr, drmModeFreeConnector};
}

std::string Card::driver() const {
  const DrmHandle<drmVersion> version(drmGetVersion(descriptor()), drmFreeVersion);
  return version ? version->name : "";
}

DrmHandle<drmModeCrtc> Card::crtc(std::uint32_t id) const {
  DrmHandle<drmModeCrtc> found(drmModeGetCrtc(descriptor(), id), drmModeFreeCrtc);
  if (!found) throw_errno(fmt::format("cannot read CRTC {} of {}", id, path_));
  return found;
}

std::map<std::string, std::uint64_t> Card::properties(std::uint32_t object) {
  const DrmHandle<drmModeObjectProperties> list(
      drmModeObjectGetProperties(descriptor(), object, DRM_MODE_OBJECT_ANY),
      drmModeFreeObjectProperties);
  std::map<std::string, std::uint64_t> values;
  for (std::uint32_t i = 0; list && i < list->count_props; ++i) {
    std::string& name = property_names_[list->props[i]];
    if (name.empty()) {
      const DrmHandle<drmModePropertyRes> property(drmModeGetProperty(descriptor(), list->props[i]),
                                                   drmModeFreeProperty);
      if (property) name = property->name;
    }
    values[name] = list->prop_values[i];
  }
  return values;
}

std::vector<std::string> list_drm() {
  std::vector<std::string> lines;
  for (const std::string& path : paths_in("/dev/dri", "card")) {
    try {
      const Card card(path);
      for (const std::uint32_t id : card.crtcs()) {
        const auto crtc = card.crtc(id);
        lines.push_back(fmt::format(
            "--drm {} --crtc {}  ({}) {}", path, id, card.driver(),
            crtc->mode_valid != 0 ? fmt::format("{}x{}", crtc->mode.hdisplay, crtc->mode.vdisplay)
                                  : "off"));
      }
    } catch (const std::exception& error) {
      lines.emplace_back(error.what());
    }
  }
  return lines;
}

}  // namespace segbridge
