#include "qtilde/generator/shower_rules.hpp"

#include <utility>

#include "qtilde/hard/table/processes.hpp"
#include "qtilde/settings/old_cards.hpp"

namespace qtilde {

namespace {

Recoil recoil_of(const Settings& settings, bool is_leading_order) {
  return is_leading_order && settings.shower.jets_keep_momenta ? Recoil::keeps_momenta
                                                               : Recoil::keeps_mass;
}

VetoRule veto_rule_of(const HardParameters& hard) {
  if (mode_of(hard) != Matching::powheg) return VetoRule::pt;
  return kind_of(hard).showers_like_powheg_box ? VetoRule::qcd_energy_angle : VetoRule::qcd_pt;
}

}  // namespace

ShowerRules::ShowerRules(const Settings& settings, const ShowerMatching* matching)
    : mode_(mode_of(settings.hard)),
      matching_(mode_ == Matching::powheg ? nullptr : matching),
      veto_rule_(veto_rule_of(settings.hard)),
      recoil_(recoil_of(settings, mode_ == Matching::lo)),
      spins_(kind_of(settings.hard).spins),
      is_hardest_scatter_(kind_of(settings.hard).is_hardest_scatter(settings.hard)),
      radiates_(settings.fsr) {
  if (!kind_of(settings.hard).resonances.empty())
    decay_emissions_.emplace(with_current_tune(settings).shower, settings.masses,
                             std::vector<int>{});
}

ShowerRules::ShowerRules(const Settings& settings, ForeignMatching matching,
                         std::vector<int> radiated_decays)
    : mode_(matching == ForeignMatching::powheg_box ? Matching::powheg : Matching::lo),
      veto_rule_(mode_ == Matching::powheg ? VetoRule::qcd_energy_angle : VetoRule::pt),
      recoil_(recoil_of(settings, matching == ForeignMatching::none)),
      follows_herwigpp_(matching == ForeignMatching::herwigpp),
      radiates_(settings.fsr),
      decay_emissions_(std::in_place, with_current_tune(settings).shower, settings.masses,
                       std::move(radiated_decays)) {}

void ShowerRules::apply_to(HardEvent& hard) const {
  hard.conditions.rule = veto_rule_;
  hard.conditions.recoil = recoil_;
  hard.conditions.follows_herwigpp = follows_herwigpp_;
  hard.conditions.decays = decay_emissions_ ? &*decay_emissions_ : nullptr;
  hard.has_hardest_emission = mode_ == Matching::powheg;
  hard.spins = spins_;
  hard.is_hardest_scatter = is_hardest_scatter_;
  if (!radiates_) {
    hard.conditions.radiates = false;
    hard.conditions.decays = nullptr;
    hard.has_hardest_emission = false;
  }
  if (matching_ == nullptr) return;
  const bool is_h_event = hard.conditions.is_h_event = !matching_->is_born(hard.record);
  if (labels_h_events()) hard.record.info.is_h_event = is_h_event;
  if (is_h_event || mode_ == Matching::lo) return;
  hard.orientation = matching_;
  if (mode_ != Matching::mcatnlo) hard.correction = matching_;
}

}  // namespace qtilde
