// Decay files. Whatever is accepted must decay, and conserve what it must.
#include <string>

#include "../support/lone_decays.hpp"
#include "fuzzer.hpp"
#include "qtilde/decay/file/decay_file.hpp"

void qtilde::fuzz(std::string_view input) {
  const DecayFile file =
      parse_decay_file({"fuzz.dec", statement_lines(input), true}, standard_particles());
  static const Hadronizer hadronizer(particle_table(), {});
  const Decayer decayer(particle_table(), hadronizer, {}, true, file);
  test::LoneDecays decays;
  Random random(1);
  for (const DecayBlock& block : file.blocks) {
    for (int i = 0; block.is_signal && i < 5; ++i) {
      const double mass = file.particles(particle_table()).with_id(block.id).max_mass;
      Event event;
      event.add({.p = {0, 0, 0, mass}, .mass = mass, .id = block.id});
      decays.run(decayer, event, random);
      Vec4 left = event[0].p;
      for (const Particle& particle : event.particles) {
        if (particle.status == Status::final) left -= particle.p;
      }
      require(std::abs(left.e) + norm(left.vec()) < 1e-8, "momentum is conserved");
    }
  }
}
