// The service's counts in Prometheus's text format.
#pragma once

#include <string>

#include "bridge/service/service.hpp"

namespace segbridge {

std::string metrics(Service& service);

}  // namespace segbridge
