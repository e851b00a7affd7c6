#include "qtilde/generator/pileup.hpp"

#include "qtilde/core/system/stop.hpp"
#include "qtilde/generator/hard_setup.hpp"
#include "qtilde/sampling/poisson.hpp"
#include "qtilde/settings/pileup.hpp"

namespace qtilde {
namespace {

std::vector<double> probabilities_of(const PileupParameters& pileup) {
  if (pileup.count == PileupCount::poisson) return poisson_probabilities(pileup.mean);
  std::vector<double> probabilities(static_cast<std::size_t>(pileup.mean) + 1);
  probabilities.back() = 1;
  return probabilities;
}

}  // namespace

Pileup::Pileup(const Settings& settings, const ParticleTable& table)
    : Pileup(pileup_settings(settings), table, settings.pileup) {}

Pileup::Pileup(const Settings& soft, const ParticleTable& table, const PileupParameters& parameters)
    : pdf_(make_pdf(soft)),
      classes_(soft, pdf_.get()),
      chain_(soft, table, pdf_.get()),

      counts_(probabilities_of(parameters)) {}

void Pileup::make(std::uint64_t key, std::uint64_t number, std::vector<Event>& collisions,
                  Chain::Scratch& scratch, Tally& tally) const {
  const std::uint64_t own_key = Random(key, 0, Stream::pileup).bits();
  Random random(own_key, number, Stream::pileup);
  collisions.resize(counts_.draw(random));
  scratch.collisions.resize(chain_.block_size());
  std::vector<Attempt*> block;
  for (std::size_t first = 0; first < collisions.size(); first += block.size()) {
    if (first > 0) check_for_stop();
    block.clear();
    for (auto& [attempt, event] :
         std::span(scratch.collisions)
             .first(std::min(chain_.block_size(), collisions.size() - first))) {
      attempt.aim_at(Random(own_key, first + block.size()).bits(), number, classes_, event, tally);
      block.push_back(&attempt);
    }
    chain_.make(block, scratch);
    // Fresh copies: reused, each of them would in time grow to the size of the busiest event.
    for (std::size_t k = 0; k < block.size(); ++k)
      collisions[first + k] = Event(scratch.collisions[k].second);
  }
}

}  // namespace qtilde
