// The counterterms must be what the shower does. At a small fixed αs, the events with exactly one
// emission over those with none are C, up to what the new gluon could have radiated.
#include "qtilde/core/scatter.hpp"
#include "qtilde/hard/dy/drell_yan.hpp"
#include "qtilde/hard/ee/annihilation.hpp"
#include "qtilde/pdf/sets/pdf_set.hpp"
#include "support/lone_shower.hpp"
#include "support/statistics.hpp"

namespace qtilde {
namespace {

constexpr double small_alphas = 0.01;

ShowerParameters fixed_order_shower(double pt_min) {
  ShowerParameters parameters;
  parameters.alphas = parameters.initial_alphas = small_alphas;
  parameters.pt_min = parameters.initial_pt_min = pt_min;
  parameters.running = Running::fixed;
  parameters.pdf_scale = 91;
  parameters.intrinsic_pt = 0;
  return parameters;
}

/// Counts of single emissions in cells of z and κ, beside the integral of C over each.
struct Cells {
  std::array<double, 18> counts{};
  std::array<double, 18> integrals{};
  double without_emission = 0;

  static std::size_t index(double z, double kappa, bool second_kind = false) {
    const auto third = [](double x, double a, double b) { return x < a ? 0U : (x < b ? 1U : 2U); };
    return (second_kind ? 9 : 0) + 3 * third(z, 0.5, 0.75) + third(kappa, 0.15, 0.45);
  }

  void expect_agreement(int least_filled) const {
    constexpr double second_order = 2 * small_alphas;
    int filled = 0;
    for (std::size_t i = 0; i < counts.size(); ++i) {
      const double expected = integrals[i] * without_emission;
      EXPECT_TRUE(test::agrees(counts[i], std::sqrt(expected), expected, second_order * expected))
          << i;
      filled += expected > 100 ? 1 : 0;
    }
    EXPECT_GE(filled, least_filled);
  }
};

/// Calls `visit` at the midpoints of a fine grid on the unit square, with their weight.
template <class Visit>
void over_unit_square(const Visit& visit) {
  constexpr int steps = 700;
  for (int i = 0; i < steps; ++i) {
    for (int j = 0; j < steps; ++j)
      visit((i + 0.5) / steps, (j + 0.5) / steps, 1.0 / (steps * steps));
  }
}

std::vector<Index> final_partons(const Event& event) {
  std::vector<Index> partons;
  for (Index i = 0; i < event.size(); ++i) {
    if (event[i].status == Status::final && pdg::is_parton(event[i].id)) partons.push_back(i);
  }
  return partons;
}

void check_forward_emission(const char* flavour, double energy, double pt_min) {
  HardParameters parameters;
  parameters.energy = energy;
  parameters.flavours = flavour;
  parameters.matching = Matching::lo;
  Event hard;
  Random random(7);
  Tally tally;
  ee::Annihilation(parameters, Electroweak({}), {}).generate(hard, random, tally);
  const double s = energy * energy;
  const double rho = square(hard[3].mass) / s;
  const RealEmission emission(rho, 0);

  Cells cells;
  over_unit_square([&](double u, double w, double area) {
    const Dalitz y{u * u, w * w};
    if (y.emitter * y.spectator * (1 - y.emitter - y.spectator) <
        rho * square(y.emitter + y.spectator))
      return;
    const auto [z, kappa] = emission.variables(y);
    if (square(1 - z) * (z * z * kappa - rho) * s < square(pt_min)) return;
    cells.integrals[Cells::index(z, kappa)] +=
        2 * small_alphas / two_pi * emission.shower(y) * 4 * u * w * area;
  });

  const Shower shower(fixed_order_shower(pt_min), {});
  test::LoneShower lone;
  Event event;
  for (int i = 0; i < 1'500'000; ++i) {
    if (!lone.run(shower, hard, event, random, tally)) continue;
    const std::vector<Index> partons = final_partons(event);
    cells.without_emission += partons.size() == 2 ? 1 : 0;
    if (partons.size() != 3) continue;
    std::array<double, 2> quarks{};  // the emitter's 1 - x, and the spectator's
    for (const Index parton : partons) {
      if (event[parton].id == pdg::gluon) continue;
      const bool spectator = children_of(event, event[parton].mother).size() == 1;
      quarks[spectator ? 1 : 0] = 1 - 2 * event[parton].p.e / energy;
    }
    const auto [z, kappa] = emission.variables({quarks[0], quarks[1]});
    cells.counts[Cells::index(z, kappa)] += 1;
  }
  cells.expect_agreement(6);
}

}  // namespace

TEST(Counterterm, IsTheFirstEmissionOfMasslessQuarks) { check_forward_emission("u", 91.2, 3); }

TEST(Counterterm, IsTheFirstEmissionOfMassiveQuarks) { check_forward_emission("b", 30, 1); }

TEST(Counterterm, IsTheFirstEmissionOfTheBackwardShower) {
  constexpr double pt_min = 8;
  HardParameters parameters;
  parameters.energy = 1800;
  parameters.beams = Beams::ppbar;
  parameters.scale = {ScaleChoice::Kind::fixed, 91};
  const Pdf pdf = load_pdf("");
  const dy::Channels channels(pdg::z_boson, parameters, Electroweak({}));
  const dy::Luminosity luminosity(channels, pdf, parameters, {});
  const dy::Channel& channel = channels.find(-pdg::up, pdg::up);
  const auto born = dy::BornPoint::at(2 * std::log(1800), 2 * std::log(91), -0.3);
  const double unit = luminosity.born(born).value[&channel - &channels[0]] *
                      luminosity.born_scales(born).a / (small_alphas / two_pi);

  // Emissions on the first beam, where the antiquark is of the sea.
  Cells cells;
  over_unit_square([&](double x, double w, double area) {
    const double y = 1 - 2 * w * w;
    const dy::Radiation radiation(0, 1 - (1 - x) * (1 + y) / 2, (1 - y) / (x * (1 + y)));
    if (radiation.kappa > 1 || square(1 - radiation.z) * radiation.kappa * born.q2 < square(pt_min))
      return;
    for (const dy::Incoming incoming : {dy::Incoming::quarks, dy::Incoming::own_gluon}) {
      cells.integrals[Cells::index(radiation.z, radiation.kappa,
                                   incoming != dy::Incoming::quarks)] +=
          luminosity.real(born, radiation, Zone::jet, channel, incoming).shower / unit * 4 * w *
          area;
    }
  });

  Event hard;
  Random random(8);
  ASSERT_TRUE(dy::Record(channels, parameters, {}).write(born, channel, {}, hard, random));
  hard.info.scale = 91;
  const Shower shower(fixed_order_shower(pt_min), {}, pdf, parameters.energy);
  test::LoneShower lone;
  Event event;
  Tally tally;
  for (int i = 0; i < 1'500'000; ++i) {
    if (!lone.run(shower, hard, event, random, tally)) continue;
    cells.without_emission += lone.job.hardest.leg == no_particle ? 1 : 0;
    if (lone.job.hardest.leg != 2) continue;
    const std::vector<Index> partons = final_partons(event);
    if (partons.size() != 1) continue;
    const Vec4 first = event[2].p;
    const Vec4 second = event[6].p;
    const Vec4 jet = event[partons[0]].p;
    const double s = 2 * dot(first, second);
    const double x = (first + second - jet).m2() / s;
    const double u = 2 * dot(second, jet) / s;
    const double kappa = 2 * dot(first, jet) / s / (x * u);
    ASSERT_NEAR(x * s, born.q2, 1e-6);
    cells.counts[Cells::index(1 - u, kappa, event[2].id == pdg::gluon)] += 1;
  }
  cells.expect_agreement(12);
  EXPECT_EQ(tally[Count::shower_above_bound], 0U);
}

}  // namespace qtilde
