package io.tandemsim.ets;

/**
 * Something wrong with object models.
 *
 * @param isError whether it would keep federates from working together; otherwise it is a warning
 */
public record Finding(boolean isError, Place place, String message) {
    static Finding error(Part part, String message) {
        return new Finding(true, part.place(), message);
    }

    static Finding warning(Part part, String message) {
        return new Finding(false, part.place(), message);
    }

    @Override
    public String toString() {
        return (isError ? "error: " : "warning: ") + place + ": " + message;
    }
}
