#include "qtilde/hard/jets/outgoing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "qtilde/core/pdg.hpp"
#include "qtilde/hard/hadrons/two_to_two.hpp"
#include "qtilde/settings/declaring/declarations.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde::jets {
namespace {

void declare_channels(Declarations& add, HardParameters& hard) {
  static const Values choices{"gg", "qg", "qq", "cc", "bb", "g", "q", "c", "b"};
  Values& names = hard.own<Outgoing>().names;
  const auto set = [&names](const Values& values) {
    std::vector<bool> chosen(choices.size());
    bool has_all = false;
    for (const std::string& item : list_items(values)) {
      const std::string word = lower_case(item);
      has_all = has_all || word == "all";
      if (word != "all") chosen[parse_choice(word == "gq" ? "qg" : item, choices)] = true;
    }
    names.clear();
    for (std::size_t i = 0; i < choices.size(); ++i) {
      if (chosen[i] && !has_all) names.push_back(choices[i]);
    }
  };
  add.section("Scatters of two partons");
  add.list("channels", "any of gg, qg, qq, cc, bb; for one jet, of g, q, c, b",
           "the outgoing partons; with none, all", set, [&names] { return names; })
      .with_option("--channels", "LIST")
      .choices = choices;
}

void check_scatter(const ScatterKind& scatter, const HardRequest& request) {
  const double low = request.hard.own<hadrons::PtSelection>().low;
  if (low < scatter.least_pt) {
    throw InputError(fmt::format(
        "pt_range: {} is modelled from a pT of {} GeV on, so {} GeV is too low. {}", scatter.name,
        scatter.least_pt, low, scatter.advice.empty() ? "Raise LO." : scatter.advice));
  }
  hadrons::check_pt_range(request.hard, {});
  for (const std::string& name : request.hard.own<Outgoing>().names) {
    if (scatter.channels.empty() || std::ranges::count(scatter.channels, name) > 0) continue;
    throw InputError(fmt::format("channels: {} has no channel {}. Choose from {}.", scatter.name,
                                 name, fmt::join(scatter.channels, ", ")));
  }
}

}  // namespace

bool Outgoing::has(std::string_view name) const {
  return names.empty() || std::ranges::count(names, name) > 0;
}

bool Outgoing::has_parton(int id) const {
  if (id == pdg::gluon) return has("g");
  return has("q") || (pdg::magnitude(id) == pdg::charm && has("c")) ||
         (pdg::magnitude(id) == pdg::bottom && has("b"));
}

void keep_chosen_jets(std::vector<hadrons::Channel>& channels, const Outgoing& wanted) {
  for (hadrons::Channel& channel : channels) {
    std::erase_if(channel.flavours, [&](const hadrons::Flavours& one) {
      return one.factor == 0 || !wanted.has_parton(one.out[1]);
    });
  }
  std::erase_if(channels, [](const hadrons::Channel& one) { return one.flavours.empty(); });
}

ProcessKind row_of(const ScatterKind& scatter) {
  ProcessKind row{
      .name = scatter.name,
      .products = scatter.products,
      .analysis = "JETS",
      .beams = BeamKind::hadrons,
      .energy = 13'000,
      .settings = {hadrons::declare_pt_selection},
      .set_defaults = [](HardParameters& hard) { hard.scale = {ScaleChoice::Kind::own}; },
      .inputs = {ModelInput::alphas},
      .functions = hadrons::at_leading_order(scatter.make)};
  if (!scatter.channels.empty()) row.settings.push_back(declare_channels);
  row.functions.check = std::bind_front(check_scatter, scatter);
  row.functions.possible_products = [](const HardRequest&) {
    return PossibleProducts{.leptons = false, .z_to_leptons = false};
  };
  return row;
}

}  // namespace qtilde::jets
