// One binary runs on every processor, and uses newer instructions where they are there.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace qtilde {

/// None may use fused multiply-adds, so that all give the same bits.
enum class InstructionSet : std::uint8_t { baseline, avx2, avx512 };

/// The processor's best, or a lesser one that the variable QTILDE_INSTRUCTIONS names.
InstructionSet find_instruction_set();

inline InstructionSet best_instruction_set() {
  static const InstructionSet best = find_instruction_set();
  return best;
}

#ifdef __x86_64__
template <class Work>
[[gnu::target("avx2,bmi,bmi2"), gnu::flatten]] auto compiled_for_avx2(const Work& work) {
  return work();
}

template <class Work>
[[gnu::target("avx512f,avx512dq,avx512vl,avx512bw,bmi,bmi2"), gnu::flatten]] auto
compiled_for_avx512(const Work& work) {
  return work();
}
#endif

template <class Work>
[[gnu::noinline, gnu::flatten]] auto compiled_for_baseline(const Work& work) {
  return work();
}

/// Calls `work()`, with all that can be inlined into it compiled for the given instructions.
template <class Work>
auto compiled_for([[maybe_unused]] InstructionSet instructions, const Work& work) {
#ifdef __x86_64__
  if (instructions == InstructionSet::avx512) return compiled_for_avx512(work);
  if (instructions == InstructionSet::avx2) return compiled_for_avx2(work);
#endif
  return compiled_for_baseline(work);
}

template <std::size_t n>
using Width = std::integral_constant<std::size_t, n>;

/// Calls `work(width)` with the number of floats that a register holds: 8 from AVX2 on, and else 4.
template <class Work>
auto in_lanes(const Work& work) {
#ifdef __x86_64__
  if (best_instruction_set() != InstructionSet::baseline)
    return compiled_for_avx2([&] { return work(Width<8>{}); });
#endif
  return compiled_for_baseline([&] { return work(Width<4>{}); });
}

}  // namespace qtilde
