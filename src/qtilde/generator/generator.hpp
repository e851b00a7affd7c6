#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/run_info.hpp"
#include "qtilde/core/tally.hpp"
#include "qtilde/settings/settings.hpp"
#include "qtilde/steering/hooks.hpp"
#include "qtilde/steering/statistics.hpp"

namespace qtilde {

struct Crossing;

/// Makes any event of a run from its number. Threads may share a generator, each with a workspace
/// and an event of its own.
class Generator {
 public:
  class Workspace {
   public:
    Workspace();
    Workspace(Workspace&&) noexcept;
    Workspace& operator=(Workspace&&) noexcept;
    ~Workspace();

    /// What was counted while this workspace was in use.
    Tally& tally();

   private:
    friend Generator;
    struct Parts;
    std::unique_ptr<Parts> parts_;
  };

  /// Throws InputError if the settings ask for the impossible. It starts no thread, unless their
  /// `threads` asks for some to measure a filter's efficiency.
  explicit Generator(const Settings& settings, const Hooks& hooks = {});
  Generator(Generator&&) noexcept;
  Generator& operator=(Generator&&) noexcept;
  ~Generator();

  /// Writes event `number` over `event`: its first attempt that passes the filter and the vetoes.
  /// Throws EventError if it cannot be finished, or does not conserve what it must. Numbers that
  /// rise in equal steps are the fastest, as the workspace then makes several events together.
  void generate(std::uint64_t number, Event& event, Workspace& workspace) const;

  /// The same with the further collisions of its bunch crossing. A run with pile-up needs this one.
  void generate(std::uint64_t number, Event& event, std::vector<Event>& pileup,
                Workspace& workspace) const;

  /// For qtilde's own outputs, which will ask for all events up to `end` in turn.
  void generate(std::uint64_t number, std::uint64_t end, Crossing& crossing,
                Workspace& workspace) const;

  /// What is known before the first event, and so without the caller's vetoes.
  const RunInfo& info() const;
  /// Over all workspaces. It may be called while they are in use.
  Statistics statistics() const;

 private:
  struct Stages;
  std::unique_ptr<Stages> stages_;
};

}  // namespace qtilde
