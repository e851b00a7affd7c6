#pragma once

#include "qtilde/python/bindings.hpp"
#include "qtilde/steering/hooks.hpp"

namespace qtilde {

/// Those of the hard, the showered and the whole event, each a function or None. One is called with
/// the event's number, weight, scale and process id, and the bytes of its particles.
using PythonVetoes = nb::tuple;

/// The hooks borrow the functions, so that the garbage collector can free a cycle through them.
Hooks hooks_of(const PythonVetoes& vetoes);

}  // namespace qtilde
