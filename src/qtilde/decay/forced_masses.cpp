// The part of DecayModes that draws the masses in a forced decay (docs/samples.md#line-shapes).
#include <algorithm>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/decay/decay_modes.hpp"

namespace qtilde {
namespace {

/// What a product may weigh. A sharp one has no shape.
struct MassRange {
  const LineShape* shape = nullptr;
  double low = 0;
  double high = 0;
};

/// Draws the products one after another, each in the room that the others have left. Returns the
/// weight that makes their order immaterial.
double try_masses(std::span<const MassRange> ranges, double spare, DecayProducts& products,
                  Random& random) {
  double weight = 1;
  for (std::size_t k = 0; k < ranges.size(); ++k) {
    const auto [shape, low, high] = ranges[k];
    products.mass[k] = low;
    if (shape == nullptr) continue;
    const LineShape::Trial trial = shape->trial(low, std::min(high, low + spare), random);
    products.mass[k] = trial.mass;
    spare = std::max(0.0, spare - (trial.mass - low));
    weight *= trial.weight;
  }
  return weight;
}

}  // namespace

// A product's own forced channel is drawn before its mass, so that each keeps its fraction wherever
// its threshold lies.
void DecayModes::draw_forced_masses(const DecayMode& mode, double mass, DecayProducts& products,
                                    Random& random) const {
  constexpr double above_threshold = 1e-6;  // in GeV
  double spare = mass - mode.threshold;
  // A tau's sampler has it in its rate.
  bool has_birth_factor = mode.size == 2 && mode.model != DecayModel::tau_hadrons;
  std::array<MassRange, DecayChannel::max_products> ranges;
  for (std::size_t k = 0; k < mode.size; ++k) {
    const ModeProduct& product = mode.products[k];
    ranges[k].low = product.min_mass;
    products.mode[k] = nullptr;
    if (!product.broad) continue;
    const Sidebands& usual = sidebands_[static_cast<std::size_t>(product.rule)];
    has_birth_factor = has_birth_factor && usual.has_birth_factor;
    ranges[k] = {&usual.shape, product.min_mass, usual.high};
    if (!product.decays || !rule(product.rule).is_forced) continue;
    const double most = std::min(usual.high, product.min_mass + spare);
    const DecayMode& own = draw(product.rule, most - above_threshold, random);
    products.mode[k] = &own;
    ranges[k].shape = own.line_shape;
    ranges[k].low = std::max(product.min_mass, own.threshold + above_threshold);
    spare = std::max(0.0, spare - (ranges[k].low - product.min_mass));
  }

  // The decay's own phase space and barrier.
  const auto birth_factor = [&](double first, double second) {
    constexpr double radius = 1;  // in GeV⁻¹, as in EvtGen
    if (!has_birth_factor) return 1.0;
    return threshold_factor(decay_momentum(mass, first, second), mode.orbital, radius);
  };
  const std::span used = std::span(ranges).first(mode.size);
  double bound = birth_factor(ranges[0].low, ranges[1].low);
  for (const auto& [shape, low, high] : used) {
    if (shape != nullptr) bound *= shape->most_weight(low, std::min(high, low + spare));
  }
  // Every trial fits, so the last will do in a sliver of phase space.
  constexpr int max_trials = 10'000;
  for (int trial = 0; trial < max_trials; ++trial) {
    const double weight = try_masses(used, spare, products, random);
    if (weight * birth_factor(products.mass[0], products.mass[1]) >= bound * random.flat()) return;
  }
}

}  // namespace qtilde
