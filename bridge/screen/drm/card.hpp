// A DRM device that has CRTCs, and owning handles for libdrm's objects.
#pragma once

#include <xf86drm.h>
#include <xf86drmMode.h>

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "renderer/file/descriptor.hpp"

namespace segbridge {

template <typename Object>
using DrmHandle = std::unique_ptr<Object, void (*)(Object*)>;

class Card {
 public:
  /// `name` is a path, `card1`, `1`, a driver such as `vkms`, or empty for any. Of several that
  /// fit, one with something connected comes first. Whoever opens an idle card becomes its master,
  /// which would lock a compositor out, so that is dropped.
  static Card find(const std::string& name);
  explicit Card(const std::string& path);

  int descriptor() const { return device_.get(); }
  const std::string& path() const { return path_; }
  std::string driver() const;
  /// In the order that planes and vblank events count them.
  const std::vector<std::uint32_t>& crtcs() const { return crtcs_; }
  /// The first one, or null.
  DrmHandle<drmModeConnector> connected_output() const;

  DrmHandle<drmModeCrtc> crtc(std::uint32_t id) const;
  std::map<std::string, std::uint64_t> properties(std::uint32_t object);

 private:
  std::string path_;
  Descriptor device_;
  std::vector<std::uint32_t> crtcs_, connectors_;
  std::map<std::uint32_t, std::string> property_names_;
};

}  // namespace segbridge
