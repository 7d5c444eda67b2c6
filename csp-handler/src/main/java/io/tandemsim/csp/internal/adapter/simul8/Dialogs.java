package io.tandemsim.csp.internal.adapter.simul8;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.RecentLines;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers Simul8's dialogs, and remembers them. Simul8's thread answers, and another thread asks what happened. */
final class Dialogs {
    private final RecentLines output;
    private List<DialogButton> allowed;
    private @Nullable String refused;
    private String firstAnswered = "";
    private int answered;

    /** A dialog that has none of the {@code allowed} buttons is declined, and stops the run. */
    Dialogs(List<DialogButton> allowed, RecentLines output) {
        this.allowed = allowed;
        this.output = output;
    }

    /** Returns the number of the button to press, which is always one that the dialog offers if it offers any. */
    synchronized int answer(String message, int validAnswers) {
        output.add(message);
        List<DialogButton> offered = DialogButton.in(validAnswers);
        String text = "'" + RecentLines.printable(message) + "'";
        Optional<DialogButton> button = DialogButton.first(allowed, offered);
        if (button.isEmpty()) {
            refused = text + advice(offered);
        } else if (answered++ == 0) {
            firstAnswered = text + ", to which Tandem answered " + button.get();
        }
        return button.or(() -> DialogButton.first(DialogButton.DECLINING, offered))
                .orElse(DialogButton.CANCEL)
                .answer;
    }

    synchronized void allow(List<DialogButton> buttons) {
        allowed = buttons;
    }

    /** Throws if a dialog has been declined. */
    synchronized void check() {
        if (refused != null) {
            throw new FederationException("Simul8 showed a dialog: " + refused);
        }
    }

    /** How many dialogs have been answered with an allowed button. */
    synchronized int answered() {
        return answered;
    }

    /** A note for the results, if any dialog was answered. */
    synchronized Optional<String> note() {
        return answered == 0
                ? Optional.empty()
                : Optional.of("Simul8 showed " + (answered == 1 ? "a dialog: " : answered + " dialogs. The first was ")
                        + firstAnswered + ".");
    }

    private static String advice(List<DialogButton> offered) {
        return DialogButton.first(DialogButton.ACCEPTING, offered)
                .map(button -> ". To answer " + button + " and go on, set 'dialogs: accept'")
                .orElse(". Its buttons are " + offered + ". To press one and go on, list it under 'dialogs'");
    }
}
