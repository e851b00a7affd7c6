#include "qtilde/run/lhe/header_warnings.hpp"

#include <fmt/format.h>

#include "qtilde/pdf/sets/pdf_set.hpp"
#include "qtilde/run/lhe/lhe_rules.hpp"

namespace qtilde {

std::vector<Warning> warn_of_header(const LheHeader& header, const LheWeights& weights,
                                    const std::string& file, const PdfMetadata* pdf) {
  std::vector<Warning> warnings = header.model_warnings;
  if (foreign_matching(header) == ForeignMatching::mcatnlo) {
    warnings.push_back(fmt::format(
        "warning: {} is matched to another shower ({}). Its subtraction is not this shower's "
        "first emission, so distributions will not be NLO. Make it again with the line HERWIGPP = "
        "parton_shower in MadGraph's run card.",
        file, header.matched_to));
  }
  const bool names_pdf = pdf != nullptr && header.run.pdf_id > 0;
  if (names_pdf && header.run.pdf_id == pdf->lhapdf_id && header.run.card.empty()) {
    warnings.push_back(fmt::format("the shower uses {}, the PDF set of {}.", pdf->name, file));
  } else if (names_pdf && header.run.pdf_id != pdf->lhapdf_id) {
    const std::optional<std::string> own = installed_pdf_request(header.run.pdf_id);
    warnings.push_back(
        fmt::format("{} was made with LHAPDF's set number {}, and the shower uses {}. {}", file,
                    header.run.pdf_id, pdf->name,
                    own ? fmt::format("Without --pdf, it takes the file's set, {}.", *own)
                        : "No installed set has that number: look up its name at lhapdf.org, and "
                          "run `qtilde pdf install NAME`."));
  }
  if (const std::vector<std::string>& ids = weights.left_out(); !ids.empty()) {
    warnings.push_back(fmt::format(
        "the weight '{}'{} of {} {} left out, as few or none of the first events have {}.", ids[0],
        ids.size() > 1 ? fmt::format(" and {} more", ids.size() - 1) : "", file,
        ids.size() > 1 ? "are" : "is", ids.size() > 1 ? "them" : "it"));
  }
  return warnings;
}

}  // namespace qtilde
