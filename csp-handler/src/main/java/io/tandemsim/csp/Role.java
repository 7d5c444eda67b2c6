package io.tandemsim.csp;

import io.tandemsim.ets.Link;
import java.util.List;

/**
 * What a handler is to be in a federation.
 *
 * @param outgoing the links that it sends on, each with its lookahead
 */
record Role(String name, Csp csp, List<Lookahead> outgoing, List<Link> incoming) {}
