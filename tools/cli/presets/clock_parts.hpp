// What the presets of the clock and of the alarm clock share.
#pragma once

#include "tools/cli/presets/parts.hpp"
#include "tools/cli/presets/presets.hpp"

namespace segbridge {

/// The first field that holds the time with separators, or else the first that holds it at all. It
/// is null if none does.
const Field* time_field(const Layout& layout, TimeStyle style);
/// The preset's style, or 12 hours if the user did not choose and the glass cannot show 23:00.
TimeStyle style_for(const Layout& layout, const ClockPreset& clock);

/// The keys of a binding that shows the time.
Entries time_keys(TimeStyle style);
/// Binds the icons AM and PM, if the style and the glass have them.
Entries half_day_icons(const Layout& layout, TimeStyle style);

}  // namespace segbridge
