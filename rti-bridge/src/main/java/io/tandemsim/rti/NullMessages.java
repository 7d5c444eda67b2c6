package io.tandemsim.rti;

/** When federates that keep time among themselves send null messages. */
public enum NullMessages {
    /** Only when one would promise more than the last message on its link. */
    WHEN_NEWS,

    /** Also with each request for time, and again if that must wait for an empty link, whether or not they promise more. */
    EAGERLY
}
