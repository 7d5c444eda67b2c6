package io.tandemsim.ets;

/**
 * Something wrong with object models.
 *
 * @param isError whether it would keep federates from working together; otherwise it is a warning
 */
public record Finding(boolean isError, Place place, String message) {

    @Override
    public String toString() {
        return (isError ? "error: " : "warning: ") + place + ": " + message;
    }
}
