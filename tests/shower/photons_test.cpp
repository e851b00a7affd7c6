#include "qtilde/pdf/sets/pdf_set.hpp"
#include "qtilde/shower/backward.hpp"
#include "qtilde/shower/forward.hpp"
#include "support/lone_shower.hpp"
#include "support/statistics.hpp"

namespace qtilde {
namespace {

/// At a fixed αs, a quark's first emissions are photons and gluons as αQ² to CF αs.
template <class Next>
void expect_photon_share(int quark, const Next& next) {
  test::Mean photons;
  for (int i = 0; i < 500'000; ++i) {
    const std::optional<Branching> branching = next();
    if (!branching || branching->kind == Splitting::g_to_qq) continue;
    photons.add(branching->kind == Splitting::q_to_q_photon ? 1 : 0);
  }
  const double ratio = quark == pdg::up ? 0.0206 : 0.0206 / 4;
  EXPECT_TRUE(agrees(photons, ratio / (1 + ratio), 5e-5)) << quark;
}

}  // namespace

TEST(ShowerPhotons, CompeteWithGluonsForwardAndBackward) {
  const ShowerParameters fixed{.alphas = 0.118, .initial_alphas = 0.118, .running = Running::fixed};
  const Pdf pdf = load_pdf("");
  const ForwardEvolution forward(fixed, {}, true);
  const BackwardEvolution backward(fixed, {}, pdf, 13000, true);
  Random random(21);
  Tally tally;
  Veto veto{random, tally, 1e30};
  for (const int quark : {pdg::up, -pdg::down}) {
    test::FirstBranchings first(forward, veto, {{quark, {}}, 8000});
    expect_photon_share(quark, [&] { return first.next(); });
    expect_photon_share(
        quark, [&] { return backward.next({quark, 0.01, 8000, pdg::proton}, veto, nullptr); });
  }
}

}  // namespace qtilde
