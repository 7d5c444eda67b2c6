package io.tandemsim.cspe;

import io.tandemsim.csp.internal.check.StallDetector;
import io.tandemsim.cspe.internal.engine.ModelInstance;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Names the models that keep working while time stands still, in a run of all the models on one event list. */
final class StallWatch {
    private final List<ModelInstance> models;
    private final StallDetector detector;
    private final Consumer<String> log;
    private final long[] eventsSeen;

    StallWatch(Scenario scenario, List<ModelInstance> models, Consumer<String> log) {
        this.models = models;
        this.detector = new StallDetector(scenario);
        this.log = log;
        this.eventsSeen = new long[models.size()];
    }

    /** To be called between events, at least once a second. */
    void look(LogicalTime now) {
        if (!detector.isDue()) {
            return;
        }
        Map<Federate, LogicalTime> working = new LinkedHashMap<>();
        for (int i = 0; i < eventsSeen.length; i++) {
            ModelInstance model = models.get(i);
            if (model.events() > eventsSeen[i]) {
                working.put(model.federate, now);
            }
            eventsSeen[i] = model.events();
        }
        detector.poll(working).ifPresent(log);
    }
}
