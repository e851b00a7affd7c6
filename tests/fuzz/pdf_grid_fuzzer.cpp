// A member's grid, and its interpolation inside and outside the knots.
#include <cmath>

#include "fuzzer.hpp"
#include "qtilde/pdf/grid_file.hpp"

void qtilde::fuzz(std::string_view input) {
  const PdfGrid grid = parse_pdf_grid(input, "input");
  const Pdf pdf(grid, {}, {});
  for (const double x : {1e-9, 1e-3, 0.3, 1.0, pdf.x_min(), pdf.x_max()}) {
    for (const double q : {0.5, 2.0, 91.0, 1e5, pdf.q_min(), pdf.q_max()}) {
      const double gluon = pdf.all(x, q * q)[pdg::gluon];
      const bool inside = x >= pdf.x_min() && q >= pdf.q_min() && q <= pdf.q_max();
      require(!inside || std::isfinite(gluon), "densities on the grid are finite");
    }
  }
}
