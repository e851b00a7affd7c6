// Clusters that become one hadron (docs/hadronization.md#light-clusters).
#pragma once

#include <vector>

#include "qtilde/core/lanes/queue.hpp"
#include "qtilde/hadron/cluster.hpp"
#include "qtilde/hadron/hadron_selector.hpp"

namespace qtilde {

/// Turns each cluster that is too light for two hadrons into one, and drops it from `clusters`.
/// It trades momentum with the cluster that gives the lightest pair into which both fit, along
/// their axis in the pair's frame. If there is none, a partner gives up mass, down to that
/// of a single hadron. Returns false if even that fails.
bool settle_light_clusters(Event& event, Queue<Cluster>& clusters, const HadronSelector& selector,
                           Random& random);

}  // namespace qtilde
