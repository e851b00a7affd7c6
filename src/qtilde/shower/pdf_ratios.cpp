#include "qtilde/shower/pdf_ratios.hpp"

#include <limits>

namespace qtilde {

PdfRatios::PdfRatios(const Pdf& pdf, double fixed_scale)
    : pdf_(&pdf),
      least_log_(2 * math::log(fixed_scale > 0 ? fixed_scale : frozen_scale)),
      most_log_(fixed_scale > 0 ? least_log_ : std::numeric_limits<double>::infinity()) {
  constexpr double above_threshold = 1.15;
  for (int id = -pdg::bottom; id <= pdg::bottom; ++id) {
    const double threshold = std::max(above_threshold * pdf.threshold(id), 1e-3);  // 0 has no log
    const double ln_threshold2 = 2 * math::log(threshold);
    const bool vanishes =
        pdg::magnitude(id) >= pdg::charm && fixed_scale == 0 && ln_threshold2 > least_log_;
    threshold_logs_[pdf_slot(id)] =
        vanishes ? ln_threshold2 : -std::numeric_limits<double>::infinity();
  }
}

double PdfRatios::quarks(const PartonDensities& densities, double ln_q2) const {
  double sum = 0;
  for (int id = pdg::down; id <= pdg::bottom && ln_q2 >= threshold_log(id); ++id) {
    sum += std::max(0.0, densities[id]) + std::max(0.0, densities[-id]);
  }
  return sum;
}

}  // namespace qtilde
