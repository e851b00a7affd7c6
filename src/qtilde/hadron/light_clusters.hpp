#pragma once

#include <vector>

#include "qtilde/hadron/cluster.hpp"
#include "qtilde/hadron/hadron_selector.hpp"

namespace qtilde {

/// Turns each cluster that is too light for two hadrons into one, and drops it from `clusters`.
/// It trades momentum with the cluster that gives the lightest pair into which both fit, along
/// their axis in the pair's frame. Returns false if there is no such cluster.
bool settle_light_clusters(Event& event, std::vector<Cluster>& clusters,
                           const HadronSelector& selector, Random& random);

}  // namespace qtilde
