#include "qtilde/decay/isobars/fits.hpp"

#include <algorithm>
#include <mutex>
#include <optional>

#include "qtilde/core/pdg.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde {
namespace {

constexpr IsobarResonance non_resonant{};
constexpr IsobarResonance sigma_500{0.415, 0.498, 0, true};  // the pole at 0.47 − 0.22i
constexpr IsobarResonance rho_770{0.770, 0.1507, 1};
constexpr IsobarResonance omega_782{0.7826, 0.0085, 1};
constexpr IsobarResonance f0_980{0.977, 0.05, 0};
constexpr IsobarResonance f0_980_in_kaons{0.96, 0.10, 0};  // stands in for its Flatté shape
constexpr IsobarResonance a0_980{0.96, 0.12, 0};           // likewise
constexpr IsobarResonance phi_1020{1.01946, 0.00425, 1};
constexpr IsobarResonance f2_1270{1.2754, 0.185, 2};
constexpr IsobarResonance f0_1370{1.31, 0.272, 0};
constexpr IsobarResonance f0_1400{1.434, 0.173, 0};
constexpr IsobarResonance a0_1450{1.474, 0.265, 0};
constexpr IsobarResonance rho_1450{1.465, 0.31, 1};
constexpr IsobarResonance f0_1500{1.507, 0.109, 0};
constexpr IsobarResonance phi_1680{1.68, 0.15, 1};
constexpr IsobarResonance rho_1700{1.70, 0.24, 1};
constexpr IsobarResonance f0_1710{1.72, 0.135, 0};
constexpr IsobarResonance kappa_800{0.630, 0.715, 0, true};  // the pole at 0.706 − 0.319i
constexpr IsobarResonance charged_k_892{0.8917, 0.0508, 1};
constexpr IsobarResonance neutral_k_892{0.896, 0.0503, 1};
constexpr IsobarResonance k0_1430{1.412, 0.294, 0};
constexpr IsobarResonance narrow_k0_1430{1.463, 0.1638, 0};
constexpr IsobarResonance k2_1430{1.43, 0.104, 2};
constexpr IsobarResonance k_1680{1.717, 0.322, 1};

struct IsobarFit {
  int parent;
  std::array<int, 3> products;  ///< 310 is any neutral kaon
  std::vector<Isobar> isobars;  ///< with their fit fractions in per cent
};

// The fractions and phases follow the cited fits, but all line shapes are those of IsobarModel.
// clang-format off
std::vector<IsobarFit> isobar_fits() {
  return {
      // CLEO, hep-ex/0011065
      {421, {-321, 211, 111}, {
          {rho_770, {2, 1}, 78.8, 0}, {charged_k_892, {2, 0}, 16.1, 163}, {neutral_k_892, {1, 0}, 12.7, -0.2},
          {rho_1700, {2, 1}, 5.7, 171}, {k0_1430, {0, 1}, 4.1, 166}, {k0_1430, {0, 2}, 3.3, 55.5},
          {k_1680, {2, 0}, 1.3, 103}, {non_resonant, {0, 1}, 7.5, 31.2}}},
      // CLEO, hep-ex/0207067
      {421, {310, 211, -211}, {
          {charged_k_892, {2, 0}, 65.7, 150}, {rho_770, {2, 1}, 26.4, 0}, {f0_1370, {1, 2}, 9.9, 85},
          {k0_1430, {0, 2}, 7.3, 3}, {f0_980, {1, 2}, 4.3, 188}, {k_1680, {2, 0}, 2.2, 174},
          {k2_1430, {0, 2}, 1.1, 155}, {omega_782, {2, 1}, 0.72, 114}, {charged_k_892, {1, 0}, 0.34, 321},
          {f2_1270, {1, 2}, 0.27, 308}, {non_resonant, {0, 1}, 0.9, 340}}},
      // BaBar, hep-ex/0507026
      {421, {310, 321, -321}, {
          {a0_980, {1, 2}, 66.4, 0}, {phi_1020, {2, 1}, 45.9, 109}, {a0_980, {0, 1}, 13.4, 206},
          {f0_1400, {1, 2}, 3.8, -151}}},
      // BaBar, hep-ex/0703037, without the terms below 1%
      {421, {-211, 211, 111}, {
          {rho_770, {1, 2}, 67.8, 0}, {rho_770, {2, 0}, 34.6, -2}, {rho_770, {0, 1}, 26.2, 16.2},
          {rho_1700, {1, 2}, 4.1, -17}, {rho_1700, {2, 0}, 3.2, -50}, {rho_1700, {0, 1}, 5.0, -17},
          {rho_1450, {2, 0}, 1.79, 16}}},
      // CLEO, arXiv:0802.4214, model C
      {411, {-321, 211, 211}, {
          {kappa_800, {0, 1}, 33.2, 163.7}, {neutral_k_892, {1, 0}, 11.2, 0}, {narrow_k0_1430, {0, 1}, 10.4, 49.7},
          {k_1680, {1, 0}, 1.28, 29}, {k2_1430, {0, 1}, 0.38, -29.9}, {non_resonant, {0, 1}, 8.9, -18.4}}},
      // Mark III, Phys. Lett. B 196 (1987) 107
      {411, {310, 211, 111}, {
          {rho_770, {2, 1}, 68, 0}, {neutral_k_892, {0, 2}, 19, 43}, {non_resonant, {0, 1}, 13, 250}}},
      // CLEO, arXiv:0807.4545
      {411, {-321, 321, 211}, {
          {phi_1020, {0, 1}, 27.8, -163}, {neutral_k_892, {0, 2}, 25.7, 0}, {k0_1430, {0, 2}, 18.8, 70},
          {kappa_800, {0, 2}, 7.0, -87}, {a0_1450, {0, 1}, 4.6, 116}, {k2_1430, {0, 2}, 1.7, 171},
          {phi_1680, {0, 1}, 0.51, -112}}},
      // CLEO, arXiv:0704.3954
      {411, {-211, 211, 211}, {
          {sigma_500, {0, 1}, 41.8, -3}, {rho_770, {0, 1}, 20.0, 0}, {f2_1270, {0, 1}, 18.2, -123},
          {f0_980, {0, 1}, 4.1, 12}, {f0_1500, {0, 1}, 3.4, -44}, {f0_1370, {0, 1}, 2.6, -21}}},
      // BaBar, arXiv:1011.4190
      {431, {-321, 321, 211}, {
          {neutral_k_892, {0, 2}, 47.9, 0}, {phi_1020, {0, 1}, 41.4, 166}, {f0_980_in_kaons, {0, 1}, 16.4, 89},
          {k0_1430, {0, 2}, 2.4, 146}, {f0_1710, {0, 1}, 1.1, 78}, {f0_1370, {0, 1}, 1.1, -26}}},
      // E791, hep-ex/0007027
      {431, {-211, 211, 211}, {
          {f0_980, {0, 1}, 56.5, 0}, {f0_1400, {0, 1}, 32.4, 198}, {f2_1270, {0, 1}, 19.7, 133},
          {rho_770, {1, 0}, 5.8, 109}, {rho_1450, {1, 0}, 4.4, 162}, {non_resonant, {0, 1}, 0.5, 181}}},
  };
}
// clang-format on

}  // namespace

const IsobarModel* find_isobar_model(int parent, std::array<int, 3> products) {
  static const std::vector<IsobarFit> fits = isobar_fits();
  static std::vector<std::optional<IsobarModel>> models(fits.size());
  static std::mutex mutex;
  for (int& id : products) {
    const bool is_neutral_kaon = id == 130 || id == 310 || pdg::magnitude(id) == 311;
    id = is_neutral_kaon ? 310 : (id == 111 ? id : pdg::sign(parent) * id);
  }
  const auto fit = std::ranges::find_if(fits, [&](const IsobarFit& one) {
    return one.parent == pdg::magnitude(parent) && one.products == products;
  });
  if (fit == fits.end()) return nullptr;
  const std::scoped_lock lock(mutex);
  std::optional<IsobarModel>& model = models[static_cast<std::size_t>(fit - fits.begin())];
  if (!model) {
    const auto [a, b, c] = fit->products;
    model.emplace(particle_mass(fit->parent),
                  std::array{particle_mass(a), particle_mass(b), particle_mass(c)}, b == c,
                  fit->isobars);
  }
  return &*model;
}

}  // namespace qtilde
