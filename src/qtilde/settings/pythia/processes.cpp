// The settings of the chosen processes: their products, their cuts and how they differ from
// Pythia's.
#include "qtilde/hard/table/processes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "qtilde/core/pdg.hpp"
#include "qtilde/resonances/channel_tables.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/defaults.hpp"
#include "qtilde/settings/pythia/steps.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde::pythia {
namespace {

/// In GeV. Pythia's line shapes of W and Z start here.
constexpr double least_boson_mass = 10;

/// The open channels of a single boson, as our processes name them.
struct OpenFermions {
  std::string quarks;
  Values leptons;
  bool has_neutrino_pairs = false;
};

class Processes {
 public:
  Processes(Commands& card, Sample& sample) : card_(&card), sample_(&sample) {}

  void translate() {
    choose_products();
    choose_parts();
    if (card_->beams == BeamKind::leptons) {
      cut_radiation();
    } else {
      cut_masses();
      cut_transverse_momenta();
    }
    choose_photons();
    refuse_other_limits();
    if (!sample_->processes.empty()) assign();
  }

 private:
  bool has(const std::string& name) const { return sample_->processes.contains(name); }

  /// The processes of protons that have a pT.
  Values with_two_outgoing() const {
    Values names = processes_taking(*sample_, "pt_range");
    std::erase(names, "ggh");
    return names;
  }

  /// A line that switches the process on.
  const Line* switch_of(const std::string& name) const {
    for (const Row* row : sample_->processes.at(name)) {
      Values keys = split_list(row->umbrellas, ' ');
      keys.insert(keys.begin(), std::string(keys_of(*row).front().name));
      for (const std::string& key : keys) {
        if (card_->flag(key)) return card_->line_of(key);
      }
    }
    return nullptr;
  }

  OpenFermions open_fermions(int boson, const Line* line) const {
    const ChannelList table =
        edited_channels(pdg::magnitude(boson), {.edits = edits_of_bosons(*sample_)});
    if (table.has_new_weights())
      card_->refuse(line,
                    "a single boson's rates follow from its couplings. Open and close its "
                    "channels, and add none");
    OpenFermions open;
    for (const ListedChannel& channel : table.channels()) {
      const int id = pdg::magnitude(channel.products.back());
      if (!channel.is_open(boson)) continue;
      if (id <= pdg::bottom) open.quarks += " duscb"[id];
      if (pdg::is_neutrino(id)) open.has_neutrino_pairs = true;
      if (pdg::is_lepton(id) && !pdg::is_neutrino(id))
        open.leptons.emplace_back(id == pdg::electron ? "e" : (id == pdg::muon ? "mu" : "tau"));
    }
    return open;
  }

  void choose_fermion_pairs() {
    const Line* line = switch_of("ee");
    const OpenFermions open = open_fermions(pdg::z_boson, line);
    if (open.has_neutrino_pairs || std::ranges::count(open.leptons, "e") > 0) {
      card_->refuse(
          line,
          "qtilde makes no pairs of electrons or neutrinos from lepton beams. Close them, as with "
          "23:onMode = off and 23:onIfAny = 1 2 3 4 5");
    }
    if (open.quarks.empty() && open.leptons.empty())
      card_->refuse(line, "no channel of the Z is open");
    if (sample_->processes.at("ee").size() > 1)
      card_->refuse(line, "two switches make the same events. Keep one");
    if (!open.leptons.empty()) {
      sample_->processes["ee-ll"] = sample_->processes.at("ee");
      own_["lepton"]["ee-ll"] = open.leptons;
    }
    if (open.quarks.empty()) sample_->processes.erase("ee");
    if (!open.quarks.empty()) own_["flavours"]["ee"] = {open.quarks};
  }

  void choose_lepton_pairs(const std::string& name, int boson) {
    const Line* line = switch_of(name);
    const OpenFermions open = open_fermions(boson, line);
    if (open.has_neutrino_pairs || !open.quarks.empty()) {
      card_->refuse(
          line, fmt::format(
                    "qtilde decays a single boson to charged leptons only. Close the rest, as with "
                    "{0}:onMode = off and {0}:onIfAny = 11 13",
                    pdg::magnitude(boson)));
    }
    if (sample_->processes.at(name).size() > 1)
      card_->refuse(line, "two switches make the same events. Keep one");
    if (!open.leptons.empty()) own_["lepton"][name] = open.leptons;
    // A W of one charge may be closed.
    if (open.leptons.empty() && name == "w+") sample_->processes.erase(name);
    if (!open.leptons.empty() || name == "w+") return;
    if (!has("w+") || name == "dy") card_->refuse(line, "no channel of the boson is open");
    sample_->processes.erase(name);
  }

  void choose_products() {
    try {
      if (has("ee")) choose_fermion_pairs();
      for (const auto& [name, boson] :
           {std::pair{"dy", pdg::z_boson}, {"w+", pdg::w_boson}, {"w-", -pdg::w_boson}}) {
        if (has(name)) choose_lepton_pairs(name, boson);
      }
    } catch (const InputError& error) {
      card_->refuse(nullptr, error.what());
    }
    const auto is_decayed = [&](int id) {
      return std::ranges::any_of(sample_->processes, [&](const auto& process) {
        return std::ranges::count(kind_named(process.first).resonances, id) > 0;
      });
    };
    Values idle;
    std::erase_if(sample_->edits, [&](const ParticleEdit& edit) {
      if (edit.id < pdg::z_boson || edit.id > pdg::higgs_boson || is_decayed(edit.id)) return false;
      const bool is_used = edit.id == pdg::z_boson
                               ? has("ee") || has("ee-ll") || has("dy")
                               : edit.id == pdg::w_boson && (has("w+") || has("w-"));
      if (!is_used) idle.push_back(edit.origin);
      return true;
    });
    if (!idle.empty())
      card_->note(
          fmt::format("{}: no effect, as no process makes that boson.", join_list(idle, ", ")));
  }

  void choose_parts() {
    for (const auto& [name, rows] : sample_->processes) {
      if (rows.empty() || rows.front()->part.empty()) continue;
      if (std::ranges::count(table(), name, &Row::with_hadrons) == std::ssize(rows)) continue;
      for (const Row* row : rows) own_[std::string(row->setting)][name].emplace_back(row->part);
    }
  }

  /// What the card leaves of a boson's line shape.
  std::array<double, 2> window_of(int boson) {
    std::array window{least_boson_mass, sample_->energy};
    if (const auto least = sample_->least_masses.find(boson);
        least != sample_->least_masses.end()) {
      least->second.is_used = true;
      window[0] = least->second.value;
    }
    if (const auto most = sample_->most_masses.find(boson); most != sample_->most_masses.end()) {
      most->second.is_used = true;
      if (most->second.value > window[0]) window[1] = std::min(window[1], most->second.value);
    }
    return window;
  }

  /// The same within the limits of the collision's mass. Pythia's 2 → 2 form has no line shape.
  std::array<double, 2> mass_window(int boson) {
    const bool is_two_to_two =
        boson == pdg::z_boson && card_->flag("WeakSingleBoson:ffbar2ffbar(s:gmZ)");
    std::array window = window_of(boson);
    if (is_two_to_two) {
      window = {0, sample_->energy};
      for (const auto* limits : {&sample_->least_masses, &sample_->most_masses}) {
        if (limits->contains(boson)) card_->mark_idle(*limits->at(boson).line);
      }
    }
    const double least = card_->number("PhaseSpace:mHatMin");
    const double most = card_->number("PhaseSpace:mHatMax");
    return {std::max(window[0], least), most > least ? std::min(window[1], most) : window[1]};
  }

  void cut_radiation() {
    const bool has_single_boson = has("ee") || has("ee-ll");
    const double most = card_->number("PhaseSpace:mHatMax");
    const auto [low, high] = has_single_boson ? mass_window(pdg::z_boson)
                                              : std::array{card_->number("PhaseSpace:mHatMin"),
                                                           most > 0 ? most : sample_->energy};
    if (high < sample_->energy)
      card_->refuse("PhaseSpace:mHatMax",
                    "the mass of a collision of leptons has no upper cut in qtilde");
    if (low >= sample_->energy)
      card_->refuse("PhaseSpace:mHatMin",
                    "the least mass is above the energy. Lower PhaseSpace:mHatMin or 23:mMin");
    if (card_->flag("WeakSingleBoson:ffbar2gmZ") &&
        sample_->processes.size() == std::size_t{has("ee")} + has("ee-ll"))
      card_->mark_idle("PhaseSpace:pTHatMin PhaseSpace:pTHatMax");
    if (!card_->flag("PhaseSpace:bias2Selection"))
      card_->mark_idle("PhaseSpace:bias2SelectionPow PhaseSpace:bias2SelectionRef");
    if (card_->flag("PhaseSpace:bias2Selection"))
      card_->refuse("PhaseSpace:bias2Selection", "qtilde biases the scatters of protons only");
    if (!card_->flag("PDF:lepton")) return;
    constexpr double least_fraction = 0.01;  // the lowest isr_cut
    constexpr double least_mass = 2;
    card_->set_number("isr_cut", least_fraction);
    card_->set_number("isr_least_mass", std::max(low, least_mass),
                      card_->line_of("PhaseSpace:mHatMin"));
    if (has_single_boson && low < std::max(least_mass, least_fraction * sample_->energy)) {
      card_->note(fmt::format(
          "warning: the mass of the collision starts at {:.3g} GeV, where Pythia's starts at {:g}.",
          std::max(least_mass, least_fraction * sample_->energy), low));
    }
  }

  void cut_masses() {
    const Values with_window = processes_taking(*sample_, "mass_range");
    const Values scatters = with_two_outgoing();
    for (const std::string& name : with_window) {
      const int boson = name.starts_with('w') ? pdg::w_boson : pdg::z_boson;
      const auto [low, high] =
          std::ranges::count(scatters, name) > 0 ? window_of(boson) : mass_window(boson);
      own_["mass_range"][name] = {fmt::format("{}:{}", low, high)};
      constexpr double least_pair_mass = 2;
      if (low < least_pair_mass)
        card_->refuse("PhaseSpace:mHatMin",
                      fmt::format("a boson's mass starts at {} GeV in qtilde", least_pair_mass));
    }
    if (sample_->processes.size() == 1 && has("minbias"))
      return card_->mark_idle("PhaseSpace:mHatMin PhaseSpace:mHatMax");
    if (scatters.empty() && !has("ggh")) return;
    // Only limits that cut nothing off are left.
    const double least = card_->number("PhaseSpace:mHatMin");
    const double most = card_->number("PhaseSpace:mHatMax");
    constexpr double lightest_higgs = 100;
    const double threshold =
        scatters.empty() ? lightest_higgs : std::max(4.0, 2 * card_->number("PhaseSpace:pTHatMin"));
    constexpr std::string_view reason =
        "qtilde limits the mass of a single W or Z only. Cut on PhaseSpace:pTHatMin";
    if (least > threshold) card_->refuse("PhaseSpace:mHatMin", reason);
    if (most > least && most < sample_->energy) card_->refuse("PhaseSpace:mHatMax", reason);
  }

  void cut_transverse_momenta() {
    const Values scatters = with_two_outgoing();
    const bool has_bias = card_->flag("PhaseSpace:bias2Selection");
    if (!has_bias) card_->mark_idle("PhaseSpace:bias2SelectionPow");
    card_->mark_idle("PhaseSpace:bias2SelectionRef");
    if (has_bias && scatters.size() < sample_->processes.size())
      card_->refuse("PhaseSpace:bias2Selection",
                    "only a scatter with two outgoing particles has a pT to bias");
    if (has_bias)
      card_->set_number("pt_bias", card_->number("PhaseSpace:bias2SelectionPow"),
                        card_->line_of("PhaseSpace:bias2Selection"));
    for (const char* key : {"PhaseSpace:pTHatMin", "PhaseSpace:pTHatMax"}) {
      if (card_->flag("WeakSingleBoson:ffbar2ffbar(s:gmZ)") && card_->is_given(key) &&
          card_->number(key) > 0)
        card_->refuse(key, "qtilde has no cut on the pT of a lepton pair's leptons. Use --require");
    }
    if (scatters.empty()) return card_->mark_idle("PhaseSpace:pTHatMin PhaseSpace:pTHatMax");
    const double low = card_->number("PhaseSpace:pTHatMin");
    const double high = card_->number("PhaseSpace:pTHatMax");
    for (const std::string& name : scatters) {
      own_["pt_range"][name] = {
          fmt::format("{}:{}", low, high > low ? fmt::format("{}", high) : "")};
      if (low > 0 || get_setting(default_settings(kind_named(name)), "pt_range") == "0:") continue;
      card_->refuse(switch_of(name),
                    "its cross-section diverges at low pT. Give PhaseSpace:pTHatMin, or use "
                    "SoftQCD:inelastic");
    }
  }

  void choose_photons() {
    const int mode = card_->integer("WeakZ0:gmZmode");
    if (mode < 0 || mode > 2) card_->refuse("WeakZ0:gmZmode", "it is 0, 1 or 2");
    if (mode == 1 && (has("ee-zz") || has("zz")))
      card_->refuse("WeakZ0:gmZmode", "qtilde has no pairs of virtual photons alone");
    if (mode != 0 && (has("ee") || has("ee-ll") || has("ee-tt") || has("dy") || has("z-jet")))
      card_->set("ew.neutral_current", {mode == 1 ? "photon" : "z"},
                 card_->line_of("WeakZ0:gmZmode"));
    if (mode == 0 && has("zz"))
      card_->note(
          "warning: zz has no virtual photons, which Pythia adds to each Z from 10 GeV on.");
    if (mode != 0 || !has("ee-zz")) return;
    own_["virtual_photons"]["ee-zz"] = {"on"};
    const auto least = sample_->least_masses.find(pdg::z_boson);
    if (least == sample_->least_masses.end()) return;
    least->second.is_used = true;
    card_->set_number("virtual_least_mass", least->second.value, least->second.line);
  }

  /// By a process of protons, beside the one that has taken the limit.
  bool is_made_without_window(int boson) const {
    const Values with_window = processes_taking(*sample_, "mass_range");
    return !with_window.empty() && std::ranges::any_of(sample_->processes, [&](const auto& one) {
      return std::ranges::count(with_window, one.first) == 0 &&
             std::ranges::count(kind_named(one.first).resonances, boson) > 0;
    });
  }

  void refuse_other_limits() const {
    for (const auto* limits : {&sample_->least_masses, &sample_->most_masses}) {
      for (const auto& [boson, limit] : *limits) {
        const bool is_default =
            limit.value == (limits == &sample_->least_masses ? least_boson_mass : 0);
        if ((!limit.is_used || is_made_without_window(boson)) && !is_default)
          card_->refuse(limit.line, "qtilde limits the mass of a single W or Z only");
      }
    }
  }

  void assign() {
    Values names;
    for (const ProcessKind& kind : process_table()) {
      if (has(std::string(kind.name))) names.emplace_back(kind.name);
    }
    const Line* line = switch_of(names.front());
    card_->set("process", names, line);
    for (const auto& [setting, values] : own_) {
      const bool is_common = values.size() == processes_taking(*sample_, setting).size() &&
                             std::ranges::all_of(values, [&](const auto& one) {
                               return one.second == values.begin()->second;
                             });
      if (is_common) card_->set(setting, values.begin()->second, line);
      for (const auto& [name, value] : values) {
        if (!is_common) card_->set(fmt::format("{}.{}", name, setting), value, line);
      }
    }
    note_differences(names);
  }

  void note_differences(const Values& names) {
    const auto has_mode = [&](Matching mode) {
      return card_->flag("PartonLevel:FSR") &&
             std::ranges::any_of(names, [&](const std::string& name) {
               return name != "ee-ll" && kind_named(name).modes.front() == mode;
             });
    };
    std::string text = fmt::format("the card runs as {}", join_list(names, " "));
    if (has_mode(Matching::mcatnlo) || has_mode(Matching::powheg))
      text += ", by default at NLO where Pythia has LO";
    if (card_->beams == BeamKind::hadrons && !has("minbias"))
      text += ", and by default with the PDF set CT18NLO";
    text += ". Weights are in pb";
    card_->note(text + (has_mode(Matching::mcatnlo)
                            ? ", and some are negative; --matching powheg avoids those."
                            : "."));
    if (card_->flag("PromptPhoton:all"))
      card_->note("warning: PromptPhoton:all runs without the loop g g → g γ.");
    if (card_->flag("WeakBosonAndParton:all"))
      card_->note("warning: WeakBosonAndParton:all runs without W γ and Z γ.");
  }

  Commands* card_;
  Sample* sample_;
  /// By our setting, and then by process.
  std::map<std::string, std::map<std::string, Values>> own_;
};

}  // namespace

void translate_processes(Commands& card, Sample& sample) {
  if (!sample.processes.empty()) return Processes(card, sample).translate();
  // The cuts of Pythia's processes leave a file's events alone.
  if (sample.reads_file || sample.switches_process_on) {
    card.mark_idle(
        "PhaseSpace:mHatMin PhaseSpace:mHatMax PhaseSpace:pTHatMin PhaseSpace:pTHatMax "
        "PhaseSpace:bias2Selection "
        "PhaseSpace:bias2SelectionPow PhaseSpace:bias2SelectionRef WeakZ0:gmZmode");
  }
  for (const auto* limits : {&sample.least_masses, &sample.most_masses}) {
    for (const auto& [boson, limit] : *limits)
      card.refuse(limit.line,
                  "a card without a process cannot limit a boson's mass. Use --mass-range");
  }
}

}  // namespace qtilde::pythia
