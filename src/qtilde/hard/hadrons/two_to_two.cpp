#include "qtilde/hard/hadrons/two_to_two.hpp"

#include <fmt/format.h>

#include "qtilde/core/errors.hpp"
#include "qtilde/hard/shared_settings.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde::hadrons {
namespace {

constexpr Limits transverse_momenta{0, highest_energy};

void parse_pt_range(const Values& values, PtSelection& selection) {
  const Values ends = range_ends(values, "100:200, or 100: without an upper end");
  const std::string high = lower_case(trimmed(ends[1]));
  selection.high = high.empty() || high == "inf" ? std::numeric_limits<double>::infinity()
                                                 : parse_quantity(high, "GeV", transverse_momenta);
  selection.low = trimmed(ends[0]).empty() ? 0 : parse_quantity(ends[0], "GeV", transverse_momenta);
}

std::string pt_range_text(const PtSelection& selection) {
  return fmt::format("{}:{}", selection.low,
                     std::isfinite(selection.high) ? number_text(selection.high) : "");
}

}  // namespace

void declare_pt_selection(Declarations& add, HardParameters& hard) {
  auto& selection = hard.own<PtSelection>();
  add.section("Scatters of two partons");
  Setting& range = add.list(
      "pt_range", "LO:HI or LO:", "transverse momentum of the Born scatter",
      [&](const Values& values) { parse_pt_range(values, selection); },
      [&] { return Values{pt_range_text(selection)}; });
  range.with_option("--pt-range", "LO:HI");
  range.type = ValueType::text;
  range.unit = "GeV";
  add.number("pt_bias", selection.bias, {0, 10}, "",
             "draw with a further factor of pT to this power, which the weights undo")
      .with_option("--pt-bias", "POWER");
}

void check_pt_range(const HardParameters& hard, std::array<double, 2> masses) {
  const auto selection = hard.own<PtSelection>();
  if (selection.low >= selection.high) {
    throw InputError(
        fmt::format("pt_range: {} is empty. LO must be below HI.", pt_range_text(selection)));
  }
  constexpr double room_for_remnants = 10;  // GeV
  const double reach = decay_momentum(hard.energy - room_for_remnants, masses[0], masses[1]);
  if (selection.low < reach) return;
  throw InputError(
      fmt::format("pt_range: {:g} GeV is below the threshold for a pT of {:g} GeV, as it reaches "
                  "at most {:.5g} "
                  "GeV. Raise the energy, or lower LO.",
                  hard.energy, selection.low, reach));
}

// dσ = x₁f₁ x₂f₂ |M|²/(16π ŝ²) dpT² dy₃ dy₄, with ŝ = mT₃² + mT₄² + 2 mT₃ mT₄ cosh(y₃ − y₄).
std::optional<Born> map_two_to_two(std::span<const double> unit, double energy,
                                   const PtSelection& range, std::array<double, 2> masses) {
  const double highest = std::min(range.high, decay_momentum(energy, masses[0], masses[1]));
  if (highest <= range.low) return std::nullopt;
  // A range that begins below the masses is drawn in the logarithm of the lesser transverse mass.
  const double lighter = std::min(masses[0], masses[1]);
  const double shift2 = range.low < lighter ? square(lighter) : 0;
  const double least2 = square(range.low) + shift2;
  const double ln_range = math::log((square(highest) + shift2) / least2);
  const double shifted2 = least2 * math::exp(unit[0] * ln_range);
  const double pt = std::sqrt(std::max(0.0, shifted2 - shift2));
  const std::array mt2{pt * pt + square(masses[0]), pt * pt + square(masses[1])};
  const double product = std::sqrt(mt2[0] * mt2[1]);
  const double widest_cosh = (energy * energy - mt2[0] - mt2[1]) / (2 * product);
  if (widest_cosh <= 1) return std::nullopt;
  const double widest = math::log(widest_cosh + std::sqrt(square(widest_cosh) - 1));
  const double chi = math::exp((2 * unit[1] - 1) * widest);
  const double s = mt2[0] + mt2[1] + product * (chi + 1 / chi);
  const double mass = std::sqrt(s);
  const double most_rapidity = math::log(energy / mass);
  const double boost = math::exp((2 * unit[2] - 1) * most_rapidity);

  const double pz = product * (chi - 1 / chi) / (2 * mass);
  const double jacobian = (shifted2 * ln_range) * (2 * widest) * (2 * most_rapidity);
  return Born{.x = {mass / energy * boost, mass / energy / boost},
              .p = {on_shell({pt, 0, pz}, masses[0]), on_shell({-pt, 0, -pz}, masses[1])},
              .masses = masses,
              .s = s,
              .t = -pt * pt - product / chi,
              .u = -pt * pt - product * chi,
              .pt = pt,
              .measure = pb_gev2 * jacobian / (16 * pi * s * s)};
}

}  // namespace qtilde::hadrons
