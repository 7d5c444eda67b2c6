package io.tandemsim.csp.internal.ties;

/** How a federate that {@link HistoryKeeper keeps histories} sends. */
public enum KeeperKind {
    /** It may send an entity the moment that it announces it. */
    PROMPT,

    /** It announces every departure ahead, so nothing that it sends arrives in the same instant. */
    NOTICE
}
