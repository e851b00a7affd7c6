// The fast event shapes against plain algorithms.
#include <gsl/gsl_eigen.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cfenv>

#include "analysis/samples.hpp"
#include "qtilde/analysis/observables/projections.hpp"
#include "qtilde/io/yoda/yoda.hpp"

namespace qtilde {
namespace {

std::vector<Track> random_tracks(Random& random, int count) {
  const Event event = test::jetty_event(random, count);
  Projections projections;
  projections.begin(event);
  const auto tracks = projections.charged();
  return {tracks.begin(), tracks.end()};
}

/// The best of all splits into two groups.
double exact_thrust(const std::vector<Track>& tracks) {
  double best = 0;
  double total = 0;
  for (const Track& track : tracks) total += track.length;
  for (unsigned signs = 0; signs < 1U << (tracks.size() - 1); ++signs) {
    Vec3 sum;
    for (std::size_t i = 0; i < tracks.size(); ++i) {
      sum += ((signs >> i & 1) != 0 ? 1.0 : -1.0) * tracks[i].p.vec();
    }
    best = std::max(best, norm(sum));
  }
  return best / total;
}

/// Rivet's search, one start at a time. Returns Σ εp at the best end point.
Vec3 plain_search(std::vector<Vec3> vectors) {
  std::ranges::sort(vectors, std::greater{}, [](Vec3 p) { return norm2(p); });
  Vec3 best;
  for (const double a : {-1, 1}) {
    for (const double b : {-1, 1}) {
      Vec3 sum = a * vectors[0] + b * vectors[1] - vectors[2];
      for (Vec3 n; norm(unit(sum) - n) > 1e-5;) {
        n = unit(sum);
        sum = {};
        for (const Vec3 p : vectors) sum += dot(p, n) > 0 ? p : -p;
      }
      if (norm(sum) > norm(best)) best = sum;
    }
  }
  return best;
}

/// In falling order, of Σ |p|^(r−2) p pᵀ / Σ |p|^r.
std::array<double, 3> gsl_eigenvalues(const std::vector<Track>& tracks, int r) {
  std::array<double, 9> tensor{};
  double total = 0;
  for (const Track& track : tracks) {
    const std::array p{track.p.x, track.p.y, track.p.z};
    for (std::size_t i = 0; i < 9; ++i)
      tensor[i] += std::pow(track.length, r - 2) * p[i / 3] * p[i % 3];
    total += std::pow(track.length, r);
  }
  std::array<double, 3> values{};
  auto matrix = gsl_matrix_view_array(tensor.data(), 3, 3);
  auto vector = gsl_vector_view_array(values.data(), 3);
  auto* workspace = gsl_eigen_symm_alloc(3);
  gsl_eigen_symm(&matrix.matrix, &vector.vector, workspace);
  gsl_eigen_symm_free(workspace);
  for (double& value : values) value /= total;
  std::ranges::sort(values, std::greater{});
  return values;
}

/// Tries every pair at every step.
std::array<double, 3> plain_durham(const std::vector<Track>& tracks) {
  std::vector<Vec4> jets;
  Vec4 total;
  for (const Track& track : tracks) total += jets.emplace_back(track.p);
  std::array<double, 3> y{};
  while (jets.size() > 2) {
    std::tuple<double, std::size_t, std::size_t> best{10, 0, 0};
    for (std::size_t j = 0; j < jets.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        const double cosine = dot(unit(jets[i].vec()), unit(jets[j].vec()));
        best = std::min(
            best, {2 * square(std::min(jets[i].e, jets[j].e) / total.e) * (1 - cosine), i, j});
      }
    }
    const auto [least, i, j] = best;
    if (jets.size() <= 5) y[jets.size() - 3] = least;
    jets[i] += jets[j];
    jets.erase(jets.begin() + static_cast<std::ptrdiff_t>(j));
  }
  return y;
}

TEST(Thrust, EqualsThePlainSearch) {
  Random random(1);
  ThrustScratch scratch;
  for (int i = 0; i < 2000; ++i) {
    const auto tracks = random_tracks(random, 4 + i % 40);
    std::vector<Vec3> vectors;
    double total = 0;
    for (const Track& track : tracks) {
      vectors.push_back(track.p.vec());
      total += track.length;
    }
    const Thrust found = find_thrust(tracks, AxisSearch::rivet, scratch);
    const Vec3 sum = plain_search(vectors);
    ASSERT_NEAR(found.thrust, norm(sum) / total, 1e-12);
    for (Vec3& p : vectors) p = p - dot(p, unit(sum)) * unit(sum);
    ASSERT_NEAR(found.major, norm(plain_search(vectors)) / total, 1e-12);
  }
}

TEST(Thrust, TheThoroughSearchIsExactForFewParticlesAndNearlySoForMore) {
  Random random(2);
  ThrustScratch scratch;
  int misses = 0;
  for (int i = 0; i < 1100; ++i) {
    const auto tracks = random_tracks(random, 2 + i % 11);
    const double shortfall =
        exact_thrust(tracks) - find_thrust(tracks, AxisSearch::thorough, scratch).thrust;
    ASSERT_GT(shortfall, -1e-12);
    ASSERT_LT(shortfall, tracks.size() <= 5 ? 1e-12 : 0.01);
    misses += shortfall > 1e-12 ? 1 : 0;
  }
  EXPECT_LE(misses, 3);
}

TEST(EventShapes, TensorsAgreeWithGsl) {
  Random random(3);
  ThrustScratch scratch;
  for (int i = 0; i < 500; ++i) {
    const auto tracks = random_tracks(random, 2 + i % 30);
    const EventShapes shapes = event_shapes(tracks, AxisSearch::rivet, scratch);
    const auto lambda = gsl_eigenvalues(tracks, 2);
    const auto mu = gsl_eigenvalues(tracks, 1);
    ASSERT_NEAR(shapes.sphericity, 1.5 * (lambda[1] + lambda[2]), 1e-9);
    ASSERT_NEAR(shapes.aplanarity, 1.5 * lambda[2], 1e-9);
    ASSERT_NEAR(shapes.planarity, lambda[1] - lambda[2], 1e-9);
    ASSERT_NEAR(shapes.c, 3 * (mu[0] * mu[1] + mu[1] * mu[2] + mu[2] * mu[0]), 1e-12);
    ASSERT_NEAR(shapes.d, 27 * mu[0] * mu[1] * mu[2], 1e-12);
  }
}

TEST(EventShapes, OfThreeSymmetricPartons) {
  std::vector<Track> tracks;
  for (const double turns : {0.0, 1.0 / 3, 2.0 / 3}) {
    tracks.push_back({on_shell(direction(0, math::turn(turns)), 0), 1, 21});
  }
  ThrustScratch scratch;
  const EventShapes shapes = event_shapes(tracks, AxisSearch::thorough, scratch);
  EXPECT_NEAR(shapes.thrust.thrust, 2.0 / 3, 1e-12);
  EXPECT_NEAR(shapes.thrust.major, 1 / std::sqrt(3), 1e-12);
  EXPECT_NEAR(shapes.thrust.minor, 0, 1e-12);
  EXPECT_NEAR(shapes.c, 0.75, 1e-12);
  EXPECT_NEAR(shapes.sphericity, 0.75, 1e-7);
  EXPECT_NEAR(shapes.mass.high, 1.0 / 3, 1e-12);
  EXPECT_EQ(shapes.mass.low, 0);
  EXPECT_NEAR(shapes.broadening.high, 1 / std::sqrt(12), 1e-12);
}

Durham::Resolutions cluster_alone(Durham& durham, const std::vector<Track>& tracks) {
  durham.add(tracks);
  return durham.cluster().front();
}

TEST(Durham, EqualsThePlainAlgorithm) {
  Random random(4);
  Durham durham;
  for (int i = 0; i < 300; ++i) {
    const auto tracks = random_tracks(random, i % 40);
    const auto fast = cluster_alone(durham, tracks);
    const auto plain = plain_durham(tracks);
    for (std::size_t n = 0; n < 3; ++n) ASSERT_NEAR(fast[n], plain[n], 1e-12);
  }
}

TEST(Durham, GivesEventsThatTakeTurnsTheSumsThatTheyGiveAlone) {
  Random random(7);
  RunInfo run = test::lep();
  run.weight_groups.emplace_back().weights = {"other"};
  const AnalysisSet set({"EE_SHAPES"}, run, {});
  AnalysisSet::Workspace for_alone;
  AnalysisSet::Workspace for_turns;
  Sums alone = set.make_sums();
  Sums in_turns = set.make_sums();
  for (int i = 0; i < 100; ++i) {
    Event event = test::jetty_event(random, i * 7 % 45);
    event.info.weight = random.flat(-1, 2);
    event.variations = {random.flat()};
    set.analyse(event, alone, for_alone);
    set.add(event, in_turns, for_turns);
  }
  set.catch_up(in_turns, for_turns);
  EXPECT_TRUE(format_yoda(set.results(alone, {})) == format_yoda(set.results(in_turns, {})));
}

TEST(Durham, TellsSmallAnglesApartInAnEventOfManyParticles) {
  // Narrow jets, in which 1 − cos θ is below the steps of single precision.
  Random random(5);
  std::vector<Track> tracks;
  const std::array axes{random.direction(), random.direction(), random.direction()};
  for (std::size_t i = 0; i < 150; ++i) {
    const Vec3 p = random.flat(1, 2) * (axes[i % 3] + 2e-4 * random.direction());
    tracks.push_back({on_shell(p, 0), norm(p), 22});
  }
  Durham durham;
  const auto fast = cluster_alone(durham, tracks);
  const auto plain = plain_durham(tracks);
  for (std::size_t n = 0; n < 3; ++n) EXPECT_NEAR(fast[n] / plain[n], 1, 1e-6);
}

TEST(EventShapes, TakeEqualAndRestingParticlesWithoutAFloatingPointException) {
  Random random(6);
  Durham durham;
  ThrustScratch scratch;
  for (int i = 0; i < 400; ++i) {
    auto tracks = random_tracks(random, 1 + i % 20);
    tracks.insert(tracks.end(), static_cast<std::size_t>(1 + i % 3), Track(tracks.front()));
    tracks.insert(tracks.begin(), static_cast<std::size_t>(i / 3 % 3),
                  Track{{0, 0, 0, 0.5 * (i % 2)}, 0, 22});
    std::feclearexcept(FE_ALL_EXCEPT);
    const auto fast = cluster_alone(durham, tracks);
    const double thrust = event_shapes(tracks, AxisSearch::thorough, scratch).thrust.thrust;
    ASSERT_EQ(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW), 0);
    if (tracks.size() <= 5) {
      ASSERT_NEAR(thrust, exact_thrust(tracks), 1e-12);
    }
    const auto plain = plain_durham(tracks);
    for (std::size_t n = 0; n < 3; ++n) ASSERT_NEAR(fast[n], plain[n], 1e-12);
  }
}

}  // namespace
}  // namespace qtilde
