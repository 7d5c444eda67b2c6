package io.tandemsim.csp.internal.adapter.simul8;

import org.jspecify.annotations.Nullable;

/**
 * An object of a COM server, reached by the names of its members. This is all of COM that the adapter uses, so its logic
 * can be tested anywhere. A call that the server refuses throws {@link Refused}.
 */
interface Automation extends AutoCloseable {
    /** The server failed a call, or is not there. */
    final class Refused extends RuntimeException {
        private static final long serialVersionUID = 1;

        Refused(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    /** Told of a server's events, on the thread that calls the server and during one of its calls. */
    interface Events {
        /** An event with no arguments, by its name without the prefix {@code S8Simulation}. */
        void fired(String event);

        /** Returns the button to press in a dialog. See {@link DialogButton} for the numbers. */
        int answer(String message, int validAnswers);
    }

    /** Calls a method or reads a property. The answer is a boxed value, a string, an {@link Automation} or null. */
    @Nullable
    Object call(String member, Object... arguments);

    void set(String property, Object value);

    /** The time that {@code GetFutureEventInfo} puts in its second argument, or NaN if it puts nothing there. */
    float futureEventTime(int sequence);

    /** Lets go of the object. */
    @Override
    void close();
}
