#include "qtilde/run/lhe/lhe_notes.hpp"

#include <fmt/core.h>

namespace qtilde {

std::vector<std::string> lhe_notes(const LheHeader& header, const std::string& file,
                                   const PdfMetadata* pdf) {
  std::vector<std::string> notes;
  if (header.matched_to == "POWHEG") {
    notes.push_back(fmt::format(
        "warning: {} is matched to a pT-ordered shower (POWHEG). Emissions above SCALUP are "
        "vetoed, but the soft wide-angle ones of a truncated shower are missing.",
        file));
  } else if (!header.matched_to.empty()) {
    notes.push_back(fmt::format(
        "warning: {} is matched to another shower ({}). Its subtraction is not this shower's "
        "first emission, so distributions will not be NLO.",
        file, header.matched_to));
  }
  if (pdf != nullptr && header.run.pdf_id > 0 && header.run.pdf_id != pdf->lhapdf_id) {
    notes.push_back(
        fmt::format("{} was made with LHAPDF's set number {}, and the shower uses {}. Choose the "
                    "file's set with --pdf.",
                    file, header.run.pdf_id, pdf->name));
  }
  if (!(header.run.cross_section.value > 0)) {
    notes.push_back(fmt::format(
        "warning: {} states no positive cross-section (XSECUP), so histograms in pb and the "
        "cross-section in the outputs mean nothing.",
        file));
  }
  if (!header.weights_in_pb()) {
    notes.push_back(fmt::format(
        "the weights of {} are not in pb (IDWTUP = {}), and are kept as they are. Normalise by "
        "the cross-section over their sum.",
        file, header.weight_strategy));
  }
  return notes;
}

}  // namespace qtilde
