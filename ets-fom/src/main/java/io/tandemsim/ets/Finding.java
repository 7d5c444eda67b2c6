package io.tandemsim.ets;

/**
 * An error or a warning from checking object models.
 *
 * @param isError true if the problem would keep federates from working together, and false for a warning
 */
public record Finding(boolean isError, Place place, String message) {

    @Override
    public String toString() {
        return (isError ? "error: " : "warning: ") + place + ": " + message;
    }
}
