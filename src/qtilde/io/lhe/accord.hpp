// Hard events in memory, by the Les Houches accord (hep-ph/0109068;
// docs/cpp.md#hard-events-from-memory).
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "qtilde/core/run_info.hpp"
#include "qtilde/core/vectors.hpp"

namespace qtilde {

/// ISTUP.
enum class LheStatus : int {
  beam = -9,
  spacelike = -2,
  incoming = -1,
  final = 1,
  resonance = 2,
  note = 3
};

/// One line of an event, as the file has it.
struct LheParticle {
  int id = 0;
  LheStatus status = LheStatus::final;
  std::array<int, 2> mothers{};  ///< lines count from 1
  std::array<int, 2> colours{};
  Vec4 p{};
  double mass = 0;
  double lifetime = 0;       ///< cτ of this very particle, in mm
  std::int8_t helicity = 0;  ///< ±1; all else means unknown

  /// Whether it is more than documentation.
  bool takes_part() const { return status != LheStatus::beam && !is_documentation(); }
  bool is_documentation() const {
    return status == LheStatus::note || status == LheStatus::spacelike;
  }
};

/// HEPEUP, and what else a file has in an event's block.
struct LheEvent {
  std::vector<LheParticle> particles{};
  double weight = 1;   ///< XWGTUP
  double scale = 0;    ///< SCALUP; 0 takes √ŝ
  int process_id = 1;  ///< IDPRUP
  double alpha_em = 0;
  double alpha_s = 0;
  std::vector<double> variations{};  ///< extra weights, in the order of their declarations
  std::string attributes{};          ///< of the <event> tag, such as FxFx's npNLO="1"
  std::string tags{};                ///< the text after the particles, such as <scales …>
};

/// HEPRUP, and what else a file has before its first event.
struct LheRun {
  std::array<int, 2> beams{};        ///< IDBMUP
  std::array<double, 2> energies{};  ///< EBMUP
  Estimate cross_section{};  ///< XSECUP and XERRUP of all processes; 0 takes the mean weight
  int weight_strategy = -4;  ///< IDWTUP
  int pdf_id = 0;            ///< PDFSUP
  std::vector<std::string> weight_names{};  ///< they follow any that `header` declares
  std::string header{};  ///< the text within <header>, such as a run card and SLHA blocks
};

}  // namespace qtilde
