package io.tandemsim.rti;

/** A fixed route on which interactions of one class go from one federate to another. */
public record Channel(InteractionClass type, String from, String to) {}
