#!/usr/bin/env bash
# Installs the programs with which the slow suite checks qtilde's files, from conda-forge. Each gets
# an environment of its own, as their HepMC3 versions clash. It needs micromamba, and about 10 GB.
set -euo pipefail

folder=${QTILDE_PEERS:-$HOME/.cache/qtilde/peers}
for package in rivet=4.1.4 delphes=3.5.1 herwig=7.3.0 evtgen=2.2.3 geant4=11.4.1; do
  prefix=$folder/${package%%=*}
  [ -d "$prefix" ] || micromamba create --quiet --yes -p "$prefix" -c conda-forge "$package"
done

# The current compiler and libraries, with which the slow suite builds qtilde.
[ -d "$folder/toolchain" ] || micromamba create --quiet --yes -p "$folder/toolchain" -c conda-forge \
  c-compiler cxx-compiler cmake ninja fmt cli11 nlohmann_json tomlplusplus yaml-cpp hepmc3 \
  libdeflate zlib zstd libcurl libarchive fast_float utfcpp
