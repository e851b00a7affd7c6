// Les Houches files, from the text to the record that the shower gets.
#include <cmath>

#include "fuzzer.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/io/lhe/parser.hpp"

void qtilde::fuzz(std::string_view input) {
  LheReader reader(LineReader(input, "input"));
  LheBlock block;
  if (!reader.read(block, 3)) return;
  LheParser parser(reader, LheWeights(reader.header(), {&block, 1}));
  Event event;
  do {
    parser.weight(block, 0);
    MergingTags tags;
    read_merging_tags(block.whole(0), tags);
    parser.parse(block, 0, event);
    require(std::isfinite(event.info.weight), "the weight is finite");
    require(event.info.scale > 0, "the scale is positive");
    Vec4 balance{};
    for (const Particle& particle : event.particles) {
      require(std::isfinite(particle.p.m2() + particle.mass), "momenta are finite");
      if (particle.status == Status::final) balance += particle.p;
    }
    // Only a broken hadron has the nominal energy, and stand-ins need not balance (docs/lhe.md).
    const double beams = event[0].p.e + event[1].p.e;
    const bool is_broken = pdg::is_hadron(event[0].id) && !event.info.is_exclusive;
    require(beams <= (is_broken ? 1 : 1.5) * reader.header().run.energy,
            "the beams are the file's");
    require(hard_scatter(event).incoming(0).id == pdg::system || balance.e <= 1.001 * beams,
            "the beams supply the energy");
  } while (reader.read(block, 1));
  warn_of_different_samples(reader.parts());
}
