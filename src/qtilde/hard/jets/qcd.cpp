// The scatters of two partons to two (Combridge, Kripfganz and Ranft, Phys. Lett. B 70 (1977) 234;
// Combridge, Nucl. Phys. B 151 (1979) 429).
#include <fmt/format.h>

#include "qtilde/core/pdg.hpp"
#include "qtilde/hard/hadrons/two_to_two.hpp"
#include "qtilde/hard/jets/kinds.hpp"
#include "qtilde/hard/jets/outgoing.hpp"

namespace qtilde::jets {
namespace {

using hadrons::Born;
using hadrons::Channel;
using hadrons::ColourFlow;
using hadrons::Flavours;

enum QcdAmplitude : int {
  gg_to_gg,
  qqbar_to_gg,
  qg_to_qg,
  gg_to_pair,
  qqbar_to_pair,  ///< the annihilation graph alone
  unlike_quarks,
  identical_quarks,
  quark_and_its_antiquark,  ///< the exchange graph, and its interference with annihilation
};

/// |M|²/g⁴.
double qcd_amplitude2(int amplitude, const Born& point) {
  // With a massive pair, t and u stand for t − m² and u − m².
  const double m2 = square(point.masses[0]);
  const double s = point.s;
  const double t = point.t - m2;
  const double u = point.u - m2;
  const double spread = (t * t + u * u) / (s * s);
  const double kappa = 4 * m2 / s;
  const double exchange = 4.0 / 9 * (s * s + u * u) / (t * t);
  switch (amplitude) {
    case gg_to_gg:
      return 9.0 / 4 * (3 - t * u / (s * s) - s * u / (t * t) - s * t / (u * u));
    case qqbar_to_gg:
      return (16.0 / 27 * s * s / (t * u) - 4.0 / 3) * spread;
    case qg_to_qg:
      return (s * s + u * u) * (1 / (t * t) - 4 / (9 * s * u));
    case gg_to_pair:
      return (s * s / (6 * t * u) - 3.0 / 8) * (spread + kappa - square(kappa * s) / (4 * t * u));
    case qqbar_to_pair:
      return 4.0 / 9 * (spread + kappa / 2);
    case identical_quarks:
      return (exchange + 4.0 / 9 * (s * s + t * t) / (u * u) - 8.0 / 27 * s * s / (t * u)) / 2;
    case quark_and_its_antiquark:
      return exchange - 8.0 / 27 * u * u / (s * t);
    default:
      return exchange;
  }
}

/// A flow with gluons joins the partons of two of s, t and u, and its odds are the third's square.
ColourFlow qcd_flow(int amplitude, const Flavours& flavours, const Born& point, Random& random) {
  const double s2 = square(point.s);
  const double t2 = square(point.t - square(point.masses[0]));
  const double u2 = square(point.u - square(point.masses[0]));
  const auto wins = [&](double odds, double others) {
    return random.flat() * (odds + others) < odds;
  };
  const bool from_antiquark = flavours.in[0] < 0;
  switch (amplitude) {
    case gg_to_gg: {
      const bool reversed = random.coin();
      if (wins(s2, t2 + u2)) return ColourFlow{{1, 3, 2, 4, 1}}.conjugated_if(reversed);
      return (wins(t2, u2) ? ColourFlow{{1, 2, 3, 4, 1}} : ColourFlow{{1, 2, 4, 3, 1}})
          .conjugated_if(reversed);
    }
    case qqbar_to_gg:
      return wins(u2, t2) ? ColourFlow{{2, 4, 3, 1}} : ColourFlow{{2, 3, 4, 1}};
    case qg_to_qg:
      return (wins(u2, s2) ? ColourFlow{{3, 4, 2, 1}} : ColourFlow{{3, 2, 4, 1}})
          .conjugated_if(from_antiquark);
    case gg_to_pair:
      return wins(u2, t2) ? ColourFlow{{3, 1, 2, 4}} : ColourFlow{{3, 2, 1, 4}};
    case qqbar_to_pair:
      return {{3, 1}, {2, 4}};
    default:
      break;
  }
  if (flavours.in[0] * flavours.in[1] < 0) return {{2, 1}, {3, 4}};
  const bool is_crossed = amplitude == identical_quarks && wins((s2 + t2) / u2, (s2 + u2) / t2);
  return (is_crossed ? ColourFlow{{3, 1}, {4, 2}} : ColourFlow{{4, 1}, {3, 2}})
      .conjugated_if(from_antiquark);
}

class QcdScatters : public hadrons::PartonProcess {
 public:
  QcdScatters(const HardRequest& request, const Outgoing& wanted)
      : energy_(request.hard.energy),
        range_(request.hard.own<hadrons::PtSelection>()),
        masses_(request.masses) {
    if (wanted.has("gg")) add_gluons();
    if (wanted.has("qg")) add_quark_and_gluon();
    if (wanted.has("qq")) {
      add_pairs({pdg::down, pdg::up, pdg::strange});
      add_exchanges();
    }
    if (wanted.has("cc")) add_pairs({pdg::charm});
    if (wanted.has("bb")) add_pairs({pdg::bottom});
  }

  std::size_t dimensions() const override { return 3; }

  std::optional<Born> map(const Channel& channel, std::span<const double> unit) const override {
    const bool makes_pair = channel.amplitude == gg_to_pair || channel.amplitude == qqbar_to_pair;
    const double mass = makes_pair ? masses_.of(channel.flavours.front().out[0]) : 0;
    return hadrons::map_two_to_two(unit, energy_, range_, {mass, mass});
  }

  double born(const Channel& channel, const Born& point) const override {
    return square(4 * pi) * qcd_amplitude2(channel.amplitude, point);
  }

  ColourFlow colours(const Channel& channel, const Flavours& flavours, const Born& point,
                     Random& random) const override {
    return qcd_flow(channel.amplitude, flavours, point, random);
  }

  double shower_limit(const Born& point) const override {
    return std::sqrt(square(point.pt) + square(point.masses[0]));
  }

 private:
  static constexpr std::array gluons{pdg::gluon, pdg::gluon};

  /// Starts a channel, and returns its list of flavours.
  std::vector<Flavours>& add(QcdAmplitude amplitude) {
    return channels_.emplace_back(Channel{amplitude, 2}).flavours;
  }

  void add_gluons() {
    add(gg_to_gg).push_back({gluons, gluons});
    for (auto& list = add(qqbar_to_gg); const int q : quarks) list.push_back({{q, -q}, gluons});
  }

  void add_quark_and_gluon() {
    for (auto& list = add(qg_to_qg); const int q : quarks) {
      for (const int id : {q, -q}) list.push_back({{id, pdg::gluon}, {id, pdg::gluon}});
    }
  }

  /// The new quarks must have one mass.
  void add_pairs(std::initializer_list<int> made) {
    for (auto& list = add(gg_to_pair); const int id : made) list.push_back({gluons, {id, -id}});
    for (auto& list = add(qqbar_to_pair); const int id : made) {
      for (const int q : quarks) list.push_back({{q, -q}, {id, -id}});
    }
  }

  void add_exchanges() {
    const auto elastic = [](int a, int b) { return Flavours{{a, b}, {a, b}}; };
    for (auto& list = add(identical_quarks); const int q : quarks)
      list.insert(list.end(), {elastic(q, q), elastic(-q, -q)});
    for (auto& list = add(quark_and_its_antiquark); const int q : quarks)
      list.push_back(elastic(q, -q));
    for (auto& list = add(unlike_quarks); const int a : quarks) {
      for (int b = pdg::down; b < a; ++b)
        list.insert(list.end(), {elastic(a, b), elastic(-a, -b), elastic(a, -b), elastic(b, -a)});
    }
  }

  double energy_;
  hadrons::PtSelection range_;
  QuarkMasses masses_;
};

/// The mass keeps the rate finite at pT = 0, so the scale is the transverse mass.
class HeavyQuarkPairs final : public QcdScatters {
 public:
  using QcdScatters::QcdScatters;

  double own_scale(const Born& point) const override { return shower_limit(point); }
};

/// In GeV. Below it, the cross-section nears the inelastic one, and so counts scatters, of which a
/// collision has several.
constexpr double least_pt_of_hardest_scatter = 10;

}  // namespace

ProcessKind qcd_kind() {
  ProcessKind row =
      row_of({.name = "jets",
              .products = "jets",
              .channels = {"gg", "qg", "qq", "cc", "bb"},
              .make =
                  [](const HardRequest& request) {
                    return std::make_unique<QcdScatters>(request, request.hard.own<Outgoing>());
                  },
              .advice = "Raise LO, or run minbias, which has the softer scatters. The processes cc "
                        "and bb begin at 0."});
  row.is_hardest_scatter = [](const HardParameters& hard) {
    return hard.own<hadrons::PtSelection>().low >= least_pt_of_hardest_scatter;
  };
  return row;
}

ProcessKind heavy_pair_kind(int quark) {
  const bool is_charm = quark == pdg::charm;
  const char* const name = is_charm ? "cc" : "bb";
  ProcessKind row =
      row_of({.name = name,
              .products = is_charm ? "c cbar" : "b bbar",
              .channels = {},
              .make =
                  [name](const HardRequest& request) {
                    return std::make_unique<HeavyQuarkPairs>(request, Outgoing{{name}});
                  },
              .least_pt = 0});
  row.analysis = "MB_TRACKS";
  row.set_defaults = [](HardParameters& hard) {
    hard.scale = {ScaleChoice::Kind::own};
    hard.own<hadrons::PtSelection>().low = 0;
  };
  row.functions.check = [quark](const HardRequest& request) {
    const double mass = request.masses.of(quark);
    // Each remnant may have to give up a heavy quark too.
    const double threshold = 2 * mass + 25;
    if (request.hard.energy < threshold) {
      throw InputError(
          fmt::format("energy: {:g} GeV is below the threshold of {:.4g} GeV for these quarks and "
                      "the beam remnants. Raise it.",
                      request.hard.energy, threshold));
    }
    hadrons::check_pt_range(request.hard, {mass, mass});
  };
  return row;
}

}  // namespace qtilde::jets
