// The vetoed and truncated shower of POWHEG events (docs/matching.md#the-truncated-shower).
#include "generator/sample.hpp"
#include "qtilde/matching/born_reduction.hpp"
#include "qtilde/pdf/sets/pdf_set.hpp"
#include "support/bins.hpp"
#include "support/lone_shower.hpp"
#include "support/record.hpp"

namespace qtilde::test {
namespace {

/// Hard events, and a shower to which a test gives its own orders.
struct ShowerBench {
  Settings settings;
  Pdf pdf;
  Shower shower;
  LoneShower lone{};
  Event event{};
  Random random{41};
  Tally tally{};

  ShowerBench(Process process, Matching matching, const ShowerParameters& parameters,
              const char* flavours = "ud")
      : settings(default_settings(process)),
        pdf(load_pdf(settings.pdf)),
        shower(process == Process::ee ? Shower(parameters, {})
                                      : Shower(parameters, {}, pdf, settings.hard.energy)) {
    settings.level = Level::hard;
    settings.hard.matching = matching;
    if (process == Process::ee) settings.hard.flavours = flavours;
  }

  bool run(const Event& hard, const ForcedBranching& forced = {}) {
    lone.job.conditions = {.forced = forced};
    return lone.run(shower, hard, event, random, tally);
  }
  bool run_below(Event hard, const ForcedBranching& forced) {
    hard.limit_shower(std::sqrt(forced.branching.pt2));
    return run(hard, forced);
  }
};

void check_momenta_return(Process process, const char* flavours) {
  // Nothing else is emitted.
  ShowerBench bench(
      process, Matching::powheg,
      {.alphas = 1e-12, .initial_alphas = 1e-12, .intrinsic_pt = 0, .running = Running::fixed},
      flavours);
  int emissions = 0;
  Event born;
  for_each_event(bench.settings, 2000, [&](const Event& hard) {
    // A heavy quark of a beam must branch at its threshold.
    if (std::ranges::any_of(hard.particles, [&](const Particle& p) {
          return process != Process::ee && pdg::is_quark(p.id) && pdg::magnitude(p.id) > 3;
        }))
      return;
    const ForcedBranching forced = reduce_to_born(hard, born).value_or(ForcedBranching{});
    if (forced.leg == no_particle) return;
    ++emissions;
    ASSERT_TRUE(bench.run(born, forced));
    for (const Particle& given : hard.particles) {
      if (given.status != Status::final) continue;
      EXPECT_TRUE(std::ranges::any_of(bench.event.particles, [&](const Particle& made) {
        return made.status == Status::final && made.id == given.id &&
               distance(made.p, given.p) < 1e-6 * given.p.e;
      })) << given.id;
    }
  });
  EXPECT_GT(emissions, 1200);
}

/// The largest pT² of a space-like branching, in an event without intrinsic pT.
double hardest_initial_pt2(const Event& event) {
  double hardest = 0;
  for (const Particle& daughter : event.particles) {
    if (daughter.status != Status::spacelike) continue;
    if (event[daughter.mother].status != Status::spacelike) continue;
    const Vec4 parent = event[daughter.mother].p;
    Index beam = daughter.mother;
    while (event[beam].status == Status::spacelike) beam = event[beam].mother;
    const double z =
        beam == 0 ? daughter.p.plus() / parent.plus() : daughter.p.minus() / parent.minus();
    hardest = std::max(hardest, (daughter.p - z * parent).pt2());
  }
  return hardest;
}

/// The plain shower's hardest emission follows C and its Sudakov factor. Forcing that one, in a
/// second shower, must give the first one's distribution. `left_out` is the fraction of events for
/// which that cannot be done, to the 10% by which a tune moves it.
void check_plain_shower_returns(Process process, const std::vector<double>& edges, double left_out,
                                double (*observable)(const Event&)) {
  ShowerBench bench(process, Matching::lo, {.intrinsic_pt = 0});
  Bins plain(edges);
  Bins rebuilt(edges);
  Mean off_the_quark_line;
  constexpr int events = 100'000;
  for_each_event(bench.settings, events, [&](const Event& hard) {
    while (!bench.run(hard)) {
    }
    const Emission hardest = bench.lone.job.hardest;
    // At small x, a space-like gluon often emits more than the quarks did. POWHEG has no such
    // event.
    const bool is_off = hardest_initial_pt2(bench.event) > 1.0001 * hardest.branching.pt2;
    off_the_quark_line.add(is_off ? 1 : 0);
    if (is_off) return;
    plain.add(observable(bench.event), 1);
    for (int attempt = 0; attempt < 100; ++attempt) {
      if (bench.run_below(hard, {hardest.leg, hardest.branching}))
        return rebuilt.add(observable(bench.event), 1);
    }
  });
  EXPECT_TRUE(agrees(off_the_quark_line, left_out, 0.1 * left_out));
  // Jets differ where an emission off the quark's line is the hardest, which is of order αs.
  const double next_order =
      process == Process::ee ? ShowerParameters{}.alphas * CF / std::numbers::pi : 0;
  for (std::size_t i = 0; i < plain.size(); ++i) {
    EXPECT_TRUE(match(rebuilt.mean(i, events), plain.mean(i, events), next_order)) << edges[i];
  }
}

double one_minus_thrust(const Event& event) {
  // The jets lie along the Born quarks, from which a few steps find the axis.
  Vec3 axis = event[3].mother == 0 ? event[4].p.vec() : event[3].p.vec();
  for (int step = 0; step < 4; ++step) {
    Vec3 sum;
    for (const Particle& p : event.particles) {
      if (p.status == Status::final && dot(p.p.vec(), axis) > 0) sum += p.p.vec();
    }
    axis = sum;
  }
  return 1 - norm(axis) / event[0].p.e;
}

}  // namespace

TEST(TruncatedShower, GivesLightQuarksBack) { check_momenta_return(Process::ee, "ud"); }
TEST(TruncatedShower, GivesHeavyQuarksBack) { check_momenta_return(Process::ee, "b"); }
TEST(TruncatedShower, GivesDrellYanBack) { check_momenta_return(Process::dy, ""); }

TEST(TruncatedShower, WithCGivesThePlainThrust) {
  check_plain_shower_returns(Process::ee, {0, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5}, 0,
                             one_minus_thrust);
}

TEST(TruncatedShower, WithCGivesThePlainBosonPt) {
  check_plain_shower_returns(Process::dy, {0, 3, 6, 10, 20, 40, 200}, 0.226,
                             [](const Event& event) { return LeptonPair(event).boson.pt(); });
}

TEST(TruncatedShower, EmitsAsOftenAsQuadratureSays) {
  ShowerBench bench(Process::ee, Matching::lo,
                    {.alphas = 0.118, .pt_min = 1, .running = Running::fixed});
  for (const auto [scale, z, expected] : {std::array{20.0, 0.5, 0.2016}, {50.0, 0.8, 0.1052}}) {
    Mean emits;
    for_each_event(bench.settings, 60'000, [&, q = scale, fraction = z](const Event& hard) {
      const Index leg = hard.size() - 1;
      bench.run_below(hard, {leg,
                             {Splitting::q_to_qg, hard[leg].id, q * q, fraction,
                              square(fraction * (1 - fraction) * q)}});
      const Event& event = bench.event;
      const Index before = event[bench.lone.job.hardest.daughter].mother;
      emits.add(event[event[before].mother].status == Status::boson ? 0 : 1);
    });
    EXPECT_TRUE(agrees(emits, expected)) << scale;
  }
}

}  // namespace qtilde::test
