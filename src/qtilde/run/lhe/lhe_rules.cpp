#include "qtilde/run/lhe/lhe_rules.hpp"

#include <fmt/format.h>

#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/generator/hard_setup.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/pdf/sets/pdf_set.hpp"
#include "qtilde/settings/mixture.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// Our matching needs a resonance that decays to the process' own pair, and at most one parton
/// more.
void check_our_layout(const Event& hard) {
  const ScatterView scatter = hard_scatter(hard);
  const IndexRange products = scatter.products();
  if (hard[products.first].status == Status::boson) {
    const IndexRange pair = scatter.resonance_products();
    const bool to_quarks = pdg::is_lepton(hard.beam(0).id);
    const auto fits = [&](Index i) {
      return to_quarks ? pdg::is_quark(hard[i].id) : pdg::is_lepton(hard[i].id);
    };
    Index photons = 0;  // of lepton beams
    for (Index i = products.first; to_quarks && i < products.end; ++i)
      photons += static_cast<Index>(hard[i].id == pdg::photon);
    const Index others = hard.size() - products.first - 1 - photons;
    if (pair.size() >= 2 && others <= 3 &&
        (to_quarks ? products.size() == 1 + photons : pair.size() == 2) && fits(pair.first) &&
        fits(pair.first + 1))
      return;
  }
  throw InputError(
      "it is no event of the process that the header's card names; remove <qtilde_card> to shower "
      "the file without matching");
}

std::unique_ptr<const Pdf> pdf_for_foreign_events(const Settings& settings) {
  if (beams_of(settings.hard).kind() == BeamKind::leptons) return nullptr;
  auto pdf = std::make_unique<Pdf>(load_pdf(settings.pdf));
  if (pdf->metadata().particle == pdg::proton) return pdf;
  throw InputError(
      fmt::format("the PDF set {} is not a proton's. Pick one that is.", pdf->metadata().name));
}

}  // namespace

ForeignMatching foreign_matching(const LheHeader& header) {
  using enum ForeignMatching;
  if (header.matched_to.empty()) return none;
  if (header.matched_to == "POWHEG") return powheg_box;
  return lower_case(header.matched_to) == "herwigpp" ? herwigpp : mcatnlo;
}

LheRules::LheRules(Settings settings, const LheHeader& header,
                   const std::vector<int>& radiated_decays) {
  if (settings.hard.foreign_beams) {
    pdf_ = pdf_for_foreign_events(settings);
    if (header.madgraph.has_mcatnlo_delta) {
      throw InputError(
          "the events were made for MC@NLO-Δ, which needs a shower with a scale for each dipole. "
          "Make them with False = MCatNLO_DELTA and HERWIGPP = parton_shower in the run card.");
    }
    processes_.push_back({nullptr, {settings, foreign_matching(header), radiated_decays}});
    return;
  }
  settings.variations.scales = settings.variations.pdf = false;  // the file has those weights
  pdf_ = make_pdf(settings);
  for (const Settings& part : parts_of(settings)) {
    const bool needs_process = mode_of(part.hard) != Matching::powheg;
    auto process = needs_process ? make_hard_process(part, pdf_.get()) : nullptr;
    ShowerRules rules(part, process ? process->matching() : nullptr);
    processes_.push_back({std::move(process), std::move(rules)});
  }
}

void LheRules::apply_to(HardEvent& hard) const {
  const int id = hard.record.info.process_id;
  const std::size_t place = processes_.size() > 1 ? static_cast<std::size_t>(id) - 1 : 0;
  if (place >= processes_.size())
    throw InputError(
        fmt::format("its IDPRUP, {}, is none of the processes of the header's card", id));
  const auto& [process, rules] = processes_[place];
  if (process && process->matching() != nullptr) check_our_layout(hard.record);
  rules.apply_to(hard);
}

}  // namespace qtilde
