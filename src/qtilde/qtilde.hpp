// The C++ interface: settings, the generators and their events. See also qtilde/hepmc3.hpp.
#pragma once

#include "qtilde/core/errors.hpp"
#include "qtilde/core/event.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/core/version.hpp"
#include "qtilde/generator/generator.hpp"
#include "qtilde/library/hadron_stages.hpp"
#include "qtilde/library/lhe_generators.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/settings.hpp"
