// The settings of hadron and tau decays.
#include <fmt/format.h>

#include <array>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/model/particle_table.hpp"
#include "qtilde/model/slha/slha_lines.hpp"
#include "qtilde/resonances/channel_tables.hpp"
#include "qtilde/settings/sections.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// Sorted and without signs, so that equal choices give equal cards.
std::vector<int> parse_particle_numbers(const Values& values) {
  std::vector<int> ids;
  for (const std::string& item : list_items(values)) {
    ids.push_back(
        static_cast<int>(parse_count(item.substr(item.starts_with('-') ? 1 : 0), {1, 1e8})));
  }
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

Values particle_number_texts(const std::vector<int>& ids) {
  Values texts;
  for (const int id : ids) texts.push_back(std::to_string(id));
  return texts;
}

/// In one order, so that equal choices give equal cards.
Values parse_channel_names(int boson, const Values& values) {
  Values known = channel_names(boson);
  Values names;
  for (const std::string& item : list_items(values)) {
    names.push_back(lower_case(item));
    if (std::ranges::count(known, names.back()) > 0) continue;
    throw InputError(
        fmt::format("'{}' is no channel; choose from {}", item, join_list(known, ", ")));
  }
  std::erase_if(known, [&](const std::string& one) { return std::ranges::count(names, one) == 0; });
  return known;
}

void declare_channels(Declarations& add, const char* key, int boson, const char* name,
                      std::vector<std::string>& chosen) {
  add.list(
      key, join_list(channel_names(boson), ", "),
      fmt::format(
          "channels of a {} in a boson pair, or that an LHE file leaves undecayed; all by default",
          name)
          .c_str(),
      [&chosen, boson](const Values& values) { chosen = parse_channel_names(boson, values); },
      [&chosen] { return chosen; });
}

void declare_pair(Declarations& add, const char* key, int boson, const char* name,
                  PairOfChannels& pair) {
  const auto set = [&pair, boson](std::string_view text) {
    const Values sides = split_list(text, ':');
    if (!sides.empty() && sides.size() != 2)
      throw InputError(fmt::format("'{}' is not two lists of channels, such as e,mu:all", text));
    pair = {};
    for (std::size_t i = 0; i < sides.size(); ++i) {
      if (lower_case(sides[i]) != "all") pair[i] = parse_channel_names(boson, {sides[i]});
    }
  };
  const auto get = [&pair] {
    const auto side = [&](std::size_t i) {
      return pair[i].empty() ? "all" : join_list(pair[i], ",");
    };
    return pair == PairOfChannels{} ? "" : side(0) + ':' + side(1);
  };
  add.text(key, "LIST:LIST, each of channels or all",
           fmt::format("channels of either of two {} bosons, and of the other", name).c_str(), set,
           get);
}

void declare_edits(Declarations& add, Settings& settings) {
  const auto set = [&settings](const Values& values) {
    Values of_bosons;
    Values of_others;
    for (const ParticleEdit& edit : parse_particle_edits(list_items(values))) {
      if (const std::string_view key = setting_for(edit); !key.empty())
        throw InputError(fmt::format("'{}' is a setting of its own. Set {}", text_of(edit), key));
      const bool is_resonance = ParticleTable::is_resonance(edit.id);
      if (is_resonance ? !edit.changes_channels() : pdg::is_parton(edit.id))
        throw InputError(fmt::format("'{}' changes what qtilde takes as fixed", text_of(edit)));
      (is_resonance && edit.id != pdg::top ? of_bosons : of_others)
          .push_back(text_with_origin(edit));
    }
    settings.resonances.edits = of_bosons;
    settings.decay.edits = of_others;
  };
  const auto get = [&settings] {
    Values texts;
    for (const Values* edits : {&settings.resonances.edits, &settings.decay.edits}) {
      for (const std::string& edit : *edits)
        texts.emplace_back(trimmed(edit.substr(0, edit.find('#'))));
    }
    return texts;
  };
  add.list("decay.edits", "a particle, a verb and its arguments",
           "changes of particles' channels, masses and lifetimes, in order, as in 'D0 only to K- "
           "pi+'",
           set, get)
      .with_option("--edit", "EDIT");
}

void declare_slha(Declarations& add, SlhaText& slha) {
  add.text(
         "slha_file", "a path",
         "masses, quantum numbers and decay tables, which replace those of an LHE file's header",
         [&](std::string_view path) {
           if (path != slha.path) slha.lines.clear();
           slha.path = path;
         },
         [&] { return slha.path; })
      .with_option("--slha", "FILE")
      .only(Scope::run);
  add.list(
      "decay.slha", "lines of an SLHA file",
      "the blocks of that file, which a printed card holds in its place",
      [&](const Values& values) {
        Values lines = values;
        std::erase(lines, "");
        slha = {{}, to_slha_lines(from_slha_lines(lines))};
      },
      [&] { return slha.lines; });
}

}  // namespace

void declare_decay(Declarations& add, Settings& settings) {
  DecayParameters& p = settings.decay;
  add.section("Decays");
  add.number("decay.max_ctau", p.max_ctau, {0, 1e15}, "mm",
             "particles with a larger cτ stay undecayed");
  add.list(
      "decay.stable", "PDG numbers", "particles that stay undecayed, with their antiparticles",
      [&](const Values& values) { p.stable = parse_particle_numbers(values); },
      [&] { return particle_number_texts(p.stable); });
  declare_channels(add, "decay.w_plus", pdg::w_boson, "W⁺", settings.resonances.w_plus);
  declare_channels(add, "decay.w_minus", -pdg::w_boson, "W⁻", settings.resonances.w_minus);
  declare_channels(add, "decay.z", pdg::z_boson, "Z", settings.resonances.z);
  declare_channels(add, "decay.higgs", pdg::higgs_boson, "Higgs boson", settings.resonances.higgs);
  add.choice("decay.higgs_daughters", settings.resonances.higgs_daughters,
             {{"chosen", HiggsDaughters::chosen}, {"free", HiggsDaughters::free}},
             "whether a W or Z from a Higgs boson takes the chosen channels, or any");
  declare_pair(add, "decay.w_pair", pdg::w_boson, "W", settings.resonances.w_pair);
  declare_pair(add, "decay.z_pair", pdg::z_boson, "Z", settings.resonances.z_pair);
  declare_pair(add, "decay.higgs_pair", pdg::higgs_boson, "Higgs", settings.resonances.higgs_pair);
  declare_edits(add, settings);
  add.boolean("decay.b_mixing", p.b_mixing, "whether neutral B mesons oscillate");
  add.number("decay.gluon_emission", p.gluon_emission, {0, 1}, "",
             "probability that the quarks of a W in an inclusive decay emit a gluon");
  add.choice("decay.tau_model", p.tau_model,
             {{"spin", TauModel::spin}, {"helicity", TauModel::helicity}},
             "a pair's whole spin and the pions' currents, or each tau's helicity alone");
  add.number("decay.higgs_phase", p.higgs_phase, {-3.1416, 3.1416}, "rad",
             "CP phase of the Higgs boson's coupling to taus; π/2 is a pseudoscalar");
  add.number("decay.max_radius", p.max_radius, {0, 1e6}, "mm",
             "particles that fly further from the z axis stay undecayed; 0 is no limit");
  add.number("decay.max_z", p.max_z, {0, 1e6}, "mm", "the same for |z|");
  declare_slha(add, settings.slha);
}

}  // namespace qtilde
