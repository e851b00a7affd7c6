// One channel of a decay file on its way to one of ours (docs/decay-files.md#models).
#pragma once

#include <complex>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

#include "qtilde/decay/file/syntax/statements.hpp"

namespace qtilde {

class Translation {
 public:
  Translation(const Statements& file, int parent, const ChannelStatement& statement);

  const Statements& file() const { return *file_; }
  const ChannelStatement& statement() const { return *statement_; }
  int parent() const { return parent_; }
  std::size_t size() const { return made.channel.size; }
  int id(std::size_t k) const { return made.channel.ids[k]; }

  /// A letter for each kind of particle that the models tell apart: Pseudoscalar of the ground
  /// state, other Scalar, Vector, other spin 1 (A), meson of a Higher spin, Baryon, Gamma, electron
  /// or muon (L), Tau, Neutrino, and Q for partons and systems.
  char kind(int id) const;
  int twice_spin(int id) const { return file_->table->with_id(id).spin_states - 1; }

  /// Brings the products into the order of the kinds, if they and the parent are of those kinds.
  bool arrange(std::string_view parent, std::initializer_list<std::string_view> kinds);
  void exchange(std::size_t a, std::size_t b);

  /// These return true, for a model that fits.
  bool take(DecayModel model);
  bool take(FileModel model);
  bool phase_space();

  void take_our_own(std::string_view part);

  std::size_t arguments() const { return statement_->arguments.size(); }
  /// Throws InputError if it is missing, or larger than `most`.
  double argument(std::size_t k, double most) const;
  /// From a magnitude and the phase that follows it.
  std::complex<double> amplitude(std::size_t k) const;
  [[noreturn]] void fail(std::string_view cause) const { file_->fail(statement_->line, cause); }

  ForcedChannel made;
  std::string caution;  ///< where it differs from the model's own
  std::size_t most_arguments = 0;
  bool takes_words = false;  ///< as arguments, and not only numbers
  /// Half of the decays have the helicities + and − exchanged.
  bool mixes_cp = false;

 private:
  const Statements* file_;
  const ChannelStatement* statement_;
  int parent_;
};

/// A model's function says whether it fits the particles, and then completes the channel.
struct KnownModel {
  std::string_view name;
  bool (*fits)(Translation&);
};

std::span<const KnownModel> hadronic_models();
std::span<const KnownModel> weak_models();
std::span<const KnownModel> tau_models();
std::span<const KnownModel> quark_models();

/// TAUOLA names no products: its argument is the number of a channel. Empty if there is no such
/// one.
std::vector<ChannelStatement> tauola_channels(const Statements& file, int parent,
                                              const ChannelStatement& statement);

/// Hadronizes the partons and systems of a channel, with momenta by phase space. False if their
/// colours do not pair up.
bool partons_by_phase_space(Translation& channel);

}  // namespace qtilde
