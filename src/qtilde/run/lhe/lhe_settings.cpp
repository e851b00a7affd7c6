#include "qtilde/run/lhe/lhe_settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "qtilde/core/errors.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/io/stream/compression.hpp"
#include "qtilde/pdf/sets/pdf_set.hpp"
#include "qtilde/run/threads/event_source.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/assignment.hpp"
#include "qtilde/settings/declaring/values.hpp"
#include "qtilde/settings/defaults.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// What the file says of its events.
Settings settings_of_file(const RunInfo& run, const std::string& file) {
  std::vector<Assignment> assignments;
  const BeamKind beams = BeamPair::of(run).kind();
  if (!run.card.empty()) {
    assignments = parse_card(run.card, "the card in " + file);
  } else if (const auto [first, second] = run.beam_energies; first > 0) {
    assignments.push_back({"beam.energies", {fmt::format("{}:{}", first, second)}, file});
  } else {
    assignments.push_back({"energy", {number_text(run.energy)}, file});
  }
  if (run.card.empty() && beams == BeamKind::hadrons) {
    assignments.push_back({"pdf", {installed_pdf_request(run.pdf_id).value_or("")}});
    assignments.push_back({"beams", {run.beam1 == run.beam2 ? "pp" : "ppbar"}});
  }
  assignments.push_back({"level", {"hadron"}});
  assignments.push_back({"require", {}});  // the file's events have passed their filter
  assignments.push_back({"events", {std::to_string(until_the_end)}});
  return run.card.empty() ? make_settings(default_foreign_settings(beams), assignments)
                          : make_settings(assignments);
}

/// Another program's events take no setting of our hard processes. An option is refused, but a card
/// may serve other runs too.
std::vector<Assignment> without_hard_settings(std::span<const Assignment> assignments,
                                              const std::string& file,
                                              std::vector<Warning>& warnings) {
  Settings unused;
  const std::vector<Setting> table = bind_settings(unused);
  std::vector<Assignment> kept;
  Values idle;
  for (const Assignment& one : assignments) {
    const auto setting = std::ranges::find(table, normal_key(one.key), &Setting::key);
    if (setting == table.end() || !setting->is_of_hard_process) {
      kept.push_back(one);
    } else if (!card_of(one).empty()) {
      idle.push_back(setting->key);
    } else {
      throw InputError(
          fmt::format("{} cannot change the hard events of {}. Leave it out.", setting->key, file));
    }
  }
  if (!idle.empty()) {
    warnings.push_back(
        fmt::format("warning: the card's {} {} no effect, as {} holds the hard events.",
                    join_list(idle, ", "), idle.size() == 1 ? "has" : "have", file));
  }
  return kept;
}

void check_card_suits_beams(const HardParameters& hard, const RunInfo& run,
                            const std::string& file) {
  const BeamPair beams = beams_of(hard);
  if (BeamPair::of(run).ids == beams.ids && std::abs(run.energy / beams.energy - 1) < 1e-9 &&
      std::abs(BeamPair::of(run).boost() / beams.boost() - 1) < 1e-9)
    return;
  throw InputError(fmt::format(
      "{}: the beams of the <init> block are not those of the card in the header. If the events "
      "are not as qtilde made them, remove <qtilde_card>.",
      file));
}

/// Compares cards, in which a PDF set's folder goes by its name.
void refuse_contradiction(const Settings& wanted, const Settings& made, const LheHeader& header,
                          const std::string& file) {
  const bool ours = !header.run.card.empty();
  Settings allowed = wanted;
  allowed.hard = made.hard;
  allowed.electroweak = made.electroweak;
  if (ours) {
    allowed.masses = made.masses;
    allowed.pdf = made.pdf;
  }
  const Values asked = split_list(to_card(wanted), '\n');
  const Values given = split_list(to_card(allowed), '\n');
  const auto [line, other] = std::ranges::mismatch(asked, given, {}, lower_case, lower_case);
  if (line == asked.end() || other == given.end()) return;
  throw InputError(
      ours ? fmt::format("{} contradicts the hard events of {}, which were made with {}. Leave it "
                         "out, or make them again.",
                         *line, file, *other)
           : fmt::format("{} cannot change the hard events of {}. Leave it out.", *line, file));
}

/// The file's own weights are always kept; only the shower's can be added.
void settle_variations(Variations& wanted, Variations made, const std::string& file) {
  if ((wanted.scales && !made.scales) || (wanted.pdf && !made.pdf)) {
    throw InputError(fmt::format(
        "variations: scale and PDF weights are made with the hard events. The weights that {} has "
        "are kept in any case; only shower can be added.",
        file));
  }
  wanted.scales = made.scales;
  wanted.pdf = made.pdf;
}

}  // namespace

Settings lhe_settings(const LheHeader& header, const std::string& file,
                      std::span<const Assignment> options, std::vector<Warning>& warnings) {
  const Settings made = settings_of_file(header.run, file);
  if (!made.hard.foreign_beams) check_card_suits_beams(made.hard, header.run, file);
  Settings wanted = made.hard.foreign_beams
                        ? make_settings(made, without_hard_settings(options, file, warnings))
                        : make_settings(made, options);
  refuse_contradiction(wanted, made, header, file);
  settle_variations(wanted.variations, made.variations, file);
  const bool has_count = std::ranges::any_of(
      options, [](const Assignment& option) { return normal_key(option.key) == "events"; });
  if (has_count && wanted.run.events == until_the_end) {
    throw InputError(fmt::format("{} does not hold so many events. Leave out -n for all.", file));
  }
  for (const std::string& output : wanted.run.outputs) {
    if (!lower_case(without_compression(output)).ends_with(".lhe")) continue;
    throw InputError(fmt::format(
        "{}: events from an LHE file are not written as one again. Write a .hepmc file.", output));
  }
  return wanted;
}

std::string lhe_card(const LheHeader& header, const Settings& settings, double cross_section) {
  const bool ours = !header.run.card.empty();
  const std::string& nominal = settings.run.lhe.nominal_weight;
  return fmt::format(
      "# Hard events of {} pb from an LHE file{}{}\n{}", cross_section,
      nominal.empty() ? "" : fmt::format(", with the weight {},", toml_string(nominal)),
      ours ? "" : " of another program: our hard process took no part", to_card(settings));
}

}  // namespace qtilde
