// What both libgpiod back ends use to own its objects and check its results.
#pragma once

#include <cerrno>
#include <memory>
#include <system_error>

#include "renderer/text/text.hpp"

namespace segbridge {

constexpr const char* gpio_consumer = "segbridge";

template <typename Object>
using GpiodHandle = std::unique_ptr<Object, void (*)(Object*)>;

inline int check_gpiod(int result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
  return result;
}

template <typename Object>
GpiodHandle<Object> own(Object* object, void (*release)(Object*)) {
  check_gpiod(object == nullptr ? -1 : 0);
  return {object, release};
}

}  // namespace segbridge
