#include <gtest/gtest.h>

#include <limits>

#include "library/records.hpp"
#include "qtilde/model/particle_table.hpp"
#include "support/statistics.hpp"

namespace qtilde::test {
namespace {

Event event_of(std::initializer_list<Particle> particles) {
  Event event;
  for (const Particle& particle : particles) event.add(particle);
  return event;
}

double tracks_in(const Event& event) {
  return static_cast<double>(std::ranges::count_if(event.particles, [](const Particle& one) {
    return one.status == Status::final && pdg::three_charge(one.id) != 0;
  }));
}

Mean mean_tracks(const std::string& card, std::uint64_t events) {
  const Generator generator(from_card(card));
  Generator::Workspace workspace;
  Event event;
  Mean tracks;
  for (std::uint64_t number = 0; number < events; ++number) {
    generator.generate(number, event, workspace);
    tracks.add(tracks_in(event));
  }
  return tracks;
}

TEST(HadronStages, FinishAPartonLevelRunAsTheWholeChainWould) {
  const std::string card = "process = ee \n matching = mec \n";
  const Generator partons(from_card(card + "level = parton \n seed = 2"));
  const HadronStages stages;
  Generator::Workspace workspace;
  Event event;
  Mean tracks;
  for (std::uint64_t number = 0; number < 10'000; ++number) {
    partons.generate(number, event, workspace);
    stages.hadronize(number, event, event);
    tracks.add(tracks_in(event));
  }
  const Mean whole = mean_tracks(card, 10'000);
  EXPECT_TRUE(agrees(tracks.value(), std::hypot(tracks.error(), whole.error()), whole.value()));
}

TEST(HadronStages, TakeTheDiquarksOfAHadronCollision) {
  const Generator partons(from_card("process = minbias \n level = parton"));
  const HadronStages stages;
  Generator::Workspace workspace;
  Event event;
  for (std::uint64_t number = 0; number < 200; ++number) {
    partons.generate(number, event, workspace);
    stages.hadronize(number, event, event);
    int baryons = 0;
    double energy = 0;
    for (const Particle& one : event.particles) {
      if (one.status != Status::final) continue;
      baryons += pdg::is_baryon(one.id) ? pdg::sign(one.id) : 0;
      energy += one.p.e;
    }
    EXPECT_EQ(baryons, 2);
    EXPECT_NEAR(energy, 13'000, 1e-3);
  }
}

TEST(HadronStages, DecayAParticleFromWhereItStarts) {
  Event given = event_of(
      {{.p = {0, 0, 5}, .id = 310}, {.p = {1, 0, 0}, .id = 13}, {.p = {0, 2, 0}, .id = -13}});
  given[0].origin = given.add_position({7, 0, 0, 0});
  const HadronStages stages;
  Event event;
  Mean flight;
  for (std::uint64_t number = 0; number < 5000; ++number) {
    stages.decay(number, given, event);
    const Vec4 end = event.positions[event.particles.back().origin];
    ASSERT_NEAR(end.x, 7, 1e-3);
    flight.add(end.z);
    ASSERT_EQ(event[3].status, Status::final);  // the muons do not radiate
  }
  EXPECT_TRUE(agrees(flight, 26.84 * 5 / 0.4976));  // the PDG's cτ in mm, and p/m
}

TEST(HadronStages, TakeEverySpecies) {
  const HadronStages stages("decay.max_ctau = 1e5");
  Event event;
  for (const Species& species : standard_particles()) {
    stages.decay(1, event_of({{.p = {0.3, 0, 1}, .id = species.id}}), event);
    EXPECT_EQ(event[2].status == Status::decayed, !species.channels.empty() && species.ctau <= 1e5)
        << species.name;
  }
}

TEST(HadronStages, NameWhatIsWrongWithAnEventAndGoOn) {
  const Particle quark{.p = {0, 0, 5}, .id = 1, .colour = 1};
  const Particle antiquark{.p = {0, 0, -5}, .id = -1, .anticolour = 1};
  const HadronStages stages;
  Event expected;
  stages.hadronize(4, event_of({quark, antiquark}), expected);
  Event event = expected;
  for (const auto& [given, cause] : std::vector<std::pair<Event, std::string>>{
           {{}, "event 4: it has 0 final particles"},
           {event_of({quark}), "colour line 1 does not join"},
           {event_of({quark, antiquark, antiquark}), "colour line 1 does not join"},
           {event_of({quark, {.p = {1}, .id = -1, .colour = 1}}),
            "particle 1, with the id -1: it cannot have the colour"},
           {event_of({quark, {.p = {0, 0, 1}, .id = -1, .anticolour = 1}}), "no room for a hadron"},
           {event_of({{.p = {std::numeric_limits<double>::quiet_NaN()}, .id = 211}}), "finite"},
           {event_of({{.p = {1, 0, 0, 1}, .id = 511}}), "its energy is 1 GeV"},
           {event_of({{.mass = 4, .id = 511}}), "but a B0 has 5.279"},
           {event_of({{.mass = 4, .id = 113}}), "its mass is 4 GeV"},
           {event_of({{.p = {1}, .id = 5, .colour = 1}, {.p = {-1}, .id = -5, .anticolour = 1}}),
            "no room"},
           {event_of({{.id = 22}}), "no energy"},
           {event_of({{.mass = 91, .id = 23}}), "LheGenerator"},
           {event_of({{.mass = 1, .id = 91}}), "no such particle"},
           {event_of({{.id = 211, .origin = 3}}), "none of the event's positions"}}) {
    EXPECT_TRUE(contains(error_of([&, &bad = given] { stages.hadronize(4, bad, event); }), cause));
  }
  EXPECT_TRUE(contains(error_of([&] { stages.decay(4, event_of({quark, antiquark}), event); }),
                       "Call hadronize"));
  EXPECT_EQ(bits_of(event), bits_of(expected));
  stages.hadronize(4, event_of({quark, antiquark}), event);
  EXPECT_EQ(bits_of(event), bits_of(expected));
}

TEST(HadronStages, WarnOfSettingsForOtherStages) {
  std::string warnings;
  const HadronStages stages("process = dy \n energy = 500 \n decay.stable = 111",
                            [&](const Warning& text) { warnings += text; });
  EXPECT_TRUE(contains(warnings, "process, energy have no effect"));
  Event event;
  stages.decay(0, event_of({{.id = 111}}), event);
  EXPECT_EQ(event.size(), 3);
  EXPECT_TRUE(
      contains(error_of([] { return HadronStages("hadron.glue = 1"); }), "no setting hadron.glue"));
}

TEST(Gun, MakesTheQuarkJetsOfAnnihilation) {
  const Mean gun = mean_tracks("process = gun \n gun.particle = u \n gun.momentum = 45.6", 5000);
  const Mean ee = mean_tracks("process = ee \n flavours = u \n matching = lo", 5000);
  EXPECT_TRUE(agrees(gun.value(), std::hypot(gun.error(), ee.error()), ee.value()));
}

TEST(Gun, GivesGluonsMoreTracksThanQuarksButFewerThanByTheirCasimirs) {
  const std::string card = "process = gun \n gun.momentum = 40.1 \n gun.particle = ";
  const double ratio =
      mean_tracks(card + "g", 2000).value() / mean_tracks(card + "d", 2000).value();
  EXPECT_GT(ratio, 1.2);
  EXPECT_LT(ratio, 9.0 / 4);
}

TEST(Gun, AimsWithinItsRangesAndPolarisesATau) {
  const Generator generator(
      from_card("process = gun \n photons = off \n [gun] \n particle = tau- \n momentum = 100:300 "
                "\n theta = 0:60 \n "
                "phi = -90:90 \n helicity = right"));
  Generator::Workspace workspace;
  Event event;
  Mean momentum;
  Mean cosine;
  Mean of_pion;
  for (std::uint64_t number = 0; number < 20'000; ++number) {
    generator.generate(number, event, workspace);
    const Vec4 p = event[2].p;
    ASSERT_GE(p.x, 0);
    momentum.add(norm(p.vec()));
    cosine.add(unit(p.vec()).z);
    if (event.size() == 5 && holds(event, -211))
      of_pion.add(event[event[3].id == -211 ? 3 : 4].p.e / p.e);
  }
  EXPECT_TRUE(agrees(momentum, 200));
  EXPECT_TRUE(agrees(cosine, 0.75));
  EXPECT_TRUE(agrees(of_pion, (2 + square(0.1396 / 1.777)) / 3));
}

TEST(Gun, FiresEachKindFromItsThreshold) {
  for (const char* kind : {"d 0.53", "s 0.53", "c 1.6", "b 2.4", "g 1.6", "Z0 0", "W- 5", "25 1000",
                           "gamma 1e-6", "rho0 0"}) {
    const std::string words = kind;
    const std::size_t blank = words.find(' ');
    for (const char* shower : {"on", "off"}) {
      EXPECT_NO_THROW(mean_tracks("process = gun \n [gun] \n particle = " + words.substr(0, blank) +
                                      "\n momentum = " + words.substr(blank) +
                                      "\n shower = " + shower,
                                  200))
          << kind;
    }
  }
}

TEST(Gun, RefusesWhatItCannotDo) {
  for (const auto& [line, cause] :
       {std::pair{"gun.particle = t", "cannot fire"},
        {"gun.particle = pi", "no particle 'pi'"},
        {"gun.momentum = 5:2", "LO must not be above HI"},
        {"gun.particle = b \n gun.momentum = 1", "below the threshold"},
        {"gun.particle = gamma \n gun.momentum = 0", "cannot be at rest"},
        {"energy = 50", "--momentum"},
        {"level = hard", "no hard process"}}) {
    EXPECT_TRUE(contains(
        error_of([text = line] { from_card(std::string("process = gun \n") + text); }), cause));
  }
  EXPECT_TRUE(contains(error_of([] { from_card("process = ee,gun"); }), "different beams"));
}

}  // namespace
}  // namespace qtilde::test
