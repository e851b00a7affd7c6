// Which stages run, and which particles decay.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

#include "qtilde/core/pdg.hpp"
#include "qtilde/model/particle_table.hpp"
#include "qtilde/settings/declaring/values.hpp"
#include "qtilde/settings/pythia/steps.hpp"
#include "qtilde/text/numbers.hpp"

namespace qtilde::pythia {
namespace {

/// Pythia decays these only if it is told to.
constexpr std::array long_lived{13, 130, 211, 321, 2112};
/// In mm: above the cτ of K⁰_S and hyperons, and below that of those.
constexpr double usual_reach = 1000;
constexpr double unlimited_reach = 1e15;

/// A switch that is on, as by default, matters only if one of our cards has said otherwise.
void override_earlier(Commands& card, const Sample& sample, std::string_view key,
                      std::string_view setting, const char* value) {
  const auto sets_it = [&](const Assignment& one) { return normal_key(one.key) == setting; };
  if (card.is_given(key) && card.flag(key) &&
      std::ranges::any_of(sample.company.assignments, sets_it))
    card.set(setting, {value}, card.line_of(key));
}

void translate_level(Commands& card, const Sample& sample) {
  const Line* last = nullptr;
  std::string level;
  for (const auto& [key, ours] : {std::pair{"HadronLevel:Hadronize", "parton"},
                                  {"HadronLevel:all", "parton"},
                                  {"PartonLevel:all", "hard"}}) {
    if (!card.flag(key)) std::tie(last, level) = std::pair{card.line_of(key), ours};
  }
  if (last == nullptr) return;
  card.set("level", {level}, last);
  if (std::ranges::none_of(sample.edits, pdg::is_hadron, &ParticleEdit::id)) return;
  card.note(fmt::format(
      "warning: {} stops before hadrons form, for another program to go on. To force their decays "
      "here, add --level hadron and --decay-file, and take the card's own edits of hadrons out.",
      last->subject()));
}

void translate_showers(Commands& card, const Sample& sample) {
  if (!card.flag("PartonLevel:MPI"))
    card.set("underlying_event", {"off"}, card.line_of("PartonLevel:MPI"));
  const bool has_showers = card.flag("PartonLevel:all");
  if (!has_showers)
    return card.mark_idle(
        "PartonLevel:ISR PartonLevel:FSR TimeShower:QEDshowerByL TimeShower:QEDshowerByQ");
  if (!card.flag("PartonLevel:ISR")) {
    card.require_beams(
        BeamKind::leptons, "PartonLevel:ISR",
        "the partons of protons always shower in qtilde. Use --level hard for none at all");
    if (!sample.reads_file && card.flag("PDF:lepton")) {
      card.note(
          fmt::format("warning: {} leaves the beams' loss of energy on, as in Pythia, and here "
                      "the photons keep their pT too. PDF:lepton = off stops both.",
                      card.line_of("PartonLevel:ISR")->subject()));
    }
  }
  const bool of_leptons = card.flag("TimeShower:QEDshowerByL");
  const bool of_quarks = card.flag("TimeShower:QEDshowerByQ");
  const Line* line =
      card.line_of(of_leptons ? "TimeShower:QEDshowerByQ" : "TimeShower:QEDshowerByL");
  if (!card.flag("PartonLevel:FSR")) {
    line = card.line_of("PartonLevel:FSR");
    card.require_beams(BeamKind::leptons, "PartonLevel:FSR",
                       "partons always shower with proton beams. Use --level hard for none at all");
    card.set("fsr", {"off"}, line);
    if (!sample.processes.empty()) card.set("matching", {"lo"}, line);
  } else if (of_leptons && of_quarks) {
    return;
  } else if (of_leptons != of_quarks) {
    card.refuse(
        line, "qtilde has one switch for all photons. Turn off both QEDshowerByL and QEDshowerByQ");
  }
  card.set("photons", {"off"}, line);
}

void translate_cylinder(Commands& card) {
  card.mark_idle("ParticleDecays:tauMax ParticleDecays:rMax");
  if (!card.flag("ParticleDecays:limitCylinder"))
    return card.mark_idle("ParticleDecays:xyMax ParticleDecays:zMax");
  for (const auto& [key, setting] : {std::pair{"ParticleDecays:xyMax", "decay.max_radius"},
                                     {"ParticleDecays:zMax", "decay.max_z"}}) {
    // Our 0 means no limit.
    if (card.number(key) == 0) card.refuse(key, "the cylinder needs a size");
    card.set_number(setting, card.number(key), card.line_of(key));
  }
}

/// Those that our own cards have named.
std::set<int> stable_so_far(const Company& company) {
  std::set<int> ids;
  for (const Assignment& one : company.assignments) {
    if (normal_key(one.key) != "decay.stable") continue;
    ids.clear();
    // What is no number is named when that card is read.
    for (const std::string& item : list_items(one.values)) {
      const std::string digits = item.substr(item.starts_with('-') ? 1 : 0);
      if (const std::optional<int> id = parse_integer<int>(digits)) ids.insert(*id);
    }
  }
  return ids;
}

/// The cτ up to which particles must decay, if the card sets no limit.
double reach_without_limit(const Sample& sample) {
  const auto is_woken = [&](int id) {
    return sample.may_decay.contains(id) && sample.may_decay.at(id);
  };
  const auto lives_long = [](const ParticleEdit& edit) {
    return edit.action == ParticleEdit::Action::ctau && edit.value > usual_reach;
  };
  return std::ranges::any_of(long_lived, is_woken) || std::ranges::any_of(sample.edits, lives_long)
             ? unlimited_reach
             : usual_reach;
}

double ctau_of(int id, const Sample& sample) {
  double ctau = standard_particles().with_id(id).ctau;
  for (const ParticleEdit& edit : sample.edits) {
    if (edit.id == id && edit.action == ParticleEdit::Action::ctau) ctau = edit.value.value_or(0);
  }
  return ctau;
}

/// One that our defaults may leave to the detector.
bool wakes_a_slow_decay(const Sample& sample) {
  constexpr double least_default_reach = 10;
  return std::ranges::any_of(sample.may_decay, [&](const auto& one) {
    return one.second && standard_particles().index_of(one.first) != no_species &&
           ctau_of(one.first, sample) > least_default_reach;
  });
}

void refuse_stable_single_boson(Commands& card, const Sample& sample, const std::set<int>& stable) {
  for (const auto& [name, boson] : {std::pair{"ee", pdg::z_boson},
                                    {"ee-ll", pdg::z_boson},
                                    {"dy", pdg::z_boson},
                                    {"w+", pdg::w_boson},
                                    {"w-", pdg::w_boson}}) {
    if (!sample.processes.contains(name) || !stable.contains(boson)) continue;
    return card.refuse(nullptr, fmt::format("a single boson always decays in qtilde. Leave out "
                                            "{}:mayDecay and ProcessLevel:resonanceDecays",
                                            boson));
  }
}

}  // namespace

void translate_stages(Commands& card, const Sample& sample) {
  override_earlier(card, sample, "HadronLevel:all", "level", "hadron");
  override_earlier(card, sample, "PartonLevel:MPI", "underlying_event", "on");
  override_earlier(card, sample, "PartonLevel:FSR", "fsr", "on");
  override_earlier(card, sample, "TimeShower:QEDshowerByL", "photons", "on");
  translate_level(card, sample);
  translate_showers(card, sample);
}

void translate_decays(Commands& card, const Sample& sample) {
  translate_cylinder(card);
  const bool has_limit = card.flag("ParticleDecays:limitTau0");
  if (!has_limit) card.mark_idle("ParticleDecays:tau0Max");
  const double reach =
      has_limit ? card.number("ParticleDecays:tau0Max") : reach_without_limit(sample);
  const bool asks_for_reach = sample.is_whole || card.is_given("ParticleDecays:limitTau0");
  const bool sets_reach = asks_for_reach || reach > usual_reach || wakes_a_slow_decay(sample);
  if (sets_reach && !asks_for_reach)
    card.note(
        "a particle with a long life is to decay, so K0_S and the hyperons do too, as in Pythia.");
  // Before hadrons form, nothing asks for it.
  if (sets_reach && card.flag("PartonLevel:all") && card.flag("HadronLevel:all") &&
      card.flag("HadronLevel:Hadronize"))
    card.set_number("decay.max_ctau", reach, card.line_of("ParticleDecays:tau0Max"));

  std::set<int> stable = stable_so_far(sample.company);
  for (const int id : long_lived) {
    if (ctau_of(id, sample) <= reach) stable.insert(id);
  }
  for (const auto& [id, may_decay] : sample.may_decay) {
    if (may_decay) stable.erase(id);
    if (!may_decay) stable.insert(id);
  }
  if (!card.flag("ProcessLevel:resonanceDecays"))
    stable.insert({pdg::top, pdg::z_boson, pdg::w_boson, pdg::higgs_boson});
  refuse_stable_single_boson(card, sample, stable);
  Values numbers;
  for (const int id : stable) numbers.push_back(std::to_string(id));
  if (sample.is_whole || !stable.empty() || !sample.may_decay.empty())
    card.set("decay.stable", numbers);

  Values edits;
  for (const ParticleEdit& edit : sample.edits) edits.push_back(text_with_origin(edit));
  if (!edits.empty()) card.set("decay.edits", edits, card.particle_lines().front());
}

}  // namespace qtilde::pythia
