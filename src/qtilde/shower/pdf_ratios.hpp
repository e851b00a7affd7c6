#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "qtilde/pdf/pdf.hpp"

namespace qtilde {

/// The PDF ratios of the backward evolution, and tabulated bounds on them. Flavours are those of a
/// proton.
class PdfRatios {
 public:
  /// PDFs are taken at `fixed_scale`, or at q̃ if that is 0. Bounds reach up to q̃ = `max_scale`.
  PdfRatios(const Pdf& pdf, double fixed_scale, double max_scale);

  /// A density that is negative or all but zero has its parton branch at once.
  static constexpr double largest = 1e4;
  static double ratio(double parent, double daughter) {
    if (!(parent > 0)) return 0;
    return parent < largest * daughter ? parent / daughter : largest;
  }

  /// On D_parent(x/z)/D(x), for all z. The other parent is the gluon of a quark, and the sum of the
  /// quarks of a gluon.
  struct Bounds {
    float same;
    float other;
  };
  /// Bounds hold within bands of ln q̃², counted from 0 upwards.
  static constexpr double band_width = 1.4;
  static double band_bottom(int band) { return band_width * band + lowest_log; }
  int band(double ln_q2) const {
    return std::clamp(static_cast<int>((ln_q2 - lowest_log) / band_width), 0, bands_ - 1);
  }
  /// One for each band.
  const Bounds* bounds(int id, double x) const;

  PdfQ locate(double ln_q2) const { return pdf_->locate_q(pdf_log(ln_q2)); }
  const Pdf& pdf() const { return *pdf_; }

  /// The ln q̃² below which a heavy quark must have come from a gluon, as its density is about to
  /// vanish; −∞ if it has a density at the scale where PDFs are frozen.
  double threshold_log(int id) const { return threshold_logs_[pdf_slot(id)]; }
  /// Σ D over the quarks and antiquarks that can be parents, each floored at 0.
  double quarks(const PartonDensities& densities, double ln_q2) const;

  static constexpr double frozen_scale = 2.5;

 private:
  static constexpr double lowest_log = 0.5;  // below the frozen scale, so band 0 holds to q̃ = 0
  // Cells are even in ln(x/(1 − x)).
  static constexpr double lowest_logit = -20;
  static constexpr double cell_width = 0.25;
  static constexpr int cells = 112;

  double pdf_log(double ln_q2) const { return std::clamp(ln_q2, least_log_, most_log_); }
  std::size_t index(int id, int cell) const {
    return (pdf_slot(id) * cells + static_cast<std::size_t>(cell)) *
           static_cast<std::size_t>(bands_);
  }
  void raise_bounds(int band, double ln_q2);

  const Pdf* pdf_;
  double least_log_;
  double most_log_;
  int bands_;
  std::array<double, pdf_flavours> threshold_logs_{};
  std::vector<Bounds> bounds_;
};

}  // namespace qtilde
