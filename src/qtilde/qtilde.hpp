// The C++ interface: settings, the generator and its events. See also qtilde/hepmc3.hpp.
#pragma once

#include "qtilde/core/errors.hpp"
#include "qtilde/core/event.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/core/version.hpp"
#include "qtilde/run/generator.hpp"
#include "qtilde/run/settings.hpp"
#include "qtilde/run/settings/access.hpp"
