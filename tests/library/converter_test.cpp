#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>
#include <gtest/gtest.h>

#include "library/records.hpp"
#include "qtilde/hepmc3.hpp"

namespace qtilde::test {
namespace {

TEST(HepmcConverter, HoldsWhatHepmcRecordAsksFor) {
  for (const std::string record : {"history", "final"}) {
    const Generator generator(from_card("process = ee \n hepmc.record = " + record));
    const HepmcConverter converter(generator.info());
    Generator::Workspace workspace;
    Event event;
    HepMC3::GenEvent out;
    for (std::uint64_t number = 0; number < 3; ++number) {
      generator.generate(number, event, workspace);
      converter.convert(event, out);
      EXPECT_EQ(out.beams().size(), 2U);
      if (record == "final") {
        EXPECT_EQ(std::ssize(out.particles()),
                  2 + std::ranges::count(event.particles, Status::final, &Particle::status));
        EXPECT_EQ(out.vertices().size(), 1U);
        continue;
      }
      ASSERT_EQ(std::ssize(out.particles()), event.size());
      for (Index i = 2; i < event.size(); ++i) {
        const HepMC3::GenParticlePtr& particle = out.particles()[i];
        EXPECT_EQ(particle->production_vertex()->particles_in().at(0)->id(), event[i].mother + 1);
        const auto colour = particle->attribute<HepMC3::IntAttribute>("flow1");
        EXPECT_EQ(colour ? colour->value() : 0, event[i].colour);
      }
    }
  }
}

}  // namespace
}  // namespace qtilde::test
