// The compiler's vector types, and the operations on them that depend on the instruction set. They
// take references, as the way to pass a register depends on the instruction set.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

namespace qtilde {

template <class T, std::size_t bytes>
struct RegisterOf {
  typedef T Type __attribute__((vector_size(bytes)));  // GCC ignores this on an alias template
};
template <class T, std::size_t bytes>
using Register = typename RegisterOf<T, bytes>::Type;

template <class Part, class... T>
  requires(sizeof(Part) == 16)
void assemble(Part& x, T... values) {
  x = Part{values...};
}
#ifdef __x86_64__

/// Outside AVX code, GCC 12 would fill a wide register one lane after the other, even with a
/// constant.
template <class Part, class... T>
  requires(sizeof(Part) == 32)
[[gnu::target("avx")]] void assemble(Part& x, T... values) {
  x = Part{values...};
}

inline void take_root(Register<float, 16>& x) { x = __builtin_ia32_sqrtps(x); }
inline void take_root(Register<double, 16>& x) { x = __builtin_ia32_sqrtpd(x); }
[[gnu::target("avx")]] inline void take_root(Register<float, 32>& x) {
  x = __builtin_ia32_sqrtps256(x);
}
[[gnu::target("avx")]] inline void take_root(Register<double, 32>& x) {
  x = __builtin_ia32_sqrtpd256(x);
}

inline unsigned sign_bits(const Register<std::int32_t, 16>& x) {
  return __builtin_ia32_movmskps(reinterpret_cast<Register<float, 16>>(x));
}
inline unsigned sign_bits(const Register<std::int64_t, 16>& x) {
  return __builtin_ia32_movmskpd(reinterpret_cast<Register<double, 16>>(x));
}
[[gnu::target("avx")]] inline unsigned sign_bits(const Register<std::int32_t, 32>& x) {
  return __builtin_ia32_movmskps256(reinterpret_cast<Register<float, 32>>(x));
}
[[gnu::target("avx")]] inline unsigned sign_bits(const Register<std::int64_t, 32>& x) {
  return __builtin_ia32_movmskpd256(reinterpret_cast<Register<double, 32>>(x));
}

#else

template <class Part>
void take_root(Part& x) {
  for (std::size_t k = 0; k < sizeof x / sizeof x[0]; ++k) x[k] = std::sqrt(x[k]);
}

template <class Part>
unsigned sign_bits(const Part& x) {
  unsigned bits = 0;
  for (std::size_t k = 0; k < sizeof x / sizeof x[0]; ++k)
    bits |= static_cast<unsigned>(x[k] < 0) << k;
  return bits;
}

#endif

}  // namespace qtilde
