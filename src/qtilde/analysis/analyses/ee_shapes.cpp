// Shapes of all final particles, jet resolutions and charged multiplicity in e+e-, at any energy
// and level. Each histogram is per event, with the error of that ratio.
#include <array>
#include <cmath>
#include <numbers>

#include "qtilde/analysis/analyses/analysis.hpp"
#include "qtilde/core/math.hpp"

namespace qtilde {
namespace {

struct ShapeAxis {
  std::string_view id;
  int bins;
  double low;
  double high;
};

/// In the order of `EeShapes::values`.
constexpr auto shape_axes = std::to_array<ShapeAxis>({
    {"one_minus_thrust", 50, 0, 0.5},
    {"major", 35, 0, 0.7},
    {"minor", 25, 0, 0.5},
    {"oblateness", 30, 0, 0.6},
    {"sphericity", 50, 0, 1},
    {"aplanarity", 30, 0, 0.3},
    {"c_parameter", 50, 0, 1},
    {"d_parameter", 50, 0, 1},
    {"heavy_jet_mass", 40, 0, 0.4},
    {"total_broadening", 40, 0, 0.4},
    {"wide_broadening", 35, 0, 0.35},
    {"cos_thrust_axis", 20, 0, 1},
});

constexpr std::array<std::string_view, 3> resolution_ids{"log10_y23", "log10_y34", "log10_y45"};

class EeShapes final : public Analysis {
 public:
  explicit EeShapes(Booking& book) : energy_(book.run().energy) {
    for (const ShapeAxis& axis : shape_axes) {
      shapes_.push_back(book.histogram(axis.id, linear_edges(axis.bins, axis.low, axis.high)));
    }
    for (const std::string_view id : resolution_ids) {
      resolutions_.push_back(book.histogram(id, linear_edges(35, -7, 0)));
    }
    // Charge conservation leaves only even numbers. The range follows their slow growth with √s.
    const int pairs = static_cast<int>(8 + 7 * math::pow(energy_, 0.3));
    multiplicity_ = book.histogram("charged_multiplicity", linear_edges(pairs, -1, 2 * pairs - 1));
    const int xi_bins = static_cast<int>(5 * (math::log(1 + energy_) + 3));
    const Edges xi = linear_edges(xi_bins, 0, xi_bins / 5.0);
    xi_ = book.histogram("xi", xi);
    xi_squares_ = book.histogram("_xi_squares", xi);
    const Edges at_energy{energy_ - 0.5, energy_ + 0.5};
    mean_ = book.histogram("mean_charged_multiplicity", at_energy);
    mean_squares_ = book.histogram("_mean_squares", at_energy);
  }

  void analyse(Projections& event, Sums& sums) const override {
    fill_charged(event, sums);
    const std::span<const Track> particles = event.final_particles();
    if (particles.size() < 2) return;
    const auto shapes = values(event.shapes(particles, AxisSearch::thorough));
    for (std::size_t i = 0; i < shapes.size(); ++i) sums.fill(shapes_[i], shapes[i]);
    event.durham().add(particles);
    sums.keep_weights();
    if (event.durham().has_enough()) catch_up(event, sums);
  }

  void catch_up(Projections& scratch, Sums& sums) const override {
    for (std::size_t event = 0; const Durham::Resolutions& y : scratch.durham().cluster()) {
      for (std::size_t i = 0; i < y.size(); ++i) {
        if (y[i] > 0)
          sums.fill_kept(event, resolutions_[i], math::log(y[i]) * std::numbers::log10e);
      }
      ++event;
    }
    sums.drop_weights();
  }

  static void finish(Finisher& finisher) {
    const Moments events = finisher.all_events();
    for (const ShapeAxis& axis : shape_axes) finisher.mean_per_event(axis.id, axis.id, events);
    for (const std::string_view id : resolution_ids) finisher.mean_per_event(id, id, events);
    finisher.mean_per_event("charged_multiplicity", "charged_multiplicity", events);
    finisher.mean_per_event("xi", "_xi_squares", events);
    finisher.mean_per_event("mean_charged_multiplicity", "_mean_squares", events);
  }

 private:
  static std::array<double, shape_axes.size()> values(const EventShapes& shapes) {
    const auto& [thrust, major, minor, axis] = shapes.thrust;
    const auto& [wide, narrow] = shapes.broadening;
    // Rounding must not put two-parton events into the underflow.
    return {1 - thrust,
            major,
            minor,
            std::max(0.0, major - minor),
            shapes.sphericity,
            shapes.aplanarity,
            shapes.c,
            shapes.d,
            std::max(0.0, shapes.mass.high),
            wide + narrow,
            wide,
            std::abs(axis.z)};
  }

  void fill_charged(Projections& event, Sums& sums) const {
    const std::span<const Track> tracks = event.charged();
    const auto count = static_cast<double>(tracks.size());
    sums.fill(multiplicity_, count);
    sums.fill_repeated(mean_, energy_, count);
    sums.fill_weighted(mean_squares_, energy_, count);
    const std::span<int> scratch = event.counts(2 * xi_.binning.slots());
    const std::span<int> in_slot = scratch.first(xi_.binning.slots());
    const double beam = event.beam_momentum();
    for (const Track& track : tracks) {
      if (track.length == 0) continue;
      const double xi = std::max(0.0, math::log(beam / track.length));
      const std::size_t slot = xi_.binning.slot(xi);
      sums.fill_slot(xi_, slot, xi);
      ++in_slot[slot];
    }
    // The occupied slots are listed first, as a branch on each could not be predicted.
    const std::span<int> occupied = scratch.last(in_slot.size());
    std::size_t listed = 0;
    for (std::size_t slot = 1; slot < in_slot.size(); ++slot) {
      occupied[listed] = static_cast<int>(slot);
      listed += static_cast<std::size_t>(in_slot[slot] != 0);
    }
    for (const int index : occupied.first(listed)) {
      const auto slot = static_cast<std::size_t>(index);
      sums.fill_slot_weighted(xi_squares_, slot, xi_.binning.edges()[slot - 1], in_slot[slot]);
    }
  }

  double energy_;
  std::vector<Histo> shapes_;
  std::vector<Histo> resolutions_;
  Histo multiplicity_;
  Histo xi_;
  Histo xi_squares_;
  Histo mean_;
  Histo mean_squares_;
};

}  // namespace

AnalysisInfo ee_shapes() {
  return {.name = "EE_SHAPES",
          .alias = "",
          .summary = "Event shapes, jet resolutions and multiplicity in e+e-, at any energy",
          .publication = "",
          .collider = Collider::leptons,
          .make = make_analysis<EeShapes>,
          .finish = EeShapes::finish};
}

}  // namespace qtilde
