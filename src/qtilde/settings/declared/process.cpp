// The settings of the hard process.
#include <fmt/format.h>

#include <algorithm>

#include "qtilde/core/errors.hpp"
#include "qtilde/hard/shared_settings.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/settings/sections.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

constexpr Limits fixed_scales{2, highest_energy};

ScaleChoice parse_scale(std::string_view text) {
  const std::string word = lower_case(trimmed(text));
  if (word.find_first_of("0123456789") != std::string::npos) {
    return {ScaleChoice::Kind::fixed, parse_quantity(text, "GeV", fixed_scales)};
  }
  if (word == "mass") return {ScaleChoice::Kind::mass, 0};
  if (word == "pt") return {ScaleChoice::Kind::pt, 0};
  if (word == "auto") return {ScaleChoice::Kind::own, 0};
  throw InputError(fmt::format("'{}' is not auto, mass, pt or a number in GeV", text));
}

std::string scale_text(ScaleChoice scale) {
  if (scale.kind == ScaleChoice::Kind::fixed) return number_text(scale.gev);
  if (scale.kind == ScaleChoice::Kind::own) return "auto";
  return scale.kind == ScaleChoice::Kind::mass ? "mass" : "pt";
}

void declare_variations(Declarations& add, Variations& on) {
  const Values names{"scales", "pdf", "shower"};
  const std::vector<bool*> flags{&on.scales, &on.pdf, &on.shower};
  const auto set = [=, &on](const Values& values) {
    on = {};
    for (const std::string& item : list_items(values)) {
      if (lower_case(item) != "none") *flags[parse_choice(item, names)] = true;
    }
  };
  const auto get = [=] {
    Values chosen;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (*flags[i]) chosen.push_back(names[i]);
    }
    return chosen;
  };
  add.list("variations", "any of scales, pdf, shower", "extra weights, for uncertainty bands", set,
           get)
      .with_option("--variations", "LIST")
      .choices = names;
}

void declare_choice_of_process(Declarations& add, HardParameters& hard) {
  Values names;
  for (const ProcessKind& kind : process_table()) names.emplace_back(kind.name);
  const auto set = [&hard, names](const std::vector<std::size_t>& places) {
    Values chosen;
    for (const std::size_t place : places) chosen.push_back(names[place]);
    choose_processes(hard, chosen);
  };
  add.choices("process", names, "what is made; several must have the same beams", set,
              [&hard] { return process_names(hard); })
      .of_hard_process();
}

Values names_of_processes_with(OwnSettings declare) {
  Values names;
  for (const ProcessKind& kind : process_table()) {
    if (std::ranges::count(kind.settings, declare) > 0) names.emplace_back(kind.name);
  }
  return names;
}

void declare_any_process(Declarations& add, Settings& settings) {
  HardParameters& hard = settings.hard;
  add.section("Process");
  declare_choice_of_process(add, hard);
  add.number("energy", hard.energy, {0.2, highest_energy}, "GeV", "centre-of-mass energy")
      .with_option("--energy", "GEV");
  add.choice("matching", hard.matching,
             {{"mcatnlo", Matching::mcatnlo},
              {"positive", Matching::positive},
              {"powheg", Matching::powheg},
              {"mec", Matching::mec},
              {"lo", Matching::lo}},
             "NLO with or without negative weights, or for any shower; LO with or without a "
             "corrected hardest emission")
      .with_option("--matching")
      .of_hard_process();
  add.choice("level", settings.level,
             {{"hadron", Level::hadron}, {"parton", Level::parton}, {"hard", Level::hard}},
             "where the chain stops")
      .with_option("--level");
  add.integer("seed", settings.seed, {0, 0x1p64}, "any two seeds give independent events")
      .with_option("--seed", "N");
  add.text(
         "scale", fmt::format("auto, mass, pt, or {} GeV", describe_limits(fixed_scales)),
         "hard scale: the process' own, the final state's mass, its pT, or fixed",
         [&](std::string_view text) { hard.scale = parse_scale(text); },
         [&] { return scale_text(hard.scale); })
      .with_option("--scale", "auto|mass|pt|GEV")
      .of_hard_process();
  add.number("mur", hard.mur, {0.1, 10}, "", "factor on the renormalisation scale")
      .with_option("--mur", "K")
      .of_hard_process();
  declare_variations(add, settings.variations);
  add.boolean("photons", settings.photons, "whether decay products and quarks radiate photons")
      .with_option("--photons", "on|off");
}

void declare_own_settings(Declarations& add, HardParameters& hard) {
  std::vector<OwnSettings> declared;
  for (const ProcessKind& kind : process_table()) {
    for (const OwnSettings declare : kind.settings) {
      if (std::ranges::count(declared, declare) > 0) continue;
      declared.push_back(declare);
      const std::size_t first = add.all().size();
      declare(add, hard);
      for (Setting& setting : add.all().subspan(first))
        setting.of_hard_process().processes = names_of_processes_with(declare);
    }
  }
}

void declare_hadron_beams(Declarations& add, Settings& settings) {
  HardParameters& hard = settings.hard;
  add.section("Hadron beams", Scope::hadron_beams);
  add.choice("beams", hard.beams, {{"pp", Beams::pp}, {"ppbar", Beams::ppbar}},
             "the colliding hadrons")
      .with_option("--beams");
  add.text(
         "pdf", "NAME[/MEMBER], LHAPDF's number, or a folder",
         "LHAPDF6 set; with none, the embedded central member of CT18NLO",
         [&](std::string_view text) { settings.pdf = trimmed(text); }, [&] { return settings.pdf; })
      .with_option("--pdf", "NAME[/MEMBER]");
  add.choice("scheme", hard.scheme, {{"msbar", Scheme::msbar}, {"dis", Scheme::dis}},
             "factorisation scheme, which must be the PDF set's")
      .with_option("--scheme")
      .of_hard_process();
  add.number("muf", hard.muf, {0.1, 10}, "", "factor on the factorisation scale")
      .with_option("--muf", "K")
      .of_hard_process();
  add.number("intrinsic_pt", settings.shower.intrinsic_pt, {0, 10}, "GeV",
             "rms transverse momentum of the parton in each beam")
      .with_option("--intrinsic-pt", "GEV");
}

}  // namespace

void declare_process(Declarations& add, Settings& settings) {
  declare_any_process(add, settings);
  declare_own_settings(add, settings.hard);
  declare_hadron_beams(add, settings);
}

}  // namespace qtilde
