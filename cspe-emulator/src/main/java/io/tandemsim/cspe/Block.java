package io.tandemsim.cspe;

import io.tandemsim.csp.Results;

/** A block as it runs. */
abstract class Block {
    final Site site;
    final String name;

    Block(Site site, String name) {
        this.site = site;
        this.name = name;
    }

    /** Called once every block of the model exists. */
    void open() {}

    /** Whether the block can be full, so that whoever sends to it must wait to hear. */
    boolean isBounded() {
        return false;
    }

    /** An item reaches the block. */
    abstract void offer(Item item);

    /** The figures from the end of the warm-up until a tick that is no earlier than the last event. */
    abstract Results.Block results(long until);
}
