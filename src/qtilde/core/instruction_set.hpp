// One binary runs on every processor, and uses newer instructions where they are there.
#pragma once

#include <cstdint>

namespace qtilde {

/// None has fused multiply-adds, so that all give the same bits.
enum class InstructionSet : std::uint8_t { baseline, avx2 };

inline InstructionSet best_instruction_set() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) return InstructionSet::avx2;
#endif
  return InstructionSet::baseline;
}

#ifdef __x86_64__
template <class Work>
[[gnu::target("avx2,bmi,bmi2"), gnu::flatten]] auto compiled_for_avx2(const Work& work) {
  return work();
}
#endif

/// Calls `work()`, with all that can be inlined into it compiled for the given instructions.
template <class Work>
[[gnu::flatten]] auto compiled_for([[maybe_unused]] InstructionSet instructions, const Work& work) {
#ifdef __x86_64__
  if (instructions == InstructionSet::avx2) return compiled_for_avx2(work);
#endif
  return work();
}

}  // namespace qtilde
