package io.tandemsim.dtss;

import java.util.Optional;

/**
 * The part of a {@link Wish} that every node knows, with the address of its pigeon hole.
 *
 * @param owner the position of the subscribing object in the world
 * @param hole the position of the pigeon hole among those of its node
 */
record Subscription(int node, int owner, int hole, String category, Optional<String> name, int every) {}
