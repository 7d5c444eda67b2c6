package io.tandemsim.client;

/** Tandem cannot be reached, or has stopped the run. */
public final class TandemException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TandemException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
