package io.tandemsim.ets.internal.text;

import io.tandemsim.ets.ScenarioException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Collects the errors in parts of the input that do not depend on each other, so that the user is told of them all at once. */
public final class ErrorList {
    /** More errors than this are not looked for. */
    public static final int MOST_SHOWN = 50;

    /** The same, counting those that are repeated or left out. */
    private static final int MOST_FAILURES = 500;

    private final Predicate<ScenarioException> followsFromAnother;

    /** By message, because a model file that two federates share has its errors twice. */
    private final Map<String, ScenarioException> errors = new LinkedHashMap<>();

    private int failures;

    public ErrorList() {
        this(error -> false);
    }

    /** An error that is only the effect of an earlier one is left out. */
    public ErrorList(Predicate<ScenarioException> followsFromAnother) {
        this.followsFromAnother = followsFromAnother;
    }

    /** Reads one part. If it is wrong, its errors are kept and nothing is returned. */
    public <T> Optional<T> attempt(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (ScenarioException e) {
            add(e);
            return Optional.empty();
        }
    }

    /** Checks one part, and returns whether it is right. */
    public boolean check(Runnable checking) {
        return attempt(() -> {
                    checking.run();
                    return true;
                })
                .isPresent();
    }

    /** Keeps an error. Once there are more than can be shown, it throws them, since looking for more would only take time. */
    public void add(ScenarioException error) {
        for (ScenarioException each : error.errors()) {
            failures++;
            if (errors.isEmpty() || !followsFromAnother.test(each)) {
                errors.putIfAbsent(each.getMessage(), each);
            }
        }
        if (errors.size() > MOST_SHOWN || failures > MOST_FAILURES) {
            throwIfAny();
        }
    }

    public boolean isEmpty() {
        return errors.isEmpty();
    }

    public void throwIfAny() {
        List<ScenarioException> all = new ArrayList<>(errors.values());
        if (!all.isEmpty()) {
            throw all.size() == 1 ? all.get(0) : new ScenarioException(all);
        }
    }
}
