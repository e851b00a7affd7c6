#include "qtilde/shower/backward_bounds.hpp"

#include "qtilde/core/lanes/instruction_set.hpp"
#include "qtilde/core/lanes/reductions.hpp"

namespace qtilde {
namespace {

double from_logit(double logit) { return 1 / (1 + math::exp(-logit)); }

}  // namespace

struct BackwardBounds::Builder {
  /// A number for each daughter's flavour, padded for vector instructions.
  static constexpr std::size_t lanes = 16;
  using ByFlavour = std::array<float, lanes>;

  /// The densities at one scale on one edge of the cells.
  struct Edge {
    ByFlavour inverse;  ///< 1/D; zero for a quark below its threshold
    /// For each kind of parent, its largest density at or above this edge.
    std::array<ByFlavour, 2> peaks;
  };
  using Profile = std::vector<Edge>;

  BackwardBounds& table;
  const PdfRatios& ratios;
  const ShowerCoupling& coupling;
  /// For each edge and step, the last edge below the least x/z.
  std::vector<std::array<std::size_t, steps>> parent_edges{};
  std::vector<PdfX> places{};                          ///< of the edges
  std::array<std::array<double, steps>, 4> kernels{};  ///< the largest in each step, by splitting

  void prepare() {
    for (std::size_t step = 0; step < steps; ++step) {
      for (std::size_t kind = 0; kind < kernels.size(); ++kind) {
        // Each kernel is monotonic on either side of z = ½.
        for (const double xi : {xi_edges[step], xi_edges[step + 1]}) {
          const double value = backward_kernel(static_cast<Splitting>(kind), from_logit(xi));
          kernels[kind][step] = std::max(kernels[kind][step], value);
        }
      }
    }
    parent_edges.resize(cells + 1);
    for (std::size_t edge = 0; edge <= cells; ++edge) {
      const double x = from_logit(lowest_logit + cell_width * static_cast<double>(edge));
      places.push_back(ratios.pdf().locate_x(math::log(x)));
      for (std::size_t step = 0; step < steps; ++step) {
        const double z = from_logit(xi_edges[step + 1]);
        const double place = x < z ? (math::log(x / (z - x)) - lowest_logit) / cell_width : cells;
        parent_edges[edge][step] =
            std::clamp<std::size_t>(static_cast<std::size_t>(place), edge, cells);
      }
    }
  }

  Profile profile(double ln_q2) const {
    Profile result(cells + 1);
    const PdfQ q = ratios.locate(ln_q2);
    Edge row{};
    for (int edge = cells; edge >= 0; --edge) {
      const PartonDensities here = ratios.pdf().all(places[edge], q);
      for (int flavour = -pdg::bottom; flavour <= pdg::bottom; ++flavour) {
        const int id = flavour == 0 ? pdg::gluon : flavour;
        const std::size_t slot = pdf_slot(id);
        const double other = flavour == 0 ? ratios.quarks(here, ln_q2) : here[pdg::gluon];
        const bool exists = ln_q2 >= ratios.threshold_log(id);
        row.inverse[slot] = exists ? static_cast<float>(1 / std::max(here[id], 1e-36)) : 0;
        row.peaks[0][slot] = std::max(row.peaks[0][slot], static_cast<float>(here[id]));
        row.peaks[1][slot] = std::max(row.peaks[1][slot], static_cast<float>(other));
      }
      result[edge] = row;
    }
    return result;
  }

  using Steps = std::array<double, 2 * steps>;
  using Ratios = std::array<ByFlavour, 2 * steps>;

  /// The largest ratio in each step, for a daughter on an edge.
  template <std::size_t n>
  void find_ratios(const std::vector<Profile>& profiles, std::size_t edge, Ratios& largest) const {
    for (std::size_t i = 0; i < largest.size(); ++i) {
      const std::size_t parent_edge = parent_edges[edge][i % steps];
      for (std::size_t k = 0; k < lanes; k += n) {
        Floats<n> high = 0;
        for (const Profile& at : profiles) {
          high = max(high, Floats<n>::load(&at[parent_edge].peaks[i / steps][k]) *
                               Floats<n>::load(&at[edge].inverse[k]));
        }
        high.store(&largest[i][k]);
      }
    }
  }

  /// For each cell, the integrals over the steps of all but the ratio.
  std::vector<Steps> weights(int id, int band) const {
    constexpr double margin = 1.1;
    std::vector<Steps> result(cells);
    for (std::size_t i = 0; i < 2 * steps; ++i) {
      const std::size_t step = i % steps;
      const auto kind =
          static_cast<std::size_t>(backward_splitting(id, static_cast<Parent>(i / steps)));
      const double least_pt2 =
          square(1 - from_logit(xi_edges[step + 1])) * math::exp(table.band_bottom(band));
      const double height =
          margin * coupling.at(std::max(least_pt2, coupling.pt2_min())) * kernels[kind][step];
      for (int cell = 0; cell < cells; ++cell) {
        const auto [low, high] = table.range(step, cell, band);
        result[cell][i] = std::max(0.0, high - low) * height;
      }
    }
    return result;
  }

  template <std::size_t n>
  void fill(int band) {
    const double bottom = table.band_bottom(band);
    std::vector<Profile> profiles{profile(bottom), profile(bottom + band_width)};
    for (const int id : {pdg::charm, pdg::bottom}) {
      const double log = ratios.threshold_log(id);
      if (log > bottom && log < bottom + band_width) profiles.push_back(profile(log));
    }
    const std::vector<Steps> of_gluons = weights(pdg::gluon, band);
    const std::vector<Steps> of_quarks = weights(pdg::down, band);

    std::array<Ratios, 2> at_edges{};  // of a cell, in either order
    Ratios running{};
    find_ratios<n>(profiles, 0, at_edges[0]);
    for (int cell = 0; cell < cells; ++cell) {
      find_ratios<n>(profiles, static_cast<std::size_t>(cell) + 1, at_edges[(cell + 1) % 2]);
      for (std::size_t k = 0; k < lanes; k += n) {
        const auto is_gluon =
            lane_numbers<float, n>() + in_each<n, float>(k) == pdf_slot(pdg::gluon);
        Floats<n> sum = 0;
        for (std::size_t i = 0; i < running.size(); ++i) {
          const Floats<n> weight = select(is_gluon, in_each<n, float>(of_gluons[cell][i]),
                                          in_each<n, float>(of_quarks[cell][i]));
          const Floats<n> ratio =
              max(Floats<n>::load(&at_edges[0][i][k]), Floats<n>::load(&at_edges[1][i][k]));
          sum = sum + weight * min(Floats<n>(PdfRatios::largest), ratio);
          sum.store(&running[i][k]);
        }
      }
      for (std::size_t slot = 0; slot < pdf_flavours; ++slot) {
        const std::size_t index = table.first(slot, cell) + static_cast<std::size_t>(band);
        Sums& sums = table.sums_[index];
#pragma GCC unroll 8
        for (std::size_t i = 0; i < sums.size(); ++i) sums[i] = running[i][slot];
        table.rates_[index] = sums.back();
      }
    }
  }
};

BackwardBounds::BackwardBounds(const PdfRatios& ratios, const ShowerCoupling& coupling,
                               double max_scale)
    : lowest_log_(math::log(coupling.pt2_min())),
      bands_(1 +
             static_cast<int>(std::max(0.0, 2 * math::log(max_scale) - lowest_log_) / band_width)),
      rates_(pdf_flavours * cells * static_cast<std::size_t>(bands_)),
      sums_(rates_.size()) {
  for (int band = 0; band < bands_; ++band) {
    largest_xi_.push_back(math::log(math::exp(band_width * (band + 1) / 2) - 1));
  }
  Builder builder{*this, ratios, coupling};
  builder.prepare();
  in_lanes([&]<std::size_t n>(Width<n>) {
    for (int band = 0; band < bands_; ++band) builder.fill<n>(band);
  });
}

BackwardBounds::Row BackwardBounds::row(int id, double x) const {
  const double place = (math::log(x / (1 - x)) - lowest_logit) * (1 / cell_width);
  const auto cell = static_cast<int>(std::clamp(place, 0.0, cells - 1.0));
  return {first(pdf_slot(id), cell), cell};
}

BackwardBounds::Trial BackwardBounds::draw(Row row, int band, Random& random) const {
  const Sums& sums = sums_[row.first + static_cast<std::size_t>(band)];
  // Counting vectorises, where a search would mispredict.
  const float target = static_cast<float>(random.flat() * (1 - 1e-6)) * sums.back();
  int below = 0;
  for (const float sum : sums) below += sum <= target ? 1 : 0;
  const auto i = static_cast<std::size_t>(below);
  const auto [low, high] = range(i % steps, row.cell, band);
  const double integral = static_cast<double>(sums[i]) - (i > 0 ? sums[i - 1] : 0);
  return {static_cast<Parent>(i / steps), random.flat(low, high), integral / (high - low)};
}

}  // namespace qtilde
