package io.tandemsim.rti;

/** When federates that keep time among themselves send null messages. */
public enum NullMessages {
    /** Only when the null message would promise a later time than the last message on its link did. */
    WHEN_NEWS,

    /**
     * Also with each request for time, and again if the request must wait for an empty link, even if they promise
     * nothing new.
     */
    EAGERLY
}
