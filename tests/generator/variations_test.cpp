// A varied weight must give what a separate run at that setting gives.
#include <map>

#include "generator/sample.hpp"
#include "pdf/toy_set.hpp"
#include "qtilde/hard/process.hpp"
#include "support/bins.hpp"
#include "support/oracle.hpp"

namespace qtilde::test {
namespace {

struct Observable {
  std::vector<double> edges;
  std::function<double(const Event&)> value;
};

const Observable parton_count{{0, 2.5, 3.5, 5.5, 8.5, 1000}, [](const Event& event) {
                                return std::ranges::count(event.particles, Status::final,
                                                          &Particle::status);
                              }};
/// The C parameter of the final particles.
const Observable c_parameter{{-1, 0.05, 0.1, 0.2, 0.4, 2}, [](const Event& event) {
                               std::vector<Vec3> momenta;
                               for (const Particle& particle : event.particles) {
                                 if (particle.status == Status::final)
                                   momenta.push_back(particle.p.vec());
                               }
                               double sum = 0;
                               double cosines = 0;
                               for (const Vec3& a : momenta) {
                                 sum += std::sqrt(norm2(a));
                                 for (const Vec3& b : momenta)
                                   cosines += square(dot(a, b)) / std::sqrt(norm2(a) * norm2(b));
                               }
                               return 1.5 * (1 - cosines / square(sum));
                             }};
const Observable boson_pt{{-1, 5, 15, 40, 1e5},
                          [](const Event& event) { return LeptonPair(event).boson.pt(); }};
const Observable boson_rapidity{{0, 1, 2, 3, 9}, [](const Event& event) {
                                  return std::abs(LeptonPair::rapidity(LeptonPair(event).boson));
                                }};

using Change = std::function<void(Settings&)>;

/// `changes` holds, for some weights by index, what makes them the nominal one.
void check_weights(const Settings& varied, const std::map<std::size_t, Change>& changes,
                   const Observable& observable, int events) {
  std::map<std::size_t, std::array<Bins, 2>> bins;  // the distribution and the total
  const std::array empty{Bins(observable.edges), Bins({0, 2})};
  for (const auto& change : changes) bins.emplace(change.first, empty);
  for_each_event(varied, events, [&](const Event& event) {
    for (auto& [weight, sums] : bins) {
      sums[0].add(observable.value(event), event.variations.at(weight));
      sums[1].add(1, event.variations.at(weight));
    }
  });
  for (const auto& [weight, change] : changes) {
    Settings separate = varied;
    separate.variations = {};
    separate.seed = varied.seed + 1;
    change(separate);
    std::array direct = empty;
    for_each_event(separate, events, [&](const Event& event) {
      direct[0].add(observable.value(event), event.info.weight);
      direct[1].add(1, event.info.weight);
    });
    for (const std::size_t k : {0, 1}) {
      for (std::size_t i = 0; i < direct[k].size(); ++i) {
        EXPECT_TRUE(match(bins.at(weight)[k].mean(i, events), direct[k].mean(i, events), 1e-3))
            << "weight " << weight << ", bin " << i << " of " << direct[k].size();
      }
    }
  }
}

Change scales(double mur, double muf) {
  return [=](Settings& settings) {
    settings.hard.mur = mur;
    settings.hard.muf = muf;
  };
}

Change shower_scale(double factor) {
  return [=](Settings& settings) { settings.shower.scale_factor = factor; };
}

/// A set of three members with the same scale dependence, and very different shapes in x.
class ToyMembers {
 public:
  ToyMembers() : set_("NumMembers: 3\nErrorType: hessian\n", member(5, 10)) {
    set_.add(1, member(3, 16));
    set_.add(2, member(7, 6));
  }

  Settings varied() const {
    Settings settings = default_settings(Process::dy);
    settings.hard.alphas = 0.118;
    settings.pdf = set_.folder();
    settings.variations.pdf = true;
    return settings;
  }
  static Change pick(int index) {
    return [=](Settings& settings) { settings.pdf += "/" + std::to_string(index); };
  }

 private:
  static std::string member(double power, double gluon) {
    ToyGrid grid;
    grid.x = {1e-5, 1e-4, 1e-3, 0.003, 0.01, 0.03, 0.1, 0.2, 0.4, 0.6, 0.8, 1};
    grid.xf = [=](int id, double x, double) {
      return (id == pdg::gluon ? gluon : 1) * std::pow(1 - x, power);
    };
    return grid.text();
  }

  ToySet set_;
};

/// The chain stops after the shower of the hard process.
Settings showered(Settings settings, Matching matching) {
  settings.hard.matching = matching;
  settings.level = Level::parton;
  settings.underlying.on = false;
  return settings;
}

}  // namespace

TEST(Variations, ScalesInAnnihilation) {
  Settings settings;
  settings.level = Level::hard;
  settings.variations.scales = true;
  check_weights(settings, {{0, scales(0.5, 1)}, {1, scales(2, 1)}},
                {{0, 2.5, 3.5}, parton_count.value}, 300'000);
}

TEST(LongVariations, ScalesInDrellYan) {
  for (const Matching matching : {Matching::mcatnlo, Matching::positive, Matching::powheg}) {
    Settings settings = default_settings(Process::dy);
    settings.hard.matching = matching;
    settings.level = Level::hard;
    settings.variations.scales = true;
    check_weights(settings, {{1, scales(0.5, 1)}, {3, scales(1, 2)}},
                  matching == Matching::mcatnlo ? boson_pt : boson_rapidity, 150'000);
  }
}

TEST(Variations, ScaleWeightsGiveMcfmsTotals) {
  Settings settings = oracle_settings(1800);
  settings.level = Level::hard;
  settings.variations.scales = true;
  // The differences from the nominal weight have far smaller errors than the weights.
  std::array<Mean, 2> shifts;
  for_each_event(settings, 300'000, [&](const Event& event) {
    shifts[0].add(event.variations.front() - event.info.weight);
    shifts[1].add(event.variations.back() - event.info.weight);
  });
  const double nominal = Generator(settings).info().cross_section.value;
  for (const auto& [shift, name] :
       {std::pair{shifts[0], "z1800_r0.5_f0.5"}, {shifts[1], "z1800_r2_f2"}}) {
    EXPECT_LT(shift.error(), 0.001 * nominal);
    EXPECT_NEAR((nominal + shift.value()) / oracle_rows("total", name).at(0)["NLO_pb"], 1, 0.003);
  }
}

TEST(Variations, PdfMembers) {
  const ToyMembers members;
  Settings settings = members.varied();
  settings.level = Level::hard;
  check_weights(settings, {{1, ToyMembers::pick(1)}}, boson_pt, 150'000);
  check_weights(settings, {{2, ToyMembers::pick(2)}}, boson_rapidity, 150'000);
}

TEST(Variations, ShowerScaleInAnnihilation) {
  Settings settings;
  settings.level = Level::parton;
  settings.variations.shower = true;
  check_weights(settings, {{0, shower_scale(0.5)}, {1, shower_scale(2)}}, parton_count, 100'000);
}

TEST(LongVariations, ShowerScaleInDrellYan) {
  Settings settings = default_settings(Process::dy);
  settings.hard.energy = 1800;
  settings.hard.matching = Matching::positive;
  settings.level = Level::parton;
  settings.variations.shower = true;
  check_weights(settings, {{0, shower_scale(0.5)}, {1, shower_scale(2)}}, boson_pt, 60'000);
}

TEST(LongVariations, ShowerScaleActsOnPowhegsHardestEmission) {
  for (const Process process : {Process::ee, Process::dy}) {
    Settings settings = showered(default_settings(process), Matching::powheg);
    settings.variations.shower = true;
    for (const Level level : {Level::hard, Level::parton}) {
      settings.level = level;
      check_weights(settings, {{0, shower_scale(0.5)}, {1, shower_scale(2)}},
                    process == Process::ee ? c_parameter : boson_pt, 20'000);
    }
  }
}

TEST(Variations, ShowerScaleActsOnTheFirstEmissionOfADecay) {
  Settings settings = default_settings(Process::ee_ww);
  settings.resonances.w_plus = {"hadrons"};
  settings.resonances.w_minus = {"mu"};
  settings.level = Level::parton;
  settings.photons = false;
  settings.variations.shower = true;
  check_weights(settings, {{0, shower_scale(0.5)}, {1, shower_scale(2)}},
                {{0, 4.5, 6.5, 9.5, 1000}, parton_count.value}, 30'000);
}

class SlowVariations : public testing::TestWithParam<Matching> {};
INSTANTIATE_TEST_SUITE_P(EveryMode, SlowVariations,
                         testing::Values(Matching::mcatnlo, Matching::positive, Matching::powheg,
                                         Matching::mec, Matching::lo));

TEST_P(SlowVariations, EveryWeightOfAnnihilation) {
  Settings settings = showered(default_settings(Process::ee), GetParam());
  settings.variations.scales = settings.variations.shower = true;
  check_weights(
      settings,
      {{0, scales(0.5, 1)}, {1, scales(2, 1)}, {2, shower_scale(0.5)}, {3, shower_scale(2)}},
      c_parameter, 300'000);
}

TEST_P(SlowVariations, EveryScaleWeightOfDrellYan) {
  Settings settings = showered(default_settings(Process::dy), GetParam());
  settings.variations.scales = settings.variations.shower = true;
  std::map<std::size_t, Change> changes;
  for (const auto [mur, muf] : scale_variations(BeamKind::hadrons))
    changes.emplace(changes.size(), scales(mur, muf));
  for (const double factor : {0.5, 2.0}) changes.emplace(changes.size(), shower_scale(factor));
  check_weights(settings, changes, boson_pt, 100'000);
}

// The shower keeps the central member, so the shape is one that the shower leaves alone.
TEST_P(SlowVariations, EveryPdfWeightOfDrellYan) {
  const ToyMembers members;
  check_weights(showered(members.varied(), GetParam()),
                {{0, ToyMembers::pick(0)}, {1, ToyMembers::pick(1)}, {2, ToyMembers::pick(2)}},
                boson_rapidity, 50'000);
}

TEST(Variations, ChangeNoEventAndNoNominalWeight) {
  for (const auto& [process, matching] : {std::pair{Process::ee, Matching::mcatnlo},
                                          {Process::dy, Matching::mcatnlo},
                                          {Process::ee, Matching::powheg},
                                          {Process::dy, Matching::powheg}}) {
    Settings settings = default_settings(process);
    settings.hard.matching = matching;
    const auto fingerprints = [&] {
      std::vector<double> values;
      for_each_event(settings, 1000, [&](const Event& event) {
        values.insert(values.end(),
                      {event.info.weight, 1.0 * event.size(), event.particles.back().p.x});
      });
      return values;
    };
    const std::vector<double> plain = fingerprints();
    settings.variations.scales = settings.variations.shower = true;
    EXPECT_EQ(fingerprints(), plain);
  }
}

}  // namespace qtilde::test
