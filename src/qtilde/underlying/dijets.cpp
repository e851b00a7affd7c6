#include "qtilde/underlying/dijets.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/lanes/groups.hpp"
#include "qtilde/core/math.hpp"
#include "qtilde/pdf/pdf.hpp"
#include "qtilde/sampling/quadrature.hpp"

namespace qtilde {
namespace {

// The table's steps in ln pT and ln x.
constexpr double row_step = 0.1;
constexpr double column_step = 0.08;
// The cells of the bound.
constexpr std::size_t pt_cells = 4;
constexpr std::size_t rapidity_cells = 12;
constexpr double millibarn_gev2 = 0.3893794;

// Both are |M|² mT⁴/ŝ², with χ = exp(y₃ − y₄) and ŝ = mT²(2 + χ + 1/χ).

/// |M|² = (9/4)(χ + 1 + 1/χ)³/(χ + 2 + 1/χ).
template <class Real>
Real gluon_rate(const Real& chi) {
  const Real ratio = 1 - chi / square(1 + chi);
  return ratio * ratio * ratio * (9.0 / 4);
}

/// With r = m²/mT² (Ellis, Stirling and Webber, "QCD and collider physics", section 10.3).
template <class Real>
Real heavy_pair_rate(const Real& chi, const Real& r) {
  const Real c = 0.5 * (chi + 1 / chi);
  return (8 * c - 1) * (c + 2 * r - 2 * r * r) / (24 * (1 + c)) / square(2 * (1 + c));
}

}  // namespace

Dijets::Dijets(const Pdf& pdf, double energy, double pt_min, Kind kind,
               const std::function<double(double)>& k_factor)
    : kind_(kind), pt_min_(pt_min), log_reach_(math::log(energy / pt_min)) {
  if (log_reach_ <= std::numbers::ln2) return;
  tabulate(pdf, k_factor);

  // Both rapidities change sign together, and trade places, without changing the density.
  const Quadrature rapidities = gauss_legendre(4, even_edges(12, -1, 1));
  const double least = square(2 * pt_min / energy);
  for (const auto [root, pt_weight] : gauss_legendre(4, even_edges(4, std::sqrt(least), 1))) {
    const Scale<double> scale = scale_at(root * root);
    for (const auto [y3, weight3] : rapidities) {
      for (const auto [y4, weight4] : rapidities) {
        if (y3 < 0) break;
        const double value = density(scale, y3 * scale.depth, y4 * scale.depth);
        cross_section_ += millibarn_gev2 * root * pt_weight * weight3 * weight4 * value;
      }
    }
  }
  find_bounds();
}

// A cell's bound is the most on a lattice of 3³ points, with a margin, rounded up to a whole number
// of lots.
void Dijets::find_bounds() {
  constexpr std::size_t nodes = 2 * rapidity_cells + 1;
  constexpr double margin = 1.3;
  constexpr double lots_per_cell = 5;
  std::vector<double> most(pt_cells * rapidity_cells * rapidity_cells);
  const auto cells_at = [](std::size_t node, std::size_t cells) {
    return std::array{(std::max<std::size_t>(node, 1) - 1) / 2, std::min(node / 2, cells - 1)};
  };
  for (std::size_t i = 0; i <= 2 * pt_cells; ++i) {
    const Scale<double> scale = scale_at(std::max(0.01, static_cast<double>(i) / (2 * pt_cells)));
    const auto rapidity = [&](std::size_t node) {
      return scale.depth * (static_cast<double>(node) / rapidity_cells - 1);
    };
    for (std::size_t node = 0; node < nodes * nodes; ++node) {
      const double value = margin * density(scale, rapidity(node / nodes), rapidity(node % nodes));
      for (const std::size_t a : cells_at(i, pt_cells)) {
        for (const std::size_t b : cells_at(node / nodes, rapidity_cells)) {
          for (const std::size_t c : cells_at(node % nodes, rapidity_cells)) {
            double& bound = most[(a * rapidity_cells + b) * rapidity_cells + c];
            bound = std::max(bound, value);
          }
        }
      }
    }
  }
  const double lot = std::max(1e-30, std::accumulate(most.begin(), most.end(), 0.0) /
                                         (lots_per_cell * static_cast<double>(most.size())));
  for (std::size_t cell = 0; cell < most.size(); ++cell) {
    const double lots = std::floor(most[cell] / lot) + 1;
    bounds_.push_back(static_cast<float>(lots * lot));
    lots_.insert(lots_.end(), static_cast<std::size_t>(lots), static_cast<std::uint16_t>(cell));
  }
}

void Dijets::tabulate(const Pdf& pdf, const std::function<double(double)>& k_factor) {
  // The least x is (pT/√s)² or more.
  columns_ = static_cast<std::size_t>(2 * log_reach_ / column_step) + 2;
  std::vector<PdfX> fractions;
  fractions.reserve(columns_);
  for (std::size_t i = 0; i < columns_; ++i) {
    fractions.push_back(pdf.locate_x(-column_step * static_cast<double>(i)));
  }
  for (int row = 0; row * row_step < log_reach_ + row_step; ++row) {
    const double pt = pt_min_ * math::exp(row * row_step);
    const double scale2 = square(kind_ == Kind::gluons ? pt : 2 * pt);
    const double coupling = pdf.alphas(scale2) * (k_factor ? std::sqrt(k_factor(pt)) : 1);
    const PdfQ q = pdf.locate_q(math::log(scale2));
    for (const PdfX& x : fractions) {
      if (kind_ == Kind::heavy_pair) {
        table_.push_back(static_cast<float>(coupling * std::max(0.0, pdf.xf(pdg::gluon, x, q))));
        continue;
      }
      const PartonDensities all = pdf.all(x, q);
      std::array<double, pdg::bottom + 1> up_to{};
      for (int id = pdg::down; id <= pdg::bottom; ++id)
        up_to[id] = up_to[id - 1] + (all[id] + all[-id]) * 4 / 9;
      const double total = std::max(0.0, all[pdg::gluon] + up_to.back());
      table_.push_back(static_cast<float>(coupling * total));
      const auto part = [&](int id) {
        return static_cast<float>(total > 0 ? up_to[id] / total : 0);
      };
      quarks_.push_back({part(pdg::down), part(pdg::up), part(pdg::strange)});
    }
  }
}

std::array<int, 2> Dijets::draw_incoming(double pt, std::array<double, 2> x, Random& random) const {
  const auto row =
      static_cast<std::size_t>(std::max(0.0, math::log(pt / pt_min_) * (1 / row_step)));
  const auto draw = [&](double fraction) {
    const auto column =
        static_cast<std::size_t>(std::max(0.0, -math::log(fraction) * (1 / column_step)));
    const double level = random.flat();
    std::size_t place = 0;
    for (const float up_to : quarks_[row * columns_ + std::min(column + 1, columns_ - 1)])
      place += static_cast<std::size_t>(up_to <= level);
    return std::array{pdg::down, pdg::up, pdg::strange, pdg::gluon}[place];
  };
  return {draw(x[0]), draw(x[1])};
}

// No scatter has more than half of √s as its pT, so the table ends before √s.
template <class Real>
Dijets::Scale<Real> Dijets::scale_at(const Real& r_pt) const {
  const Real rise = min(-0.5 * math::log(r_pt), Real(log_reach_ - row_step));
  const Real place = rise * (1 / row_step);
  const Real row = whole_part(place);
  return {pt_min_ / sqrt(r_pt), log_reach_ - rise, row, place - row};
}

template <class Real>
Real Dijets::coupled_density(const Scale<Real>& scale, const Real& depth) const {
  const auto columns = static_cast<double>(columns_);
  const Real place = min(max(depth, Real(0)) * (1 / column_step), Real(columns - 1.001));
  const Real column = whole_part(place);
  const Real cell = scale.row * columns + column;
  const auto in_row = [&](const float* row) {
    const Real left = look_up(row, cell);
    return left + (place - column) * (look_up(row + 1, cell) - left);
  };
  return (1 - scale.up) * in_row(table_.data()) + scale.up * in_row(table_.data() + columns_);
}

template <class Real>
Real Dijets::density(const Scale<Real>& scale, const Real& y3, const Real& y4) const {
  const Real chi = math::exp(y3 - y4);
  const Real spread = math::log(1 + chi);
  const Real depth1 = scale.depth - y4 - spread;  // −ln x₁
  const Real depth2 = scale.depth + y3 - spread;
  const Real rate =
      kind_ == Kind::gluons ? gluon_rate(chi) : heavy_pair_rate(chi, square(pt_min_ / scale.pt));
  const Real inside = coupled_density(scale, depth1) * coupled_density(scale, depth2) * rate *
                      square(scale.depth) * (4 * pi / square(pt_min_));
  return select(min(min(depth1, depth2), scale.depth - std::numbers::ln2) > 0, inside, Real(0));
}

double Dijets::acceptance(double r_pt, double r3, double r4) const {
  const Scale<double> scale = scale_at(r_pt);
  const auto place = [](double r, std::size_t cells) {
    return static_cast<std::size_t>(r * static_cast<double>(cells));
  };
  return density(scale, (2 * r3 - 1) * scale.depth, (2 * r4 - 1) * scale.depth) /
         bounds_[(place(r_pt, pt_cells) * rapidity_cells + place(r3, rapidity_cells)) *
                     rapidity_cells +
                 place(r4, rapidity_cells)];
}

void Dijets::draw(Queue<Point*>& points) const {
  constexpr int max_trials = 10'000'000;
  draw_until_accepted(points, max_trials, [this](auto group, auto& random) {
    const auto cell = look_up(lots_.data(), min(random.flat() * lots_.size(), lots_.size() - 1));
    const auto pair = whole_part((cell + 0.5) * (1.0 / rapidity_cells));
    const auto layer = whole_part((pair + 0.5) * (1.0 / rapidity_cells));
    const auto scale = scale_at((layer + random.flat()) * (1.0 / pt_cells));
    const auto rapidity = [&](const auto& step) {
      return scale.depth * ((step + random.flat()) * (2.0 / rapidity_cells) - 1);
    };
    const auto y3 = rapidity(pair - layer * rapidity_cells);
    const auto y4 = rapidity(cell - pair * rapidity_cells);
    group.store(&Point::pt, scale.pt);
    group.store(&Point::y3, y3);
    group.store(&Point::y4, y4);
    return random.flat() * look_up(bounds_.data(), cell) < density(scale, y3, y4);
  });
  if (!points.empty()) throw EventError("no scatter of the underlying event was accepted");
}

}  // namespace qtilde
