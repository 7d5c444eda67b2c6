package io.tandemsim.rti;

/** A fixed way for one class of interaction to go from one federate to another. */
public record Channel(InteractionClass type, String from, String to) {}
