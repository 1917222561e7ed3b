// Judges a scenario's checks against the running service.
#pragma once

#include "bridge/service/service.hpp"
#include "tools/workshop/scenario/deeds.hpp"

namespace segbridge {

/// Returns what was expected and what was found, or an empty text if the check holds.
std::string judge(const CheckStep& check, Service& service, Deeds& deeds);

}  // namespace segbridge
