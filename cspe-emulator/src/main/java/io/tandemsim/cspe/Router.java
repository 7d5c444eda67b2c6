package io.tandemsim.cspe;

/** A route as it runs. */
interface Router {
    /** Gives the item its destination, and chains any copies behind it. */
    void route(Item item);
}
