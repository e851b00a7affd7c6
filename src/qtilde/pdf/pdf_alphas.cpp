#include "qtilde/pdf/pdf_alphas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/math.hpp"
#include "qtilde/pdf/beta_function.hpp"
#include "qtilde/pdf/grid_file.hpp"
#include "qtilde/pdf/metadata/pdf_keys.hpp"
#include "qtilde/pdf/metadata/pdf_text.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// The number of active flavours at each scale. Keys that start with AlphaS_ come first.
class FlavourSteps {
 public:
  explicit FlavourSteps(const PdfKeys& keys) {
    const std::string scheme =
        keys.text("AlphaS_FlavorScheme").value_or(keys.text("FlavorScheme").value_or(""));
    const int stated = keys.integer("NumFlavors", 0, 20).value_or(5);
    most = std::clamp(keys.integer("AlphaS_NumFlavors", 0, 20).value_or(stated), 3, 6);
    fewest = lower_case(scheme) == "fixed" ? most : 3;
    const std::array<std::string, 3> quarks{"Charm", "Bottom", "Top"};
    for (std::size_t i = 0; i < quarks.size(); ++i) {
      double mass = PdfMetadata{}.quark_masses[i + 4];
      for (const char* prefix : {"M", "AlphaS_M", "Threshold", "AlphaS_Threshold"}) {
        mass = keys.number(prefix + quarks[i]).value_or(mass);
      }
      starts_[i + 4] = std::max(mass * mass, starts_[i + 3]);
    }
  }

  /// The Q² at which this many flavours become active.
  double start(int flavours) const {
    if (flavours <= fewest) return 0;
    if (flavours > most) return std::numeric_limits<double>::infinity();
    return starts_[static_cast<std::size_t>(flavours)];
  }

  int at(double q2) const {
    int flavours = fewest;
    while (q2 > start(flavours + 1)) ++flavours;
    return flavours;
  }

  int fewest = 0;
  int most = 0;

 private:
  std::array<double, 7> starts_{};
};

struct AlphasKnot {
  double ln_q2;
  double alphas;
};

/// Solves the renormalisation group equation from `from` to `end`, up or down, and returns the
/// knots after `from`. A threshold has two. It stops early where αs leaves the perturbative range.
std::vector<AlphasKnot> run_alphas(AlphasKnot from, double end, const FlavourSteps& steps,
                                   int loops) {
  constexpr double widest_step = 0.1;
  constexpr double largest_alphas = 1.5;
  const bool up = end > from.ln_q2;
  std::vector<AlphasKnot> knots;
  for (int flavours = steps.at(math::exp(from.ln_q2));; flavours += up ? 1 : -1) {
    const double threshold = math::log(steps.start(up ? flavours + 1 : flavours));
    const double stop = up ? std::min(end, threshold) : std::max(end, threshold);
    const BetaFunction beta(flavours, loops);
    const int count = static_cast<int>(std::ceil(std::abs(stop - from.ln_q2) / widest_step));
    const double step = (stop - from.ln_q2) / std::max(count, 1);
    for (int left = count - 1; left >= 0; --left) {
      from = {stop - left * step, beta.evolve(from.alphas, step)};
      if (!(from.alphas > 0 && from.alphas < largest_alphas)) return knots;
      knots.push_back(from);
    }
    if (stop == end) return knots;
    if (up) {
      const double below = from.alphas;
      for (int i = 0; i < 8; ++i) {
        from.alphas = below / decoupling_ratio(from.alphas, flavours, loops);
      }
    } else {
      from.alphas *= decoupling_ratio(from.alphas, flavours - 1, loops);
    }
    knots.push_back(from);
  }
}

double reference_alphas(const PdfKeys& keys, std::string_view key) {
  const double alphas = keys.number(key).value_or(0);
  if (!(alphas > 0 && alphas < 1)) keys.fail(key, "must be given, between 0 and 1");
  return alphas;
}

}  // namespace

PdfAlphas::PdfAlphas(const PdfKeys& keys) {
  const std::string type = lower_case(
      keys.text("AlphaS_Type").value_or(keys.numbers("AlphaS_Qs").empty() ? "" : "ipol"));
  if (type.empty()) return;
  if (type == "ipol") {
    read_table(keys);
    return;
  }
  if (type != "analytic" && type != "ode") {
    keys.fail("AlphaS_Type", fmt::format("is {}, not ipol, ode or analytic", quote_pdf_word(type)));
  }
  // LHAPDF's solvers take this key as the number of loops.
  loops_ = std::min(keys.integer("AlphaS_OrderQCD", 0, 5).value_or(4), 4);
  if (type == "analytic" && loops_ > 0) {
    read_lambdas(keys);
  } else {
    solve(keys);
  }
}

void PdfAlphas::read_table(const PdfKeys& keys) {
  const std::vector<double> q = keys.numbers("AlphaS_Qs");
  values_ = keys.numbers("AlphaS_Vals");
  if (q.size() < 2 || q.size() > PdfGrid::max_knots || q.front() >= q.back()) {
    keys.fail("AlphaS_Qs", fmt::format("must list 2 to {} rising scales", PdfGrid::max_knots));
  }
  if (!std::ranges::is_sorted(q) || q.front() < 1e-30 || q.back() > 1e30 ||
      q.back() < 1.001 * q.front()) {
    keys.fail("AlphaS_Qs", "must be positive and rise");
  }
  if (values_.size() != q.size()) {
    keys.fail("AlphaS_Vals", fmt::format("has {} values for {} scales", values_.size(), q.size()));
  }
  if (std::ranges::min(values_) <= 0) keys.fail("AlphaS_Vals", "must be positive");
  axis_ = KnotAxis::of_q(q);
  values_.resize(axis_.extent());
}

void PdfAlphas::read_lambdas(const PdfKeys& keys) {
  const FlavourSteps steps(keys);
  double lambda = 0;  // where one is absent, that of fewer flavours serves
  for (int flavours = 3; flavours <= steps.most; ++flavours) {
    const std::string key = fmt::format("AlphaS_Lambda{}", flavours);
    const std::optional<double> stated = keys.number(key);
    // The square of a far smaller one would be rounded to zero.
    if (stated && *stated < 1e-30) keys.fail(key, "must be positive, and at least 1e-30 GeV");
    lambda = stated.value_or(lambda);
    if (steps.fewest == steps.most ? flavours == steps.most && lambda > 0 : stated.has_value()) {
      ranges_.push_back({ranges_.empty() ? 0 : steps.start(flavours), flavours, lambda});
    }
  }
  if (ranges_.empty()) keys.fail("AlphaS_Type", "is analytic, which needs AlphaS_Lambda3, 4 or 5");
}

void PdfAlphas::solve(const PdfKeys& keys) {
  constexpr double lowest_q = 0.3;
  constexpr double highest_q = 1e7;
  const bool at_z = !keys.number("AlphaS_Reference");
  const std::string_view scale_key = at_z ? "MZ" : "AlphaS_MassReference";
  const double scale = keys.number(scale_key).value_or(at_z ? 91.1876 : 0);
  if (!(scale >= 0.5 && scale <= 1e6)) keys.fail(scale_key, "must be from 0.5 to 1e6 GeV");
  const AlphasKnot start{math::log(scale * scale),
                         reference_alphas(keys, at_z ? "AlphaS_MZ" : "AlphaS_Reference")};

  const FlavourSteps steps(keys);
  std::vector<AlphasKnot> knots = run_alphas(start, 2 * math::log(lowest_q), steps, loops_);
  std::ranges::reverse(knots);
  knots.push_back(start);
  for (const AlphasKnot& knot : run_alphas(start, 2 * math::log(highest_q), steps, loops_)) {
    knots.push_back(knot);
  }
  std::vector<double> positions;
  for (const AlphasKnot& knot : knots) {
    positions.push_back(knot.ln_q2);
    values_.push_back(knot.alphas);
  }
  axis_ = KnotAxis(std::move(positions));
  values_.resize(axis_.extent());
}

double PdfAlphas::interpolate(double q2) const {
  const double ln_q2 = math::log(q2);
  const std::span<const double> knots = axis_.knots();
  if (ln_q2 >= axis_.high()) return values_[knots.size() - 1];
  if (!(ln_q2 >= axis_.low())) {
    const auto next = static_cast<std::size_t>(std::ranges::count(knots, knots[0]));
    const double t = (ln_q2 - knots[0]) / (knots[next] - knots[0]);
    return values_[0] * math::pow(values_[next] / values_[0], t);
  }
  const Stencil stencil = axis_.locate(ln_q2);
  double sum = 0;
  for (std::size_t k = 0; k < 4; ++k) sum += stencil.weights[k] * values_[stencil.first + k];
  return sum;
}

double PdfAlphas::operator()(double q2) const {
  if (!values_.empty()) return interpolate(q2);
  if (ranges_.empty()) throw InputError("the PDF set has no αs: its metadata lack AlphaS_Type");
  auto range = ranges_.begin();
  while (range + 1 != ranges_.end() && q2 > range[1].q2_low) ++range;
  const double log = math::log(q2 / square(range->lambda));
  if (log <= 0) return std::numeric_limits<double>::max();
  return BetaFunction(range->flavours, loops_).expansion(log);
}

}  // namespace qtilde
