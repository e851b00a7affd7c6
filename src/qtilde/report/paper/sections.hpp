// The parts of the paper, one file each.
#pragma once

#include <vector>

#include "qtilde/report/paper/samples.hpp"

namespace qtilde::paper {

/// Section 5: event shapes and spectra.
std::vector<Section> annihilation_plots(Samples& samples);
/// Sections 8 and 9: intrinsic pT, and the boson's pT and rapidity.
std::vector<Section> drell_yan_plots(Samples& samples);
/// Tables 1 to 3.
Section massless_tables(const Samples& samples);
/// Tables 4 to 7.
Section heavy_quark_tables(const Samples& samples);

}  // namespace qtilde::paper
