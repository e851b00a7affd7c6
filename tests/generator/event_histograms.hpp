// Histograms of all that the chain of stages decides: branchings, clusters, hadrons, their spins
// and their vertices. They show whether a change that is meant for speed has left the physics
// alone.
#pragma once

#include <array>
#include <cmath>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/generator/generator.hpp"
#include "qtilde/model/particle_table.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/card.hpp"

namespace qtilde::test {

/// Each bin holds the mean of what an event adds to it, so its error allows for correlations.
class EventHistograms {
 public:
  struct Bin {
    double mean;
    double error;
  };

  /// `run` is ee, dy, minbias or jets.
  EventHistograms(const std::string& run, std::uint64_t events)
      : events_(static_cast<double>(events)) {
    const Generator generator(
        from_card("process = " + run + (run == "jets" ? "\n pt_range = '100:'" : "")));
    Generator::Workspace workspace;
    Event event;
    for (std::uint64_t number = 0; number < events; ++number) {
      generator.generate(number, event, workspace);
      add(event);
    }
  }

  /// By the histogram's name and the bin's number, or for yields the particle's.
  std::map<std::pair<std::string, int>, Bin> bins() const {
    std::map<std::pair<std::string, int>, Bin> all;
    for (std::size_t place = 0; place < sums_.size(); ++place) {
      const auto& [now, sum, sum2] = sums_[place];
      if (sum2 == 0) continue;
      const auto kind = static_cast<Kind>(place / width);
      int bin = static_cast<int>(place % width);
      if (kind <= Kind::secondary) bin = table_[static_cast<SpeciesIndex>(bin)].id;
      all[{std::string(names[place / width]), bin}] = {
          sum / events_, std::sqrt(std::max(0.0, sum2 - sum * sum / events_)) / events_};
    }
    return all;
  }

 private:
  enum class Kind : std::uint8_t {
    primary,
    secondary,
    status,
    multiplicity,
    scatters,
    energy,
    pt,
    rapidity,
    azimuth,
    gluon_z,
    quark_z,
    parton_mass,
    plane_angle,
    line_angle,
    primary_cluster_mass,
    cluster_mass,
    cluster_angle,
    line_shape,
    pair_angle,
    helicity_angle,
    dalitz,
    many_bodies,
    photon_energy,
    flight
  };
  static constexpr std::array<std::string_view, 24> names{
      "primary",      "secondary",      "status",
      "multiplicity", "scatters",       "energy",
      "pt",           "rapidity",       "azimuth",
      "gluon_z",      "quark_z",        "parton_mass",
      "plane_angle",  "line_angle",     "primary_cluster_mass",
      "cluster_mass", "cluster_angle",  "line_shape",
      "pair_angle",   "helicity_angle", "dalitz",
      "many_bodies",  "photon_energy",  "flight"};
  static constexpr std::size_t width = 1024;
  struct Sums {
    double now = 0;
    double sum = 0;
    double sum2 = 0;
  };

  void count(Kind kind, int bin) {
    const std::size_t place =
        static_cast<std::size_t>(kind) * width + static_cast<std::size_t>(bin);
    if (sums_[place].now++ == 0) filled_.push_back(place);
  }
  /// Into one of 20 bins, the outer ones of which are open. A `set` has 20 bins of its own.
  void fill(Kind kind, double x, double low, double high, int set = 0) {
    if (std::isnan(x)) return;
    count(kind, 100 * set + static_cast<int>(std::clamp(20 * (x - low) / (high - low), 0.0, 19.0)));
  }

  void add(const Event& event) {
    int finals = 0;
    for (Index first = 2, end = 2; first < event.size(); first = end) {
      while (end < event.size() && event[end].mother == event[first].mother) ++end;
      add_vertex(event, first, end - first);
      for (Index i = first; i < end; ++i) {
        add_particle(event, event[i]);
        finals += event[i].status == Status::final ? 1 : 0;
      }
    }
    fill(Kind::multiplicity, std::log(finals), 2, 7);
    count(Kind::scatters, static_cast<int>(event.scatters.size()));
    for (const std::size_t place : filled_) {
      auto& [now, sum, sum2] = sums_[place];
      sum += std::copysign(now, event.info.weight);
      sum2 += now * now;
      now = 0;
    }
    filled_.clear();
  }

  void add_particle(const Event& event, const Particle& particle) {
    count(Kind::status, static_cast<int>(particle.status));
    const bool from_cluster = event[particle.mother].status == Status::cluster;
    if (particle.status == Status::timelike) fill(Kind::parton_mass, std::log(particle.mass), 0, 5);
    if (particle.status == Status::cluster)
      fill(from_cluster ? Kind::cluster_mass : Kind::primary_cluster_mass, std::log(particle.mass),
           -0.5, 3.5);
    if (particle.status != Status::final && particle.status != Status::decayed) return;

    const SpeciesIndex index = table_.index_of(particle.id);
    const Species& species = table_[index];
    count(from_cluster ? Kind::primary : Kind::secondary, index);
    if (species.width > 0)
      fill(Kind::line_shape, (particle.mass - species.mass) / species.width, -2.5, 2.5,
           from_cluster ? 0 : 1);
    if (particle.status != Status::final) return;
    const Vec4& p = particle.p;
    fill(Kind::energy, std::log(p.e), -3, 7);
    fill(Kind::pt, std::log(p.pt()), -4, 6, pdg::magnitude(particle.id) > 1000 ? 1 : 0);
    fill(Kind::rapidity, std::asinh(p.z / p.pt()), -10, 10);
    fill(Kind::azimuth, p.x / p.pt(), -1, 1);
    if (particle.origin > 0)
      fill(Kind::flight,
           std::log(norm(event.positions[static_cast<std::size_t>(particle.origin)].vec())), -6, 9);
  }

  void add_vertex(const Event& event, Index first, int size) {
    const Particle& mother = event[event[first].mother];
    if (size < 2 || mother.mass <= 0) return;
    if (mother.status == Status::decayed) return add_decay(event, first, size);
    if (mother.status == Status::cluster) {
      const Vec3 n = unit(RestFrame(mother.p, mother.mass).to_rest(event[first].p).vec());
      return fill(Kind::cluster_angle, dot(n, unit(mother.p.vec())), -1, 1,
                  event[first].status == Status::cluster ? 1 : 0);
    }
    if (mother.status != Status::timelike && mother.status != Status::outgoing &&
        mother.status != Status::extra_outgoing)
      return;
    const Vec3 normal = unit(cross(event[first].p.vec(), event[first + 1].p.vec()));
    const int to_quarks = event[first + 1].id == pdg::gluon ? 0 : 1;
    fill(mother.id == pdg::gluon ? Kind::gluon_z : Kind::quark_z, event[first].p.e / mother.p.e, 0,
         1, to_quarks);
    if (mother.status != Status::timelike) return;
    // The angle to the plane of the branching before shows the spin, and the pull of the partner.
    const Vec3 before = unit(cross(event[mother.mother].p.vec(), mother.p.vec()));
    fill(mother.id == pdg::gluon ? Kind::plane_angle : Kind::line_angle, dot(normal, before), -1, 1,
         to_quarks);
  }

  void add_decay(const Event& event, Index first, int size) {
    const Particle& mother = event[event[first].mother];
    const RestFrame frame(mother.p, mother.mass);
    const Vec4 p = frame.to_rest(event[first].p);
    const Vec4 last = frame.to_rest(event[first + size - 1].p);
    if (pdg::is_parton(event[first].id) || pdg::is_parton(event[first + 1].id)) return;
    if (size == 2) fill(Kind::pair_angle, unit(p.vec()).z, -1, 1);
    if (size > 2 && event[first + size - 1].id == pdg::photon) {
      fill(Kind::photon_energy, std::log(last.e), -10, 0);
    } else if (size > 2) {
      for (const int set : {0, 1})
        fill(size == 3 ? Kind::dalitz : Kind::many_bodies, (set == 0 ? p : last).e / mother.mass, 0,
             0.8, set);
    }
    const Particle& before = event[mother.mother];
    const bool is_tau = pdg::magnitude(mother.id) == pdg::tau;
    if (before.status != Status::decayed || !(is_tau || pdg::is_vector_meson(mother.id))) return;
    const Vec3 analyser = size == 3 && !is_tau ? cross(p.vec(), last.vec()) : p.vec();
    const double cosine = dot(unit(analyser), unit(frame.to_rest(before.p).vec()));
    fill(Kind::helicity_angle, cosine, -1, 1, is_tau ? 2 : std::min(size - 2, 1));
  }

  const ParticleTable& table_ = standard_particles();
  double events_;
  std::vector<Sums> sums_{names.size() * width};
  std::vector<std::size_t> filled_;
};

}  // namespace qtilde::test
