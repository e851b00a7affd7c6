#include "qtilde/shower/jets/scatter_jets.hpp"

#include "qtilde/core/scatter.hpp"

namespace qtilde {

// A line that passes through the scatter keeps its side. Any other ends on the other outgoing
// parton.
std::size_t ScatterJets::partner_of(std::size_t outgoing, Side side) const {
  const Colour line = parton_of(partons[outgoing]).tags[side];
  const auto carries = [&](std::size_t beam) {
    return parton_of(partons[beam]).tags[side] == line;
  };
  return carries(0) ? 0 : (carries(1) ? 1 : 5 - outgoing);
}

void ScatterJets::plant(Jets& jets, bool radiates) {
  Veto veto{job->random, *job->tally, radiates ? square(scale) : 0};
  veto.limits_heavy_pairs = true;  // a soft scatter with a large ŝ would make far too many
  for (const std::size_t k : {0, 1}) {
    const Particle& parton = partons[2 + k];
    const BySide<const Particle*> partners{&partons[partner_of(2 + k, Side::colour)],
                                           &partons[partner_of(2 + k, Side::anticolour)]};
    const Particle& partner = *partners[radiating_side(parton_of(parton), job->quick)];
    JetSeed seed{parton_of(parton), starting_scale2(parton, partner), parton.mass};
    if (parton.id == pdg::gluon)
      seed.pairs.most_mass2 = dipole_pt2(partners.colour->p, parton.p, partners.anticolour->p);
    references_[k] = reference_vector(parton.p, parton.mass, partner.p, partner.mass);
    jets_[k] = jets.plant(seed, veto, *job->event);
  }
}

bool ScatterJets::fits(const Jets& jets) {
  const double p2 = norm2(partons[2].p.vec());
  const std::optional<double> factor =
      restoring_factor(std::array{Shell{p2, jets.mass2(jets_[0])}, Shell{p2, jets.mass2(jets_[1])}},
                       2 * partons[0].p.e);
  factor_ = factor.value_or(0);
  return factor.has_value();
}

void ScatterJets::write(Jets& jets) const {
  Event& event = *job->event;
  const double cosh = (boost + 1 / boost) / 2;
  const double sinh = (boost - 1 / boost) / 2;
  const Lorentz to_lab{.z = {0, 0, cosh, sinh}, .t = {0, 0, sinh, cosh}};
  const Index first = event.size();
  std::array<Vec4, 2> after;
  for (const std::size_t k : {0, 1}) {
    Particle& parton = event[event.add(partons[2 + k])];
    parton.mass = std::sqrt(jets.mass2(jets_[k]));
    after[k] = on_shell(factor_ * parton.p.vec(), parton.mass);
    parton.p = to_lab(after[k]);
    parton.status = Status::extra_outgoing;
    parton.mother = incoming[0];
    parton.second_mother = incoming[1];
  }
  for (const Index k : {0, 1}) {
    const Particle& parton = partons[2 + k];
    if (jets.branches(jets_[k])) {
      jets.write(jets_[k], first + k,
                 {parton.p, parton.mass, references_[k], after[k], jets.mass2(jets_[k]), to_lab},
                 event);
    } else {
      add_copy(event, first + k, Status::final);
    }
  }
  event.add_scatter({incoming, scale});
}

}  // namespace qtilde
