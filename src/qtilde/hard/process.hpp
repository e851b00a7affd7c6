#pragma once

#include <cstdint>
#include <string>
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

/// The weight of H events.
inline double hard_weight(Matching matching, Zone zone, RealAndShower terms) {
  const double difference = terms.real - terms.shower;
  switch (matching) {
    case Matching::mcatnlo:
      return difference;
    case Matching::positive:
      return std::max(difference, 0.0);
    case Matching::mec:
      return zone == Zone::dead ? std::max(difference, 0.0) : 0;
    case Matching::lo:
      break;
  }
  return 0;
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
