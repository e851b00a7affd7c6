#include "qtilde/decay/file/syntax/vocabulary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "qtilde/core/pdg.hpp"

namespace qtilde {
namespace {

/// With those of its external programs and of the B factories' versions. Each stands between
/// blanks.
constexpr std::string_view model_names =
    " "
    "BC_BSSTAR_NPI BC_BS_NPI BC_PSI_NPI BC_SMN BC_TMN BC_VHAD BC_VMN BC_VNPI BGL BHADRONIC "
    "BLLNUL BQTOLLLL BQTOLLLLHYPERCP BSQUARK BSTOGLLISRFSR BSTOGLLMNT BS_MUMUKK BTO2PI_CP_ISO "
    "BTO3PI_CP BTO4PI_CP BTODDALITZCPK BTOKD3P BTOKPIPI_CP BTOKPI_CP_ISO BTOPLNUBK BTOSLLALI "
    "BTOSLLBALL BTOSLLMS BTOSLLMSEXT BTOVLNUBALL BTOXELNU BTOXSETAP BTOXSGAMMA BTOXSLL "
    "BToDiBaryonlnupQCD B_TO_2BARYON_SCALAR B_TO_LAMBDA_PBAR_GAMMA BaryonPCR CB3PI-MPP CB3PI-P00 "
    "D0GAMMADALITZ D0MIXDALITZ D0TOKSPIPI DMIX DToKpienu D_DALITZ D_MULTIBODY ETA_DALITZ "
    "ETA_LLPIPI EvtBcToNPi FLATQ2 FLATSQDALITZ FOURBODYPHSP GENERIC_DALITZ GOITY_ROBERTS HELAMP "
    "HQET HQET2 HQET3 HypNonLepton ISGW ISGW2 JETSET JSCONT KK_LAMBDAC_SL KSTARNUNU "
    "KSTARSTARGAMMA KS_PI0MUMU LAMBDA2PPIFORLAMBDAB2LAMBDAV LAMBDAB2LAMBDAV LAMBDAC_PHH LNUGAMMA "
    "Lb2Baryonlnu Lb2Lll Lb2plnuLCSR Lb2plnuLQCD MELIKHOV OMEGA_DALITZ PARTWAVE PHI_DALITZ PHSP "
    "PHSPDECAYTIMECUT PHSPFLATLIFETIME PI0_DALITZ PROPSLPOLE PSI2JPSIPIPI PTO3P PVV_CPLH PYTHIA "
    "RareLbToLll SINGLE SLBKPOLE SLL SLN SLPOLE SSD_CP SSD_DirectCP SSS_CP SSS_CPT SSS_CP_PNG "
    "STS STS_CP SVP SVPHELCPMIX SVP_CP SVP_HELAMP SVS SVS_CP SVS_CPLH SVS_CP_ISO SVS_NONCPEIGEN "
    "SVVHELCPMIX SVV_CP SVV_CPLH SVV_HELAMP SVV_NONCPEIGEN TAUHADNU TAULNUNU TAUOLA TAUSCALARNU "
    "TAUVECTORNU THREEBODYPHSP TSS TVP TVS_PWAVE V2VPVMFORLAMBDAB2LAMBDAV VECTORISR VLL "
    "VPHOTOVISRHI VSP_PWAVE VSS VSS_BMIX VSS_MIX VTOSLL VUB VUBHYBRID VUB_BLNP VUB_BLNPHYBRID "
    "VUB_NLO VVP VVPIPI VVPIPI_WEIGHTED VVS_PWAVE X38722-+_PSI_GAMMA Y3STOY1SPIPIMOXHAY "
    "YMSTOYNSPIPICLEO ";

const std::map<std::string, int, std::less<>>& partons_and_systems() {
  static const auto all = [] {
    std::map<std::string, int, std::less<>> names{{"g", pdg::gluon},
                                                  {"vpho", virtual_photon},
                                                  {"Xu0", first_system + 111},
                                                  {"Xu+", first_system + 211},
                                                  {"Xu-", -first_system - 211},
                                                  {"Xss", first_system + 331},
                                                  {"anti-Xss", first_system + 331}};
    const auto add = [&](const std::string& name, int id) {
      names.insert({{name, id}, {"anti-" + name, -id}});
    };
    add("Xsd", first_system + 311);
    add("Xsu", first_system + 321);
    const auto letter = [](int quark) { return std::string(1, "duscb"[quark - 1]); };
    for (int first = pdg::down; first <= pdg::bottom; ++first) {
      add(letter(first), first);
      for (int second = pdg::down; second <= first; ++second) {
        for (int spin = first == second ? 1 : 0; spin <= 1; ++spin)
          add(fmt::format("{}{}_{}", letter(first), letter(second), spin),
              1000 * first + 100 * second + 2 * spin + 1);
      }
    }
    return names;
  }();
  return all;
}

}  // namespace

int parton_or_system(std::string_view name) {
  const auto found = partons_and_systems().find(name);
  return found != partons_and_systems().end() ? found->second : 0;
}

std::string name_of_parton_or_system(int id) {
  for (const auto& [name, number] : partons_and_systems()) {
    if (number == id) return name;
  }
  return {};
}

std::string_view reason_to_skip(std::string_view keyword) {
  const auto is_among = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, keyword) > 0;
  };
  if (is_among({"jetsetpar", "pythiagenericparam", "pythiaaliasparam", "pythiabothparam"}))
    return "it is for Pythia, and qtilde has its own hadronization";
  if (is_among({"yesincoherentb0mixing", "noincoherentb0mixing", "yesincoherentbsmixing",
                "noincoherentbsmixing"}))
    return "decay.b_mixing says whether B mesons mix";
  if (is_among({"blattweisskopf", "blattweisskopfbirth", "setlineshapepw", "sp6lsfix", "sp8lsfix"}))
    return "qtilde's line shapes have fixed radii, and the lowest partial wave";
  return {};
}

bool is_model_name(std::string_view word) {
  return model_names.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

std::map<std::string, double> predefined_numbers() {
  return {{"qoverp_incohMix_B_s0", 1.0},
          {"dm_incohMix_B_s0", 17.8e12},
          {"qoverp_incohMix_B0", 1.0},
          {"dm_incohMix_B0", 0.507e12},
          {"dm", 0.507e12},
          {"alpha", 1.365},
          {"beta", 0.39},
          {"gamma", 1.387},
          {"twoBetaPlusGamma", 2.167},
          {"betaPlusHalfGamma", 1.0835},
          {"minusGamma", -1.387},
          {"minusTwoBeta", -0.78},
          {"PKHplus", 0.159},
          {"PKHzero", 0.775},
          {"PKHminus", 0.612},
          {"PKphHplus", 1.563},
          {"PKphHzero", 0.0},
          {"PKphHminus", 2.712},
          {"Aplus", 0.490},
          {"Azero", 1.10},
          {"Aminus", 0.4},
          {"phAplus", 2.5},
          {"phAzero", 0.0},
          {"phAminus", -0.17}};
}

}  // namespace qtilde
