package io.tandemsim.dtss;

import java.util.List;

/** A service that subscribes to every issue in some categories, and passes each issue to its analysers. */
public final class Logger implements Model {
    private final List<PigeonHole> holes;
    private final List<Analyser> analysers;
    private long lastFrame;

    public Logger(Context context, List<String> categories, List<Analyser> analysers) {
        this.holes = categories.stream()
                .map(category -> context.subscribe(Wish.of(category).withHistory()))
                .toList();
        this.analysers = List.copyOf(analysers);
    }

    @Override
    public void increment(long frame) {
        lastFrame = frame;
        for (PigeonHole hole : holes) {
            hole.take().forEach(issue -> analysers.forEach(analyser -> analyser.analyse(frame, issue)));
        }
    }

    @Override
    public void finish() {
        increment(lastFrame + 1);
        analysers.forEach(Analyser::conclude);
    }
}
