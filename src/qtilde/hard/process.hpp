#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/core/run_info.hpp"
#include "qtilde/core/tally.hpp"
#include "qtilde/hard/parameters.hpp"
#include "qtilde/shower/emission.hpp"

namespace qtilde {

/// The exact real emission R and the shower's first emission C at one point.
struct RealAndShower {
  double real = 0;
  double shower = 0;
};

/// Whether the shower reaches a point.
enum class Zone : std::uint8_t { jet, dead };

/// Where a mode has H events, their weight is max(R − C, `least_hard_weight`).
constexpr bool has_hard_events(Matching matching, Zone zone) {
  return matching != Matching::lo && (matching != Matching::mec || zone == Zone::dead);
}
constexpr double least_hard_weight(Matching matching) {
  return matching == Matching::mcatnlo ? -std::numeric_limits<double>::infinity() : 0;
}

/// min(1, R/C), with which the modes without negative weights keep an emission of the shower.
inline double veto_probability(RealAndShower terms) {
  return terms.shower > 0 ? std::clamp(terms.real / terms.shower, 0.0, 1.0) : 0;
}

constexpr bool has_nlo_rate(Matching matching) {
  return matching == Matching::mcatnlo || matching == Matching::positive;
}

/// Factors on the run's renormalisation and factorisation scales.
struct ScaleFactors {
  double mur = 1;
  double muf = 1;
};

/// The variations of the scales by 2: μR alone, or the seven-point set without its centre.
std::vector<ScaleFactors> scale_variations(Process process);
WeightGroup scale_weight_group(Process process);

/// Total cross-sections in pb.
struct CrossSections {
  Estimate lo;
  Estimate nlo;
};

/// Makes unweighted hard events: S events with Born kinematics, and H events with one more parton.
class HardProcess : public EmissionFilter {
 public:
  /// Fills an empty event, with a weight for each variation that was asked for at set-up.
  virtual void generate(Event& event, Random& random, Tally& tally) const = 0;

  /// Whether this is an S event.
  virtual bool is_born(const Event& hard) const = 0;

  /// Gives a showered S event the angular distribution of R, which H events subtract with.
  virtual void orient(const Event& hard, const Emission& hardest, Event& showered,
                      Random& random) const = 0;

  const RunInfo& info() const { return info_; }

 protected:
  RunInfo info_;
};

}  // namespace qtilde
