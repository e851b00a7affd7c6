#include "qtilde/shower/pdf_ratios.hpp"

#include <limits>

namespace qtilde {

PdfRatios::PdfRatios(const Pdf& pdf, double fixed_scale, double max_scale)
    : pdf_(&pdf),
      least_log_(2 * math::log(fixed_scale > 0 ? fixed_scale : frozen_scale)),
      most_log_(fixed_scale > 0 ? least_log_ : std::numeric_limits<double>::infinity()),
      bands_(1 + static_cast<int>((2 * math::log(std::max(max_scale, frozen_scale)) - lowest_log) /
                                  band_width)),
      bounds_(pdf_flavours * cells * static_cast<std::size_t>(bands_), Bounds{0, 0}) {
  constexpr double above_threshold = 1.15;
  for (int id = -pdg::bottom; id <= pdg::bottom; ++id) {
    const double log = 2 * math::log(above_threshold * pdf.threshold(id));
    const bool vanishes = pdg::magnitude(id) >= pdg::charm && fixed_scale == 0 && log > least_log_;
    threshold_logs_[pdf_slot(id)] = vanishes ? log : -std::numeric_limits<double>::infinity();
  }
  for (int band = 0; band < bands_; ++band) {
    const double bottom = band_bottom(band);
    for (const double part : {0.0, 0.5, 1.0}) raise_bounds(band, bottom + part * band_width);
    for (const int id : {pdg::charm, pdg::bottom}) {
      const double log = threshold_log(id);
      if (log > bottom && log < bottom + band_width) raise_bounds(band, log);
    }
  }
}

double PdfRatios::quarks(const PartonDensities& densities, double ln_q2) const {
  double sum = 0;
  for (int id = pdg::down; id <= pdg::bottom && ln_q2 >= threshold_log(id); ++id) {
    sum += std::max(0.0, densities[id]) + std::max(0.0, densities[-id]);
  }
  return sum;
}

void PdfRatios::raise_bounds(int band, double ln_q2) {
  constexpr double margin = 1.05;
  const PdfQ q = locate(ln_q2);
  // Going down in x, `peak` is the largest density at or above it.
  PartonDensities peak;
  double quarks_peak = 0;
  PartonDensities above;
  for (int cell = cells; cell >= 0; --cell) {
    const double ln_x = -math::log(1 + math::exp(-lowest_logit - cell * cell_width));
    const PartonDensities here = pdf_->all(pdf_->locate_x(ln_x), q);
    const double quarks_above = quarks_peak;
    const PartonDensities peak_above = peak;
    quarks_peak = std::max(quarks_peak, quarks(here, ln_q2));
    for (std::size_t i = 0; i < pdf_flavours; ++i) {
      peak.slots[i] = std::max(peak.slots[i], here.slots[i]);
    }
    for (int id = -pdg::bottom; cell < cells && id <= pdg::bottom; ++id) {
      if (ln_q2 < threshold_log(id)) continue;
      const double same = std::max(ratio(peak[id], here[id]), ratio(peak_above[id], above[id]));
      const double other = std::max(ratio(id == 0 ? quarks_peak : peak[0], here[id]),
                                    ratio(id == 0 ? quarks_above : peak_above[0], above[id]));
      Bounds& bounds = bounds_[index(id, cell) + static_cast<std::size_t>(band)];
      bounds.same = std::max(bounds.same, static_cast<float>(margin * same));
      bounds.other = std::max(bounds.other, static_cast<float>(margin * other));
    }
    above = here;
  }
}

const PdfRatios::Bounds* PdfRatios::bounds(int id, double x) const {
  const double position = (math::log(x / (1 - x)) - lowest_logit) / cell_width;
  return &bounds_[index(id, static_cast<int>(std::clamp(position, 0.0, cells - 1.0)))];
}

}  // namespace qtilde
