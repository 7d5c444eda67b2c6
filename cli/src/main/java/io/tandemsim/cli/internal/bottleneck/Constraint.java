package io.tandemsim.cli.internal.bottleneck;

/**
 * Something that can limit a flow.
 *
 * @param name a block as {@code federate.block}, or a shared thing's own name
 * @param federate the federate that has the block; empty for a shared thing
 * @param load the share of its capacity that was put to use, or NaN if that is not known
 */
public record Constraint(Kind kind, String name, String federate, double load) {
    /** What there is too little of. */
    public enum Kind {
        /** The servers of a station or assembly. */
        SERVERS,
        /** The servers or the hours of a station that works to a timetable. */
        SHIFTS,
        /** The units of a resource. */
        RESOURCE,
        /** Room on a conveyor's belt. */
        CONVEYOR,
        /** The places of a bounded buffer, which entities keep while they travel to it. */
        PLACES,
        /** Room for a missing part, at an assembly whose places are filled with other parts. */
        PARTS,
        /** Shared data that entities wait to take from. */
        DATA,
        /** The entities that circulate in a closed loop. */
        LOOP,
        /** Something at or beyond a bounded entry, whose package gives no figures for it. */
        ENTRY
    }
}
