// A Z/γ* or W with one parton: Drell-Yan's real emission (arXiv:0708.4390, eq. 6.17).
#include <fmt/format.h>

#include <map>

#include "qtilde/core/scatter.hpp"
#include "qtilde/hard/hadrons/two_to_two.hpp"
#include "qtilde/hard/jets/kinds.hpp"
#include "qtilde/hard/jets/outgoing.hpp"
#include "qtilde/hard/shared_settings.hpp"
#include "qtilde/hard/virtual_boson.hpp"
#include "qtilde/sampling/angles.hpp"
#include "qtilde/sampling/breit_wigner.hpp"

namespace qtilde::jets {
namespace {

enum BosonAmplitude : int { with_gluon, with_quark };

/// The ends of the quark line in a hard event: where the quark enters, and where it leaves. The
/// second is an incoming antiquark, or an outgoing quark.
std::array<Index, 2> quark_line(const Event& event) {
  const ScatterView scatter = hard_scatter(event);
  std::array<Index, 2> ends{};
  for (const Index i :
       {scatter.incoming_index(0), scatter.incoming_index(1), scatter.products().first + 1}) {
    const bool is_incoming = event[i].status == Status::incoming;
    if (pdg::is_quark(event[i].id)) ends[(event[i].id > 0) == is_incoming ? 0 : 1] = i;
  }
  return ends;
}

/// Leg 1 is a quark or antiquark, and leg 3 the boson.
class BosonJet final : public hadrons::PartonProcess {
 public:
  BosonJet(int boson, const HardRequest& request)
      : energy_(request.hard.energy),
        range_(request.hard.own<hadrons::PtSelection>()),
        electroweak_(request.electroweak),
        decays_(request.resonances, request.stable, request.electroweak, request.masses) {
    const ElectroweakParameters& ew = request.electroweak;
    shape_ = boson == pdg::z_boson ? BreitWigner::in_mass2(ew.mz, ew.width_z)
                                   : BreitWigner::in_mass2(ew.mw, ew.width_w);
    const auto [low, high] = request.hard.mass_range;
    window_ = {square(low), square(std::min(high, energy_))};
    angles_ = {shape_.angle_at(window_[0]), shape_.angle_at(window_[1])};
    if (boson == pdg::z_boson) {
      bosons_.try_emplace(boson, boson, request);
      for (const auto& alike : {std::vector{1, 3}, {2, 4}, {5}}) add_neutral(alike);
    } else {
      for (const int id : {boson, -boson}) {
        bosons_.try_emplace(id, id, request);
        add_charged(id);
      }
    }
    keep_chosen_jets(channels_, request.hard.own<Outgoing>());
  }

  std::size_t dimensions() const override { return 4; }

  // Q² follows the Breit-Wigner peak in one part of its axis, and is flat in ln Q² in the other.
  std::optional<hadrons::Born> map(const hadrons::Channel& /*channel*/,
                                   std::span<const double> unit) const override {
    const double ln_window = math::log(window_[1] / window_[0]);
    const double q2 =
        std::clamp(unit[3] < 0.5 ? shape_.at(std::lerp(angles_[0], angles_[1], 2 * unit[3]))
                                 : window_[0] * math::exp((2 * unit[3] - 1) * ln_window),
                   window_[0], window_[1]);
    const double of_peak =
        shape_.half_width / (square(q2 - shape_.peak) + square(shape_.half_width));
    auto point = hadrons::map_two_to_two(unit, energy_, range_, {std::sqrt(q2), 0});
    if (point) point->measure *= 2 / (of_peak / (angles_[1] - angles_[0]) + 1 / (q2 * ln_window));
    return point;
  }

  // dσ̂/dQ² dt = σ̂(Q²) (αs/2π) K/ŝ², where K becomes the splitting function in a collinear limit.
  double born(const hadrons::Channel& channel, const hadrons::Born& point) const override {
    const double q2 = square(point.masses[0]);
    const double s = point.s;
    const double t = point.t;
    const double u = point.u;
    const double kernel = channel.amplitude == with_gluon
                              ? CF * (t * t + u * u + 2 * q2 * s) / (t * u)
                              : TF * (s * s + t * t + 2 * q2 * u) / (-s * t);
    const hadrons::Flavours& first = channel.flavours.front();
    return 8 * kernel * bosons_.at(first.out[0]).cross_section(first.in[0], q2);
  }

  hadrons::ColourFlow colours(const hadrons::Channel& channel, const hadrons::Flavours& flavours,
                              const hadrons::Born& /*point*/, Random& /*random*/) const override {
    using hadrons::ColourFlow;
    return (channel.amplitude == with_gluon ? ColourFlow{{2, 4, 1}} : ColourFlow{{4, 2, 1}})
        .conjugated_if(flavours.in[0] < 0);
  }

  double own_scale(const hadrons::Born& point) const override {
    return std::sqrt(square(point.pt) + square(point.masses[0]));
  }
  double alpha_em() const override { return electroweak_.alpha(shape_.peak); }

  // Exact: one end f of the quark line, chosen by (p_f·p_V)², is the axis of the Born distribution
  // (1 ± cos θ)² in the boson's rest frame.
  void decay(Event& event, Random& random) const override {
    const Index index = hard_scatter(event).products().first;
    const Particle boson = event[index];
    if (!decays_.decays(boson.id)) return;
    const std::array<Index, 2> ends = quark_line(event);
    const VirtualBoson::Decay drawn =
        bosons_.at(boson.id).draw_decay(event[ends[0]].id, square(boson.mass), random);
    const std::array odds{square(dot(event[ends[0]].p, boson.p)),
                          square(dot(event[ends[1]].p, boson.p))};
    const std::size_t end = random.flat() * (odds[0] + odds[1]) < odds[0] ? 0 : 1;
    const RestFrame frame(boson.p, boson.mass);
    const Vec3 axis = (end == 0 ? 1 : -1) * unit(frame.to_rest(event[ends[end]].p).vec());
    const double cosine = (drawn.incoming == drawn.fermion ? 1 : -1) * draw_forward_cosine(random);
    const Vec3 heading = Axes::around(axis).to_global(direction(cosine, random.azimuth()));

    const std::array masses{decays_.mass_of(drawn.products[0]), decays_.mass_of(drawn.products[1])};
    const Vec4 fermion = frame.to_lab(
        on_shell(decay_momentum(boson.mass, masses[0], masses[1]) * heading, masses[0]));
    event[index].status = Status::boson;
    decays_.add_pair(event, index, drawn.products, {fermion, boson.p - fermion},
                     static_cast<int>(drawn.fermion));
  }

 private:
  /// The quarks must have the same couplings.
  void add_neutral(const std::vector<int>& alike) {
    hadrons::Channel annihilation{with_gluon, 1};
    hadrons::Channel compton{with_quark, 1};
    for (const int q : alike) {
      annihilation.flavours.push_back({{q, -q}, {pdg::z_boson, pdg::gluon}});
      for (const int id : {q, -q})
        compton.flavours.push_back({{id, pdg::gluon}, {pdg::z_boson, id}});
    }
    channels_.insert(channels_.end(), {annihilation, compton});
  }

  void add_charged(int boson) {
    hadrons::Channel annihilation{with_gluon, 1};
    hadrons::Channel compton{with_quark, 1};
    for (const int up : {pdg::up, pdg::charm}) {
      for (const int down : {pdg::down, pdg::strange, pdg::bottom}) {
        const double ckm2 = electroweak_.ckm2(up, down);
        const int a = pdg::sign(boson) * up;
        const int b = -pdg::sign(boson) * down;
        annihilation.flavours.push_back({{a, b}, {boson, pdg::gluon}, ckm2});
        compton.flavours.push_back({{a, pdg::gluon}, {boson, -b}, ckm2});
        compton.flavours.push_back({{b, pdg::gluon}, {boson, -a}, ckm2});
      }
    }
    channels_.insert(channels_.end(), {annihilation, compton});
  }

  double energy_;
  hadrons::PtSelection range_;
  Electroweak electroweak_;
  ResonanceDecays decays_;
  BreitWigner shape_;
  std::array<double, 2> window_{};  ///< of Q²
  std::array<double, 2> angles_{};  ///< of the peak, at the window's ends
  std::map<int, VirtualBoson> bosons_;
};

void check_boson_jet(int boson, const HardRequest& request) {
  const auto [low, high] = request.hard.mass_range;
  if (low >= high)
    throw InputError(fmt::format("mass_range: {}:{} is empty. LO must be below HI.", low, high));
  hadrons::check_pt_range(request.hard, {low, 0});
  if (BosonJet(boson, request).channels().empty())
    throw InputError(
        "every CKM element of the chosen channels is 0, so no W can be made. Raise one of ew.v*, "
        "or choose other channels.");
  if (boson == pdg::z_boson &&
      VirtualBoson(boson, request).cross_section(pdg::down, square(high)) == 0)
    throw InputError(
        fmt::format("mass_range: no chosen channel of the Z is open below {} GeV. Raise that, or "
                    "choose others.",
                    high));
}

}  // namespace

ProcessKind boson_jet_kind(int boson) {
  using enum ModelInput;
  const bool is_z = boson == pdg::z_boson;
  ProcessKind row = row_of({.name = is_z ? "z-jet" : "w-jet",
                            .products = is_z ? "Z/γ* + jet" : "W + jet",
                            .channels = {"g", "q", "c", "b"},
                            .make =
                                [boson](const HardRequest& request) {
                                  return std::make_unique<BosonJet>(boson, request);
                                },
                            .advice = is_z ? "Raise LO, or run dy." : "Raise LO, or run w+ w-."});
  row.settings.push_back(declare_mass_range);
  row.resonances = {boson};
  row.inputs = is_z ? std::vector{z_boson, alphas} : std::vector{w_boson, ckm, alphas};
  row.functions.check = [boson, of_scatter = row.functions.check](const HardRequest& request) {
    of_scatter(request);
    check_boson_jet(boson, request);
  };
  row.functions.possible_products = [is_z](const HardRequest&) {
    return PossibleProducts{.z_to_leptons = is_z};
  };
  if (is_z) return row;
  row.set_defaults = [](HardParameters& hard) {
    hard.scale = {ScaleChoice::Kind::own};
    hard.mass_range = {50, 120};
  };
  return row;
}

}  // namespace qtilde::jets
