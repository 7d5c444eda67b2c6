package io.tandemsim.client;

import java.util.Arrays;
import java.util.Collection;

/** The model has asked for something that the scenario or the client does not allow. The stack trace starts at the model's line. */
final class ModelException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    ModelException(String message) {
        super(message);
        StackTraceElement[] frames = getStackTrace();
        int first = 0;
        while (first < frames.length - 1 && !ErrorText.isModels(frames[first])) {
            first++;
        }
        setStackTrace(Arrays.copyOfRange(frames, first, frames.length));
    }

    static String listed(Collection<?> names) {
        String list = names.toString();
        return names.isEmpty() ? "none" : list.substring(1, list.length() - 1);
    }
}
