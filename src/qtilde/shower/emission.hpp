// What passes between the shower and a hard process that is matched to it.
// See docs/matching.md#mcnlo.
#pragma once

#include <cstdint>
#include <optional>

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/model/splitting_functions.hpp"

namespace qtilde {

struct Veto;

/// A branching on the line of a quark of the hard process.
struct Emission {
  Index leg = no_particle;  ///< that quark, in the hard event
  Branching branching;
  Index daughter = no_particle;  ///< a final-state quark once it has emitted, in the showered event
};

/// Corrects each emission that is the hardest so far on its line.
class EmissionFilter {
 public:
  virtual ~EmissionFilter() = default;
  /// The probability to keep it.
  virtual double keep(const Event& hard, Index leg, const Branching& branching) const = 0;
  /// Whether what it removes from a quark's emissions counts at αs of the hard scale,
  /// as negative H events do, and not at the shower's own. The two agree at O(αs).
  virtual bool removes_at_hard_scale() const { return false; }
};

/// The hardest branching, where POWHEG has made it before the shower (Nason, hep-ph/0409146).
struct ForcedBranching {
  Index leg = no_particle;  ///< a quark of the hard event, or none
  Branching branching;
  std::optional<Vec4> emitted{};  ///< fixes the azimuth; in the hard event's frame
};

/// Makes the first emission in a resonance's decay.
class DecayEmissions {
 public:
  struct Plan {
    double scale;  ///< the limit on all other branchings
    ForcedBranching forced{};
  };

  virtual ~DecayEmissions() = default;
  /// Nothing if the event's own scale is to limit this decay.
  virtual std::optional<Plan> plan(const Event& hard, Index resonance, Veto& veto) const = 0;
};

/// What the event's scale limits.
enum class VetoRule : std::uint8_t {
  pt,      ///< that of every branching
  qcd_pt,  ///< that of all but photons, which a hardest QCD emission says nothing of
  /// The same, but for outgoing partons the softer daughter's energy times the angle, as in
  /// POWHEG BOX (arXiv:1002.2581).
  qcd_energy_angle,
};

/// Who pays for the masses that the outgoing partons of a hadron collision gain as jets.
enum class Recoil : std::uint8_t {
  keeps_mass,     ///< they do, with their momenta, as the subtraction terms of NLO events assume
  keeps_momenta,  ///< the incoming partons do, so that a jet has its parton's pT
};

/// How one hard event is to be showered, beyond what it says itself.
struct ShowerConditions {
  bool is_h_event = false;
  VetoRule rule = VetoRule::pt;
  ForcedBranching forced{};
  const DecayEmissions* decays = nullptr;
  Recoil recoil = Recoil::keeps_mass;
  /// The collision's outgoing partons start as MadGraph's subtraction for HERWIGPP assumes
  /// (docs/madgraph.md#nlo-samples).
  bool follows_herwigpp = false;
  bool radiates = true;
};

/// Follows one quark of the hard process through the shower.
class HardLine {
 public:
  HardLine(const Event& hard, Index leg, const EmissionFilter* filter)
      : hard_(&hard), filter_(filter), hardest_{leg, {}, no_particle} {}

  /// The probability to keep a branching, after others up to the pT² `so_far`. `to_hard_scale()` is
  /// αs at the hard scale over the branching's.
  template <class Ratio>
  double keep(const Branching& branching, double so_far, const Ratio& to_hard_scale) const {
    if (filter_ == nullptr || branching.pt2 <= so_far) return 1;
    const double kept = filter_->keep(*hard_, hardest_.leg, branching);
    return kept == 1 || !filter_->removes_at_hard_scale() ? kept : 1 - (1 - kept) * to_hard_scale();
  }

  /// `node` is the quark after the branching, among the shower's nodes. A photon never counts.
  void record(const Branching& branching, Index node) {
    if (branching.kind == Splitting::q_to_q_photon) return;
    if (branching.pt2 > hardest_.branching.pt2) hardest_ = {hardest_.leg, branching, node};
  }

  const Emission& hardest() const { return hardest_; }

  std::optional<Branching> forced{};
  std::optional<Azimuth> forced_azimuth{};
  Index forced_emission = no_particle;  ///< the node that the forced branching has emitted

 private:
  const Event* hard_;
  const EmissionFilter* filter_;
  Emission hardest_;
};

}  // namespace qtilde
