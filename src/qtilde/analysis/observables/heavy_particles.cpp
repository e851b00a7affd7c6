#include "qtilde/analysis/observables/heavy_particles.hpp"

#include <algorithm>

#include "qtilde/core/pdg.hpp"
#include "qtilde/jets/rapidity.hpp"

namespace qtilde {
namespace {

constexpr double central_eta = 2.4;

bool is_heavy(int id) {
  const int number = pdg::magnitude(id);
  return number == pdg::top || (number >= pdg::z_boson && number <= pdg::higgs_boson);
}

/// The first ancestor, by first mothers, that passes the test. A file's record may have loops.
template <class Test>
Index first_ancestor(const Event& event, Index i, const Test& test) {
  for (Index step = 0; step < event.size(); ++step) {
    i = event[i].mother;
    if (i == no_particle || test(event[i])) return i;
  }
  return no_particle;
}

bool is_from_hadron(const Event& event, Index i) {
  return first_ancestor(event, i, [](const Particle& one) {
           return one.status == Status::decayed && pdg::is_hadron(one.id);
         }) != no_particle;
}

}  // namespace

std::vector<Index> heavy_particles(const Event& event) {
  std::vector<Index> last;
  for (Index i = 0; i < event.size(); ++i) {
    if (!is_heavy(event[i].id)) continue;
    const Index parent =
        first_ancestor(event, i, [](const Particle& one) { return is_heavy(one.id); });
    if (parent == no_particle) {
      last.push_back(i);
    } else if (event[parent].id == event[i].id) {
      std::ranges::replace(last, parent, i);
    }
  }
  return last;
}

void LeptonsAndJets::find(const Event& event, const ParticleTable& table) {
  bare_.clear();
  photons_.clear();
  momenta_.clear();
  visible_ = {};
  constexpr double most_slope = 74.2032;  // sinh 5
  for (Index i = 0; i < event.size(); ++i) {
    const Particle& particle = event[i];
    const int id = pdg::magnitude(particle.id);
    if (particle.status != Status::final || table.is_invisible(particle.id) ||
        square(particle.p.z) >= square(most_slope) * particle.p.pt2())
      continue;
    visible_ += particle.p;
    const bool is_candidate = id == pdg::electron || id == pdg::muon || id == pdg::photon;
    if (is_candidate && !is_from_hadron(event, i)) {
      (id == pdg::photon ? photons_ : bare_).push_back(i);
    } else {
      momenta_.push_back(particle.p);
    }
  }
  dress_leptons(event);
  const std::size_t first_ghost = momenta_.size();
  add_b_ghosts(event);
  find_jets(first_ghost);
}

// What ends up in no lepton goes to the jets.
void LeptonsAndJets::dress_leptons(const Event& event) {
  owners_.assign(photons_.size(), bare_.size());
  for (std::size_t k = 0; k < photons_.size(); ++k) {
    double least = square(0.1);
    for (std::size_t l = 0; l < bare_.size(); ++l) {
      const double distance = delta_r2(event[photons_[k]].p, on_shell(event[bare_[l]].p.vec(), 0));
      if (distance >= least) continue;
      least = distance;
      owners_[k] = l;
    }
  }
  leptons_.clear();
  for (std::size_t l = 0; l <= bare_.size(); ++l) {
    const std::size_t before = momenta_.size();
    for (std::size_t k = 0; k < photons_.size(); ++k) {
      if (owners_[k] == l) momenta_.push_back(event[photons_[k]].p);
    }
    if (l == bare_.size()) break;
    momenta_.push_back(event[bare_[l]].p);
    Vec4 dressed;
    for (const Vec4& p : std::span(momenta_).subspan(before)) dressed += p;
    if (dressed.pt() <= 15 || std::abs(pseudorapidity(dressed)) >= central_eta) continue;
    leptons_.push_back({event[bare_[l]].id, dressed});
    momenta_.resize(before);
  }
}

// The weakly decaying b hadrons, or the b quarks of an event without hadrons, as particles too soft
// to change a jet (Cacciari, Salam and Soyez, arXiv:0802.1188).
void LeptonsAndJets::add_b_ghosts(const Event& event) {
  has_b_child_.assign(event.particles.size(), false);
  for (const Particle& particle : event.particles) {
    if (particle.mother != no_particle && pdg::holds(particle.id, pdg::bottom))
      has_b_child_[static_cast<std::size_t>(particle.mother)] = true;
  }
  for (std::size_t i = 0; const Particle& particle : event.particles) {
    const bool is_last_hadron = !has_b_child_[i++] && pdg::holds(particle.id, pdg::bottom);
    const bool is_quark =
        particle.status == Status::final && pdg::magnitude(particle.id) == pdg::bottom;
    if ((is_last_hadron || is_quark) && particle.p.pt2() > 0)
      momenta_.push_back(1e-12 * particle.p);
  }
}

void LeptonsAndJets::find_jets(std::size_t first_ghost) {
  jets_.clear();
  for (clustering_.start(momenta_, JetAlgorithm::anti_kt, 0.4); clustering_.remaining() > 0;) {
    const std::optional<Index> found = clustering_.step();
    if (!found) continue;
    const Vec4& p = clustering_.momentum(*found);
    if (p.pt2() <= square(20) || std::abs(pseudorapidity(p)) >= central_eta) continue;
    TaggedJet& jet = jets_.emplace_back(TaggedJet{p, false});
    clustering_.for_each_constituent(*found, [&](Index i) {
      jet.has_b = jet.has_b || static_cast<std::size_t>(i) >= first_ghost;
    });
  }
}

}  // namespace qtilde
