// What a simulation tells those who make a timeline or an animation of it.
#pragma once

#include "bridge/service/service.hpp"

namespace segbridge {

struct SimulatedTime {
  Millis wall;     ///< The time of day on the machine's clock.
  Millis elapsed;  ///< The true time since the start.
};

struct Happening {
  enum class Kind { step, check, reply, beep, run, publish, call, problem, solved, log };

  SimulatedTime time;
  Kind kind;
  /// A step's text, a reply's JSON, or a line that starts with its kind, such as `beep 80,40,80`.
  std::string text;
  /// Whether it is of a sort that has come often of late, and so may be folded away.
  bool is_dull = false;
};

constexpr NameTable<Happening::Kind> happening_names = {
    {Happening::Kind::step, "step"},     {Happening::Kind::check, "check"},
    {Happening::Kind::reply, "reply"},   {Happening::Kind::beep, "beep"},
    {Happening::Kind::run, "run"},       {Happening::Kind::publish, "publish"},
    {Happening::Kind::call, "call"},     {Happening::Kind::problem, "problem"},
    {Happening::Kind::solved, "solved"}, {Happening::Kind::log, "log"}};

class Audience {
 public:
  virtual ~Audience() = default;

  /// The glass has changed, or the service has started or reloaded.
  virtual void see_glass(SimulatedTime time, const Service& service) = 0;
  /// The glass has lost its power. It is dark until the next see_glass().
  virtual void see_darkness(SimulatedTime /*time*/) {}
  virtual void see(const Happening& happening) = 0;
};

}  // namespace segbridge
