#include "qtilde/report/paper/paper.hpp"

#include <fmt/format.h>

#include <utility>

#include "qtilde/core/version.hpp"
#include "qtilde/pdf/sets/pdf_set.hpp"
#include "qtilde/report/paper/sections.hpp"

namespace qtilde {
namespace {

Section opening_section(const paper::Samples& samples) {
  Section section{"Summary"};
  section.blocks.emplace_back(Paragraph{markup(fmt::format(
      "The figures and tables of O. Latunde-Dada, arXiv:0708.4390, made again by qtilde {} "
      "with seed {}. The paper's choices hold: massless matrix elements in the e^{{+}}e^{{−}} "
      "plots, and in Drell-Yan the emission's $p$_{{T}} as the scale and leptons that do not "
      "radiate. The shower, hadronization and decays are qtilde's, with its own "
      "tune, where the paper used Herwig++ 2.0.1. The tables should therefore agree with the "
      "printed ones, and the curves only resemble the paper's.",
      version(), samples.options().seed))});
  section.blocks.emplace_back(Paragraph{markup(
      "Beside this page lie each figure as SVG with its numbers as CSV, each table as CSV, each "
      "sample's run card and YODA file, and `results.json`.")});
  for (const Text& omission : samples.omissions()) section.blocks.emplace_back(Notice{omission});
  section.blocks.emplace_back(samples.table());
  return section;
}

}  // namespace

std::vector<std::string> missing_paper_sets() {
  std::vector<std::string> sets{paper_dis_set, paper_msbar_set};
  std::erase_if(sets, is_installed_pdf);
  return sets;
}

std::vector<NamedFile> reproduce_paper(const PaperOptions& options) {
  using namespace paper;
  Samples samples(options);
  Document document{"MC@NLO for e⁺e⁻ annihilation and Drell-Yan: the paper reproduced"};
  for (const auto make : {dalitz_plots, annihilation_plots, drell_yan_regions, drell_yan_plots,
                          massless_tables, heavy_quark_tables, drell_yan_tables}) {
    for (Section& section : make(samples)) document.sections.push_back(std::move(section));
  }
  document.sections.push_back(mappings());
  document.sections.insert(document.sections.begin(), opening_section(samples));

  std::vector<NamedFile> files = samples.files();
  for (NamedFile& file : render_files(document)) files.push_back(std::move(file));
  return files;
}

}  // namespace qtilde
