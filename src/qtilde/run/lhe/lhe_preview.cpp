#include "qtilde/run/lhe/lhe_preview.hpp"

#include <algorithm>
#include <set>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/generator/stream_key.hpp"
#include "qtilde/resonances/first_emissions.hpp"
#include "qtilde/sampling/acceptance.hpp"

namespace qtilde {
namespace {

/// The branching fraction into the chosen channels, with the bosons of one draw of the chains.
double fraction_with_chains(Event hard, const ResonanceDecays& decays, const TableDecays* tables,
                            const std::string& place) try {
  const double fraction = decays.branching_fraction(hard);
  Random random(0, hard.info.number);
  return tables != nullptr ? fraction * tables->decay_all(hard, random) : fraction;
} catch (const Error& error) {
  throw InputError(place + ": " + error.what());
}

}  // namespace

LhePreview preview_events(const LheFeed& feed, LheParser parser, const ResonanceDecays& decays,
                          const TableDecays* tables) {
  LhePreview preview;
  Acceptance channels;
  std::set<std::uint64_t> seen;
  bool has_repeats = false;
  Event event;
  for (const LheBlock& block : feed.ahead()) {
    if (block.first_event >= first_lhe_events) break;
    for (std::size_t k = 0; k < block.events.size(); ++k) {
      try {
        event.clear();
        parser.parse(block, k, event);
      } catch (const InputError&) {
        continue;  // it is named when it is skipped
      }
      preview.key = stream_key(preview.key, event);
      has_repeats |= !seen.insert(block.fingerprint(k)).second;
      if (preview.first.particles.empty()) preview.first = event;
      channels.add(
          event.info.weight,
          event.info.weight * fraction_with_chains(event, decays, tables, parser.place(block, k)));
      for (Index i = 0; i < event.size(); ++i) {
        const int id = pdg::magnitude(event[i].id);
        if (event[i].status == Status::boson && holds_radiation(event, i) &&
            std::ranges::count(preview.radiated_decays, id) == 0) {
          preview.radiated_decays.push_back(id);
        }
      }
    }
  }
  if (preview.first.particles.empty()) parser.parse(feed.ahead()[0], 0, preview.first);
  preview.branching_fraction = channels.is_known()
                                   ? channels.fraction()
                                   : Estimate{decays.branching_fraction(preview.first), 0};
  // The events of a process such as μ⁺μ⁻ → H are the same in every file.
  if (has_repeats) preview.key ^= feed.reader().header().fingerprint;
  return preview;
}

}  // namespace qtilde
