#include "qtilde/decay/file/translation/models.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/file/translation/translation.hpp"
#include "qtilde/model/particle_names.hpp"

namespace qtilde {
namespace {

const KnownModel* find_model(std::string_view name) {
  for (const auto& models : {hadronic_models(), weak_models(), tau_models(), quark_models()}) {
    const auto found = std::ranges::find(models, name, &KnownModel::name);
    if (found != models.end()) return &*found;
  }
  return nullptr;
}

/// The model of ours that keeps the most of these particles' spins.
std::string stand_in(const Statements& file, int parent, ChannelStatement statement) {
  Translation kinds(file, parent, statement);
  if (kinds.arrange("PS", {"VA", "VA"})) return "SVV_HELAMP with its amplitudes";
  if (kinds.arrange("PS", {"VA", "G"})) return "SVP_HELAMP with its amplitudes";
  statement.arguments.clear();
  for (const std::string_view name :
       {"SVS", "VSS", "VLL", "VSP_PWAVE", "STS", "TSS", "OMEGA_DALITZ", "ISGW2", "BaryonPCR",
        "BTOSLLBALL", "RareLbToLll"}) {
    if (Translation one(file, parent, statement); find_model(name)->fits(one))
      return std::string(name) + (name == "BTOSLLBALL" ? " 6" : "");
  }
  return "";
}

void check_products(const Statements& file, int parent, const ChannelStatement& statement) {
  const std::size_t size = statement.products.size();
  if (size == 0) {
    file.fail(
        statement.line,
        fmt::format("qtilde lacks this use of {}, and the channel names no products. Name them, "
                    "with a model such as PHSP",
                    statement.model));
  }
  if (size > DecayChannel::max_products) {
    file.fail(statement.line,
              fmt::format("a channel has at most {} products. Group some in a resonance",
                          DecayChannel::max_products));
  }
  int charge = pdg::three_charge(parent);
  int baryons = pdg::three_baryon_number(parent);
  for (const std::string& name : statement.products) {
    charge -= pdg::three_charge(file.id_of(name));
    baryons -= pdg::three_baryon_number(file.id_of(name));
  }
  if (charge != 0 || baryons != 0) {
    file.fail(statement.line,
              fmt::format("the products do not have the {} of {}",
                          charge != 0 ? "charge" : "baryon number", particle_name(parent)));
  }
  const auto is_kaon = [](int id) { return id == 130 || id == 310; };
  if (size == 1 && (pdg::magnitude(parent) != 311 || !is_kaon(file.id_of(statement.products[0])))) {
    file.fail(statement.line, "only a K0 can have one product, which is K_S0 or K_L0");
  }
}

void check_arguments(const Translation& channel) {
  const Statements& file = channel.file();
  const ChannelStatement& statement = channel.statement();
  const std::size_t most = channel.most_arguments;
  if (statement.arguments.size() > most) {
    file.fail(statement.line, fmt::format("{} takes {} here, so '{}' is one too many. Take it out, "
                                          "or look for a missing semicolon",
                                          statement.model,
                                          most == 0 ? "no arguments"
                                                    : fmt::format("at most {} argument{}", most,
                                                                  most > 1 ? "s" : ""),
                                          statement.arguments[most]));
  }
  if (channel.takes_words) return;
  for (const std::string& argument : statement.arguments) file.number(argument, statement.line);
}

/// Marks the products whose spins the model's sampler draws.
void pass_spins_on(Translation& channel, LineWarnings& warnings) {
  ForcedChannel& made = channel.made;
  const bool of_any_spin = made.arguments.model == FileModel::two_bodies ||
                           (made.arguments.daughter && channel.size() == 3);
  const bool of_spin_one =
      made.arguments.model == FileModel::dipion || made.channel.model == DecayModel::aligned ||
      made.channel.model == DecayModel::helicities || made.channel.model == DecayModel::tau_hadrons;
  for (std::size_t k = 0; k < channel.size() && made.has_spin; ++k) {
    const char kind = channel.kind(channel.id(k));
    made.gives_spin[k] = kind == 'V' || kind == 'A'
                             ? of_any_spin || of_spin_one
                             : of_any_spin && (kind == 'H' || kind == 'B' || kind == 'T');
    if ((kind == 'A' || kind == 'H') && made.blocks[k] == no_block)
      warnings.add(channel.statement().line,
                   particle_name(channel.id(k)) + " has no block, and decays as if it had no spin");
  }
}

Translation translate_one(const Statements& file, int parent, const ChannelStatement& statement,
                          bool accept_phase_space, LineWarnings& warnings) {
  if (statement.usual) {
    // CopyDecay can hand the table's channels to another particle.
    int charge = file.table->three_charge(parent);
    for (const int id : statement.usual->products()) charge -= file.table->three_charge(id);
    if (charge != 0 && !has_partons(statement.usual->model))
      file.fail(statement.line, "the products do not have the charge of " + particle_name(parent));
    return {file, parent, statement};
  }
  check_products(file, parent, statement);
  const auto warn = [&](const std::string& text) { warnings.add(statement.line, text); };
  const KnownModel* model = find_model(statement.model);
  if (Translation one(file, parent, statement); model != nullptr && model->fits(one)) {
    check_arguments(one);
    if (!one.caution.empty()) warn(one.caution);
    pass_spins_on(one, warnings);
    return one;
  }
  Translation flat(file, parent, statement);
  if (!find_model("PHSP")->fits(flat) && !partons_by_phase_space(flat)) {
    flat.fail(
        "qtilde can hadronize only gluons, or pairs of a quark and an antiquark or diquark. Name "
        "such partons, or hadrons");
  }
  const std::string lack = fmt::format(
      "qtilde lacks the model {}{}", statement.model,
      model == nullptr ? ""
                       : (statement.model == "D_DALITZ" || has_partons(flat.made.channel.model)
                              ? " for these particles"
                              : " for particles of these spins"));
  const std::string other = stand_in(file, parent, statement);
  if (!accept_phase_space) {
    file.fail(statement.line,
              other.empty()
                  ? fmt::format("{}. Write {} there, or add --accept-phase-space to take that for "
                                "every such model",
                                lack, has_partons(flat.made.channel.model) ? "PYTHIA 0" : "PHSP")
                  : fmt::format("{}. Write {} there, which keeps the polarisation, or add "
                                "--accept-phase-space to take phase space for every such model",
                                lack, other));
  }
  warn(lack + ", and takes phase space" +
       (other.empty() ? "" : fmt::format(". {} would keep the polarisation", other)));
  return flat;
}

}  // namespace

std::vector<ForcedChannel> translate_channel(const Statements& file, int parent,
                                             const ChannelStatement& statement,
                                             bool accept_phase_space, LineWarnings& warnings) {
  std::vector<ChannelStatement> statements;
  if (statement.model == "TAUOLA") statements = tauola_channels(file, parent, statement);
  // Without products, Pythia takes its own table.
  if ((statement.model == "PYTHIA" || statement.model == "JETSET") && statement.products.empty())
    statements = usual_channels(file.table->with_id(parent), statement.line, statement.weight);
  if (statements.empty()) statements = {statement};
  std::vector<ForcedChannel> channels;
  for (const ChannelStatement& one : statements) {
    if (one.weight == 0) continue;
    Translation translation = translate_one(file, parent, one, accept_phase_space, warnings);
    ForcedChannel& made = translation.made;
    made.is_usual = one.usual.has_value();
    if (translation.mixes_cp) {
      made.channel.weight /= 2;
      channels.push_back(made);
      std::swap(made.arguments.helicities[0], made.arguments.helicities[2]);
    }
    channels.push_back(std::move(made));
  }
  return channels;
}

}  // namespace qtilde
