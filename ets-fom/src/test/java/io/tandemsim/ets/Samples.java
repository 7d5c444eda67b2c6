package io.tandemsim.ets;

import io.tandemsim.ets.internal.text.SourceFile;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Small inputs for tests. */
public final class Samples {
    public static final Timeline MICRO = new Timeline("", new BigDecimal("0.000001"), 0, Timeline.MOST_TICKS);

    private Samples() {}

    static Node yaml(String text) {
        return yaml(text, new ArrayList<>());
    }

    static Node yaml(String text, List<String> warnings) {
        return DocumentLoader.parse(text, false, new SourceFile("s.yaml", Path.of("s.yaml"), warnings::add));
    }
}
