// The job of showing Home Assistant's entities, one in each field.
#pragma once

#include "tools/commands/setup/job.hpp"

namespace segbridge {

/// Asks for the token, tries it once on the Home Assistant at `url`, and asks for the entities.
Job entities_job(const Interview& interview, const Layout& layout, const std::string& url);

}  // namespace segbridge
