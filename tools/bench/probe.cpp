// Prints one of the benchmark's measurements as JSON.
#include <cstdio>
#include <map>

#include "tools/bench/probes.hpp"

int main(int argc, char** argv) {
  using namespace segbridge;
  try {
    const std::map<std::string, Report (*)()> probes = {
        {"update", measure_update},         {"latency", measure_latency},
        {"history", measure_history},       {"expressions", measure_expressions},
        {"mirror", measure_mirror},         {"gpio", toggle_gpio},
        {"entity", measure_entity_latency}, {"scrolling", measure_scrolling}};
    std::puts(probes.at(argc > 1 ? argv[1] : "")().json().c_str());
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
  }
}
