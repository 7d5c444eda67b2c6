package io.tandemsim.ets;

/**
 * An error in the user's input: a scenario, model, data file, object model or option. The message starts with the file
 * and line, and gives the cause.
 */
public final class ScenarioException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ScenarioException(Place place, String cause) {
        super(place + ": " + cause);
    }

    public ScenarioException(Place place, String problem, Throwable cause) {
        super(place + ": " + problem, cause);
    }
}
