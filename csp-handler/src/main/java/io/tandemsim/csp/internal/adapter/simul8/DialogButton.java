package io.tandemsim.csp.internal.adapter.simul8;

import io.tandemsim.ets.Node;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A button of a Simul8 dialog. */
enum DialogButton {
    OK(1),
    CANCEL(2),
    ABORT(3),
    RETRY(4),
    IGNORE(5),
    YES(6),
    NO(7);

    /** The buttons that {@code dialogs: accept} stands for. */
    static final List<DialogButton> ACCEPTING = List.of(OK, YES);

    /** Every button, with those that change least first. */
    static final List<DialogButton> DECLINING = List.of(CANCEL, ABORT, NO, OK, IGNORE, YES, RETRY);

    /** The number by which Simul8 is told that this button is pressed. */
    final int answer;

    DialogButton(int answer) {
        this.answer = answer;
    }

    /** The buttons in Simul8's mask of valid answers, in which each answer has a bit. */
    static List<DialogButton> in(int mask) {
        return Stream.of(values())
                .filter(button -> (mask & 1 << (button.answer - 1)) != 0)
                .toList();
    }

    /** The first of the wanted buttons that a dialog offers. */
    static Optional<DialogButton> first(List<DialogButton> wanted, List<DialogButton> offered) {
        return wanted.stream().filter(offered::contains).findFirst();
    }

    /** Reads the key {@code dialogs}: the buttons that Tandem may press and go on. Retry could go on for ever, so it is not one. */
    static List<DialogButton> read(Node node) {
        if (!node.isList()) {
            return node.keyword("value", List.of("stop", "accept")).equals("accept") ? ACCEPTING : List.of();
        }
        List<String> names = List.of("ok", "cancel", "abort", "ignore", "yes", "no");
        return node.list().stream()
                .map(name -> valueOf(name.keyword("button", names).toUpperCase(Locale.ROOT)))
                .toList();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
