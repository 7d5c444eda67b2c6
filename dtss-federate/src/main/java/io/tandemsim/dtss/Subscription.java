package io.tandemsim.dtss;

import java.util.Optional;

/**
 * What every node knows of a wish.
 *
 * @param owner the position of its object in the world
 * @param hole the position of its pigeon hole among those of its node
 */
record Subscription(int node, int owner, int hole, String category, Optional<String> name, int every) {}
