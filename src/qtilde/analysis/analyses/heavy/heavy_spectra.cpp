// Top pairs, Higgs bosons and boson pairs, for any channel, energy and level. Each histogram is a
// cross-section in pb (docs/analyses.md#top-pairs-higgs-bosons-and-boson-pairs).
#include <algorithm>
#include <functional>

#include "qtilde/analysis/analyses/analysis.hpp"
#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/jets/rapidity.hpp"

namespace qtilde {
namespace {

constexpr std::string_view top_pairs_name = "TOP_PAIRS";
constexpr std::string_view higgs_name = "HIGGS";

class HeavySpectra final : public Analysis {
 public:
  explicit HeavySpectra(Booking& book)
      : has_tops_(book.analysis() == top_pairs_name), has_higgs_(book.analysis() == higgs_name) {
    const double most = std::clamp(book.run().energy / 4, 400.0, 5000.0);
    const Edges momenta = joined(linear_edges(10, 0, 100), log_edges(12, 100, most));
    const Edges rapidities = linear_edges(25, -5, 5);
    pt_ = book.histogram("pt", momenta);
    rapidity_ = book.histogram("rapidity", rapidities);
    pair_mass_ = book.histogram("pair_mass", log_edges(20, has_tops_ ? 300 : 150, 2 * most));
    pair_pt_ = book.histogram("pair_pt", log_edges(8, 1, most));
    pair_rapidity_ = book.histogram("pair_rapidity", rapidities);
    lepton_pt_ = book.histogram("lepton_pt", momenta);
    dilepton_mass_ = book.histogram("dilepton_mass", momenta);
    dilepton_azimuth_ = book.histogram("dilepton_azimuth", linear_edges(10, 0, pi));
    jets_ = book.histogram("jets", linear_edges(13, -0.5, 12.5));
    b_jets_ = book.histogram("b_jets", linear_edges(6, -0.5, 5.5));
    leading_jet_pt_ = book.histogram("leading_jet_pt", log_edges(10, 20, most));
    if (!has_higgs_)
      mass_ = book.histogram(
          "mass", has_tops_ ? linear_edges(60, 157.5, 187.5) : linear_edges(50, 60, 110));
    if (has_tops_) spin_ = book.histogram("cos_leptons", linear_edges(10, -1, 1));
  }

  void analyse(Projections& event, Sums& sums) const override {
    const Event& record = event.record();
    std::vector<Index> heavy = heavy_particles(record);
    std::ranges::stable_sort(heavy, std::greater{}, [&](Index i) { return rank(record[i].id); });
    if (heavy.empty() || !is_wanted(record[heavy[0]].id)) return;
    const Index first = heavy[0];
    const Index second = heavy.size() > 1 ? heavy[1] : no_particle;
    const Vec4& p = record[first].p;
    sums.fill(pt_, p.pt());
    sums.fill(rapidity_, rapidity(p));
    if (!has_higgs_) sums.fill(mass_, p.m());
    if (second != no_particle) {
      const Vec4 pair = p + record[second].p;
      sums.fill(pair_mass_, pair.m());
      sums.fill(pair_pt_, pair.pt());
      sums.fill(pair_rapidity_, rapidity(pair));
    }
    fill_jets(event.leptons_and_jets().jets(), sums);

    const auto [positive, negative] = fill_leptons(event.leptons().all_dressed(0.1), sums);
    if (positive == nullptr || negative == nullptr) return;
    sums.fill(dilepton_mass_, (*positive + *negative).m());
    sums.fill(dilepton_azimuth_, azimuth_between(*positive, *negative));
    if (!has_tops_ || second == no_particle || record[second].id != -pdg::top) return;
    const RestFrame pair(p + record[second].p);
    const auto in_top = [&](const Vec4& lepton, const Vec4& top) {
      return unit(RestFrame(pair.to_rest(top)).to_rest(pair.to_rest(lepton)).vec());
    };
    sums.fill(spin_, dot(in_top(*positive, p), in_top(*negative, record[second].p)));
  }

  static void finish(Finisher& finisher) {
    for (const char* id : {"pt", "rapidity", "pair_mass", "pair_pt", "pair_rapidity", "lepton_pt",
                           "dilepton_mass", "dilepton_azimuth", "jets", "b_jets", "leading_jet_pt"})
      finisher.to_cross_section(id);
    if (finisher.analysis() != higgs_name) finisher.to_cross_section("mass");
    if (finisher.analysis() == top_pairs_name) finisher.to_cross_section("cos_leptons");
  }

 private:
  /// The first particle is the top if that is sought, else the Higgs boson, else the W, and then
  /// the positive one.
  int rank(int id) const {
    const int number = pdg::magnitude(id);
    return 2 * (has_tops_ && number == pdg::top ? pdg::higgs_boson + 1 : number) + (id > 0 ? 1 : 0);
  }

  bool is_wanted(int id) const {
    if (has_tops_) return id == pdg::top;
    if (has_higgs_) return id == pdg::higgs_boson;
    return pdg::is_weak_boson(id);
  }

  void fill_jets(std::span<const LeptonsAndJets::TaggedJet> jets, Sums& sums) const {
    double leading = 0;
    int tagged = 0;
    for (const auto& [p, has_b] : jets) {
      leading = std::max(leading, p.pt());
      tagged += has_b ? 1 : 0;
    }
    sums.fill(jets_, static_cast<double>(jets.size()));
    sums.fill(b_jets_, tagged);
    if (leading > 0) sums.fill(leading_jet_pt_, leading);
  }

  /// Returns the hardest of each charge, with the positive one first.
  std::array<const Vec4*, 2> fill_leptons(std::span<const DressedLepton> leptons,
                                          Sums& sums) const {
    std::array<const Vec4*, 2> hardest{};
    for (const DressedLepton& lepton : leptons) {
      if (lepton.id % 2 == 0) continue;
      sums.fill(lepton_pt_, lepton.dressed.pt());
      const Vec4*& best = hardest[lepton.id < 0 ? 0 : 1];
      if (best == nullptr || lepton.dressed.pt2() > best->pt2()) best = &lepton.dressed;
    }
    return hardest;
  }

  bool has_tops_;
  bool has_higgs_;
  Histo pt_, rapidity_, mass_;
  Histo pair_mass_, pair_pt_, pair_rapidity_;
  Histo lepton_pt_, dilepton_mass_, dilepton_azimuth_, spin_;
  Histo jets_, b_jets_, leading_jet_pt_;
};

AnalysisInfo heavy_spectra(std::string_view name, std::string_view summary) {
  return {.name = name,
          .alias = "",
          .summary = summary,
          .publication = "",
          .collider = Collider::hadrons,
          .make = make_analysis<HeavySpectra>,
          .finish = HeavySpectra::finish};
}

}  // namespace

AnalysisInfo top_pair_spectra() {
  return heavy_spectra(top_pairs_name, "Top quarks with their leptons and jets, at any energy");
}

AnalysisInfo higgs_spectra() {
  return heavy_spectra(higgs_name, "A Higgs boson, alone or beside a W or Z, at any energy");
}

AnalysisInfo boson_pair_spectra() {
  return heavy_spectra("BOSON_PAIRS", "Pairs of W and Z bosons at hadron colliders, at any energy");
}

}  // namespace qtilde
