// The settings gun.* (docs/processes.md#the-particle-gun).
#pragma once

#include "qtilde/hard/parameters.hpp"
#include "qtilde/settings/declaring/declarations.hpp"

namespace qtilde::gun {

struct GunParameters {
  int particle = 211;
  Limits momentum{10, 10};
  Limits theta{0, 180};  ///< in degrees, as is `phi`
  Limits phi{0, 360};
  std::int8_t helicity = 0;
  bool shower = true;
};

void declare_gun(Declarations& add, HardParameters& hard);

}  // namespace qtilde::gun
