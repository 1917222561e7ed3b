// The settings that the chip's functions take.
#pragma once

namespace segbridge {

enum class Bias { half, third };
enum class ClockSource { rc, crystal, external };
enum class Pitch { khz2, khz4 };
/// The time base's frequency. The watchdog times out after four of its periods.
enum class Rate { hz1, hz2, hz4, hz8, hz16, hz32, hz64, hz128 };

}  // namespace segbridge
