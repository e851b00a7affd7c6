#include "qtilde/underlying/scatter_partons.hpp"

#include <utility>

namespace qtilde {
namespace {

/// The two planar flows of g g → Q Q̄ have the rates u/t : t/u at high pT.
ScatterPartons heavy_pair(int quark, double chi, Event& event, Random& random) {
  const Colour a = event.new_colour();
  const Colour b = event.new_colour();
  const Colour c = event.new_colour();
  std::array<BySide<Colour>, 2> gluons{{{a, b}, {b, c}}};
  if (random.flat() * (1 + chi * chi) < 1) std::swap(gluons[0], gluons[1]);
  return {gluons,
          {{{pdg::gluon, gluons[0]}, {pdg::gluon, gluons[1]}, {quark, {a, 0}}, {-quark, {0, c}}}}};
}

/// Takes away the line that an incoming gluon shares with an outgoing one, if possible the one on
/// its side, and gives it to the companion.
void turn_into_quark(ScatterPartons& scatter, std::size_t beam, std::size_t nearer, int flavour) {
  Parton& in = scatter.partons[beam];
  for (const std::size_t place : {nearer, 5 - nearer}) {
    Parton& out = scatter.partons[place];
    for (const Side side : {Side::colour, Side::anticolour}) {
      if (out.id != pdg::gluon || out.tags[side] != in.tags[side]) continue;
      in.id = out.id = side == Side::colour ? -flavour : flavour;
      scatter.companions[beam].id = -in.id;
      scatter.companions[beam].tags[side] = std::exchange(in.tags[side], 0);
      out.tags[side] = 0;
      return;
    }
  }
}

}  // namespace

// The three planar flows of g g → g g (Bengtsson, Comput. Phys. Commun. 31 (1984) 323) have the
// rates (1 + t/s + s/t)², (1 + u/s + s/u)² and (1 + t/u + u/t)², which are as u², t² and s².
std::array<BySide<Colour>, 4> draw_colour_flow(double chi, Event& event, Random& random) {
  const Colour a = event.new_colour();
  const Colour b = event.new_colour();
  const Colour c = event.new_colour();
  const Colour d = event.new_colour();
  const double choice = random.flat() * (chi * chi + 1 + square(1 + chi));
  std::array<BySide<Colour>, 4> flow{{{a, b}, {c, d}, {a, d}, {c, b}}};
  if (choice < chi * chi) {
    flow = {{{a, b}, {b, c}, {a, d}, {d, c}}};
  } else if (choice < chi * chi + 1) {
    flow = {{{a, b}, {c, a}, {c, d}, {d, b}}};
  }
  if (random.coin()) {
    for (BySide<Colour>& tags : flow) std::swap(tags.colour, tags.anticolour);
  }
  return flow;
}

ScatterPartons draw_partons(const ScatterKinematics& scatter, Event& event, Random& random) {
  const double chi = scatter.forward[0] / scatter.forward[1];
  if (scatter.heavy_quark != 0) return heavy_pair(scatter.heavy_quark, chi, event, random);
  const std::array<BySide<Colour>, 4> flow = draw_colour_flow(chi, event, random);
  ScatterPartons result{{flow[0], flow[1]}, {}};
  for (std::size_t i = 0; i < flow.size(); ++i) result.partons[i] = {pdg::gluon, flow[i]};
  for (const std::size_t beam : {0, 1}) {
    if (scatter.incoming[beam] != pdg::gluon)
      turn_into_quark(result, beam, (chi > 1) == (beam == 0) ? 2 : 3, scatter.incoming[beam]);
  }
  return result;
}

}  // namespace qtilde
