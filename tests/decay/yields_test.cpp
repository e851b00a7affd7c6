// Inclusive yields of heavy hadrons against the PDG's. Each tolerance is what the model is held to,
// on top of the statistical error.
#include <gtest/gtest.h>

#include <algorithm>
#include <initializer_list>
#include <vector>

#include "decay/laboratory.hpp"
#include "support/statistics.hpp"

namespace qtilde {
namespace {

/// Decays of a mixture of parents, without B mixing.
class Sample {
 public:
  explicit Sample(const std::vector<int>& parents, DecayParameters parameters = {}) {
    parameters.b_mixing = false;
    test::Laboratory laboratory(parameters);
    for (std::size_t i = 0; i < 8000; ++i) {
      events_.push_back(laboratory.decay(parents[i % parents.size()]));
    }
  }

  /// The mean number of particles that `counts(particle, PDG number of its mother)`.
  template <class Counts>
  test::Mean mean(Counts counts) const {
    test::Mean result;
    for (const Event& event : events_) {
      double n = 0;
      for (Index i = 1; i < event.size(); ++i) n += counts(event[i], event[event[i].mother].id);
      result.add(n);
    }
    return result;
  }

  test::Mean yield(std::initializer_list<int> ids) const {
    return mean([&](const Particle& p, int) { return std::ranges::count(ids, p.id) != 0; });
  }

  test::Mean charged() const {
    return mean([](const Particle& p, int) { return is_track(p); });
  }

  /// Without the children of K⁰_S and Λ.
  test::Mean prompt_charged() const {
    return mean([](const Particle& p, int mother) {
      return is_track(p) && mother != 310 && pdg::magnitude(mother) != 3122;
    });
  }

  test::Mean semileptonic(int parent) const {
    return mean([&](const Particle& p, int mother) { return p.id == -11 && mother == parent; });
  }

 private:
  static bool is_track(const Particle& p) {
    return p.status == Status::final && pdg::three_charge(p.id) != 0;
  }

  std::vector<Event> events_;
};

TEST(Yields, OfNeutralD) {
  const Sample d({421});
  EXPECT_TRUE(test::agrees(d.charged(), 2.56, 0.12));
  EXPECT_TRUE(test::agrees(d.yield({-321}), 0.547, 0.03));
  EXPECT_TRUE(test::agrees(d.yield({310}), 0.208, 0.01));
  EXPECT_TRUE(test::agrees(d.yield({221}), 0.095, 0.01));
  EXPECT_TRUE(test::agrees(d.semileptonic(421), 0.0649, 0.002));
}

TEST(Yields, OfChargedD) {
  const Sample d({411});
  EXPECT_TRUE(test::agrees(d.charged(), 2.38, 0.06));
  EXPECT_TRUE(test::agrees(d.yield({-321}), 0.257, 0.03));
  EXPECT_TRUE(test::agrees(d.yield({310}), 0.331, 0.01));
  EXPECT_TRUE(test::agrees(d.semileptonic(411), 0.161, 0.003));
}

TEST(Yields, OfDs) {
  const Sample d({431});
  EXPECT_TRUE(test::agrees(d.charged(), 2.7, 0.15));
  EXPECT_TRUE(test::agrees(d.yield({321}), 0.289, 0.02));
  EXPECT_TRUE(test::agrees(d.yield({221}), 0.299, 0.03));
  EXPECT_TRUE(test::agrees(d.yield({333}), 0.157, 0.01));
  EXPECT_TRUE(test::agrees(d.semileptonic(431), 0.0633, 0.002));
}

TEST(Yields, OfBMesons) {
  const Sample b({511, 521});
  EXPECT_TRUE(test::agrees(b.yield({321, -321}), 0.789, 0.03));
  EXPECT_TRUE(test::agrees(b.yield({310, 130}), 0.64, 0.06));
  EXPECT_TRUE(test::agrees(b.yield({111}), 2.35, 0.2));
  EXPECT_TRUE(test::agrees(b.yield({2212, -2212}), 0.080, 0.025));
  EXPECT_TRUE(test::agrees(b.yield({421, -421}), 0.646, 0.06));
  EXPECT_TRUE(test::agrees(b.yield({431, -431}), 0.106, 0.01));
  EXPECT_TRUE(test::agrees(b.yield({443}), 0.0109, 0.001));
  EXPECT_TRUE(test::agrees(Sample({521}).semileptonic(521), 0.11, 0.002));
}

TEST(Yields, OfBottomHadronsAtTheZ) {
  const std::vector<int> mixture{511, 511, 511, 511, 521, 521, 521, 521, 531, 5122};
  EXPECT_TRUE(test::agrees(Sample(mixture).prompt_charged(), 4.97, 0.2));
}

TEST(Yields, GrowWithGluonEmission) {
  const test::Mean without = Sample({5122}, {.gluon_emission = 0}).yield({211, -211, 111});
  const test::Mean with = Sample({5122}, {.gluon_emission = 1}).yield({211, -211, 111});
  EXPECT_GT(with.value() - without.value(), 4 * (with.error() + without.error()));
}

}  // namespace
}  // namespace qtilde
