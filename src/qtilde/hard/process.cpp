#include "qtilde/hard/process.hpp"

#include <fmt/format.h>

namespace qtilde {

std::vector<ScaleFactors> scale_variations(Process process) {
  if (process == Process::ee) return {{0.5, 1}, {2, 1}};
  return {{0.5, 0.5}, {0.5, 1}, {1, 0.5}, {1, 2}, {2, 1}, {2, 2}};
}

WeightGroup scale_weight_group(Process process) {
  WeightGroup group;
  group.name = "scales";
  for (const auto [mur, muf] : scale_variations(process)) {
    group.weights.push_back(fmt::format("MUR={}__MUF={}", mur, muf));
  }
  return group;
}

}  // namespace qtilde
