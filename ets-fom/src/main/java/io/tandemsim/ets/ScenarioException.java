package io.tandemsim.ets;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An error in the user's input: a scenario, model, data file, object model or option. The message starts with the file
 * and line, and gives the cause. If several errors were found together, the message has a line for each.
 */
public final class ScenarioException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String source;
    private final int line;
    private final ScenarioException[] several;

    public ScenarioException(Place place, String cause) {
        super(place + ": " + cause);
        this.source = place.source();
        this.line = place.line();
        this.several = new ScenarioException[0];
    }

    public ScenarioException(Place place, String problem, Throwable cause) {
        this(place, problem);
        initCause(cause);
    }

    /** Several errors as one. There must be at least one. */
    public ScenarioException(List<ScenarioException> errors) {
        this(inFileOrder(errors));
    }

    private ScenarioException(ScenarioException[] errors) {
        super(Stream.of(errors).map(Throwable::getMessage).collect(Collectors.joining("\n")), errors[0]);
        this.source = errors[0].source;
        this.line = errors[0].line;
        this.several = errors;
    }

    /** Each error by itself, file by file and line by line. */
    public List<ScenarioException> errors() {
        return several.length == 0 ? List.of(this) : List.of(several);
    }

    private static ScenarioException[] inFileOrder(List<ScenarioException> errors) {
        List<ScenarioException> single =
                errors.stream().flatMap(error -> error.errors().stream()).toList();
        List<String> sources =
                single.stream().map(error -> error.source).distinct().toList();
        return single.stream()
                .sorted(Comparator.<ScenarioException>comparingInt(error -> sources.indexOf(error.source))
                        .thenComparingInt(error -> error.line))
                .toArray(ScenarioException[]::new);
    }
}
