#include "qtilde/run/merging/merging_plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <filesystem>

#include "qtilde/beams/beam_pair.hpp"
#include "qtilde/core/scatter.hpp"

namespace qtilde {
namespace {

/// Empty if there is no sign of one. MadGraph's tags outlive a header that was stripped.
std::string merging_method_of(const LheHeader& header, std::span<const LheBlock> first,
                              const LheOptions& options) {
  if (header.madgraph.ickkw || !header.merging.empty()) return header.merging;
  MergingTags tags;
  for (const LheBlock& block : first) {
    try {
      read_merging_tags(block.whole(0), tags);
      break;
    } catch (const InputError&) {
      tags = {};  // a merged run names the event when it skips it
    }
  }
  if (tags.clustering_scales.empty() && options.merging_scale == 0) return {};
  return tags.born_partons ? "FxFx" : "MLM";
}

void refuse_what_cannot_be_merged(const std::string& method, const std::string& name,
                                  const Settings& settings) {
  std::string cause;
  if (method != "MLM" && method != "FxFx") {
    cause = fmt::format("which qtilde lacks. Make it again {}",
                        method == "UNLOPS"
                            ? "for FxFx, with 3 = ickkw and HERWIGPP = parton_shower"
                            : "for MLM, with 1 = ickkw, an xqcut, and -1 for ktdurham and ptlund");
  } else if (settings.hard.foreign_beams == BeamKind::leptons) {
    cause = "which qtilde has only for hadron beams. Make one multiplicity alone";
  } else if (settings.level == Level::hard) {
    cause = "which takes a shower. Leave out --level hard";
  } else {
    return;
  }
  throw InputError(
      fmt::format("{} needs {} merging, {}. To shower it unmerged, which counts jets twice, set "
                  "lhe.allow_unmerged=true.",
                  name, method, cause));
}

double matching_scale(const MadGraphCard& card, MergingMethod method, double chosen,
                      std::vector<Warning>& warnings) {
  const bool is_mlm = method == MergingMethod::mlm;
  const char* key = is_mlm ? "xqcut" : "ptj";
  const double cut = card.generation_cut().value_or(0);
  const double usual = (is_mlm ? 1.5 : 2) * cut;
  if (chosen == 0) return usual;
  if (chosen < cut) {
    throw InputError(
        fmt::format("merging.scale: {:g} GeV is below the file's {} of {:g} GeV, and would leave a "
                    "gap between the two. Take {:g} GeV or more.",
                    chosen, key, cut, usual));
  }
  if (chosen < usual) {
    warnings.push_back(
        fmt::format("warning: the matching scale is so close to the file's {} that jets near it "
                    "are too few. Take {:g} GeV or more.",
                    key, usual));
  }
  return chosen;
}

/// The run card of an NLO file may lack maxjetflavor. With five flavours, b quarks are massless.
int light_flavours_in(LheParser parser, std::span<const LheBlock> blocks) {
  Event event;
  for (const LheBlock& block : blocks) {
    try {
      parser.parse(block, 0, event);
    } catch (const InputError&) {
      continue;  // it is named when it is skipped
    }
    for (const Particle& particle : event.particles) {
      if (pdg::magnitude(particle.id) == pdg::bottom &&
          (particle.status == Status::incoming || particle.mass < 1))
        return pdg::bottom;
    }
  }
  return pdg::charm;
}

void survey_for(MergingPlan& plan, const LheReader& reader, const LheParser& parser,
                const RunOptions& run, std::vector<Warning>& warnings) {
  MergingParameters& parameters = plan.parameters;
  MultiplicitySurvey survey(reader, parser, parameters, run.first_event,
                            run.first_event + run.events);
  const std::uint32_t all = survey.multiplicities();
  const int highest = static_cast<int>(std::bit_width(all)) - 1;
  if (parameters.max_jets < 0 && std::popcount(all) == 1) {
    warnings.push_back(fmt::format(
        "warning: all events have {} light partons, which counts as the highest multiplicity. Give "
        "the files of all multiplicities to one run, or set merging.max_jets.",
        highest));
  }
  if (parameters.max_jets >= 0 && parameters.max_jets < highest) {
    throw InputError(
        fmt::format("merging.max_jets is {}, but the files have events with {} light partons. "
                    "Leave out the setting, or those events.",
                    parameters.max_jets, highest));
  }
  parameters.max_jets = std::max({parameters.max_jets, highest, 0});
  plan.separate_files = survey.separate_files();
  if (!survey.is_taken_whole() && (plan.separate_files || !survey.is_taken_fairly())) {
    warnings.emplace_back(
        "warning: the run takes only some events, which do not stand for all multiplicities, so "
        "its cross-section and jets are wrong. Leave out -n and --first-event.");
  }
  plan.trials = survey.take_trials();
  if (parameters.flavours == 0) parameters.flavours = light_flavours_in(parser, plan.trials);
}

}  // namespace

std::string MergingPlan::method() const {
  return parameters.method == MergingMethod::mlm ? "MLM" : "FxFx";
}

std::string MergingPlan::card() const {
  return fmt::format("merging.scale = {}\nmerging.max_jets = {}\nmerging.flavours = {}\n",
                     parameters.scale, parameters.max_jets, parameters.flavours);
}

std::optional<MergingPlan> plan_merging(const LheReader& reader, const LheParser& parser,
                                        std::span<const LheBlock> first, const std::string& name,
                                        const Settings& settings, std::vector<Warning>& warnings) {
  const LheOptions& options = settings.run.lhe;
  const MadGraphCard& card = reader.header().madgraph;
  const std::string method =
      reader.header().run.card.empty() ? merging_method_of(reader.header(), first, options) : "";
  if (method.empty() || options.allow_unmerged) {
    if (!method.empty())
      warnings.push_back(
          fmt::format("warning: {} is showered without its {} merging, so it counts jets twice.",
                      name, method));
    if (options.merging_scale > 0 || options.merging_jets >= 0 || options.merging_flavours > 0)
      warnings.push_back(fmt::format(
          "warning: the settings merging.* have no effect, as {} is not merged.", name));
    return std::nullopt;
  }
  refuse_what_cannot_be_merged(method, name, settings);

  MergingPlan plan{{.method = method == "MLM" ? MergingMethod::mlm : MergingMethod::fxfx,
                    .max_jets = options.merging_jets}};
  MergingParameters& parameters = plan.parameters;
  parameters.scale = matching_scale(card, parameters.method, options.merging_scale, warnings);
  parameters.flavours = options.merging_flavours > 0
                            ? options.merging_flavours
                            : static_cast<int>(std::clamp(card.maxjetflavor.value_or(0), 0.0, 5.0));
  parameters.max_eta = std::max(0.0, card.etaj.value_or(0));
  const bool can_survey = reader.can_be_reread();
  std::vector<std::string> unknown;
  if (!(parameters.scale > 0)) unknown.emplace_back("merging.scale");
  if (parameters.max_jets < 0 && !can_survey) unknown.emplace_back("merging.max_jets");
  if (parameters.flavours == 0 && !(can_survey && method == "FxFx"))
    unknown.emplace_back("merging.flavours");
  if (!unknown.empty()) {
    throw InputError(fmt::format(
        "{} needs {} merging, but {}. Set {}, or lhe.allow_unmerged=true, which counts jets twice.",
        name, method,
        can_survey ? "its header lacks the values"
                   : "a pipe cannot be searched for all that this takes",
        fmt::join(unknown, " and ")));
  }
  if (can_survey) survey_for(plan, reader, parser, settings.run, warnings);
  return plan;
}

}  // namespace qtilde
