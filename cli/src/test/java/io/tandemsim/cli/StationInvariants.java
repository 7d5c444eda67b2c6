package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Checks the trace of a {@link RandomScenario} against the rules for timetables, ordered queues and work times from an
 * attribute. No route changes {@code rank} or {@code work}, so an entity keeps the values that it was created with.
 */
final class StationInvariants {
    private static final Pattern BLOCK = Pattern.compile("^ +(\\w+): \\{type");
    private static final Pattern FEDERATE = Pattern.compile("^  (F\\d):");
    private static final Pattern RANK = Pattern.compile("rank=(\\d)");
    private static final Pattern WORK = Pattern.compile("work=([\\d.]+)");

    private final String yaml;
    private final Map<String, String> definitions = new HashMap<>();
    private final Map<String, String> creations = new HashMap<>();
    private final Map<String, List<String>> queues = new HashMap<>();
    private final Map<String, Set<String>> inWork = new HashMap<>();
    private final Map<String, Double> starts = new HashMap<>();
    private final Set<String> reached = new HashSet<>();
    private String row = "";

    StationInvariants(String yaml) {
        this.yaml = yaml;
        String federate = "";
        for (String line : yaml.lines().toList()) {
            federate = find(FEDERATE, line).orElse(federate);
            definitions.put(federate + "." + find(BLOCK, line).orElse(""), line);
        }
    }

    /** Returns which rules had an effect, so that a test can tell that the checks had something to catch. */
    Set<String> check(List<String> trace) {
        for (String line : trace.subList(1, trace.size())) {
            row = line;
            String[] cells = line.split(",", 7);
            double time = Double.parseDouble(cells[0]);
            String block = cells[1] + "." + cells[2];
            String definition = definitions.get(block);
            if (cells[3].equals("create")) {
                creations.put(cells[5], line);
            }
            if (definition.contains("rate: ")) {
                require(time % 4 < 1 || (time % 4 >= 2.5 && time % 4 < 3), "an arrival outside the timetable");
                reached.add("an arrival by timetable");
            } else if (definition.contains("type: station") || definition.contains("type: delay")) {
                follow(block, definition, cells[3], cells[5], time);
            }
        }
        return reached;
    }

    private void follow(String block, String definition, String event, String id, double time) {
        List<String> queue = queues.computeIfAbsent(block, key -> new ArrayList<>());
        Set<String> working = inWork.computeIfAbsent(block, key -> new HashSet<>());
        if (event.equals("queue")) {
            queue.add(id);
        } else if (event.equals("start")) {
            checkTurn(definition, queue, id);
            queue.remove(id);
            working.add(id);
            starts.put(id, time);
            require(working.size() <= onDuty(definition, time), "more jobs than servers on duty");
        } else if (event.equals("finish")) {
            working.remove(id);
            checkFinish(definition, id, time);
        }
    }

    private void checkTurn(String definition, List<String> queue, String id) {
        if (!definition.contains("order: ")) {
            return;
        }
        int sign = definition.contains("rank: ascending") ? 1 : -1;
        Comparator<String> order = Comparator.comparingInt(each -> find(RANK, creations.get(each))
                .map(rank -> sign * Integer.parseInt(rank))
                .orElse(Integer.MAX_VALUE));
        require(queue.stream().sorted(order).toList().get(0).equals(id), "served out of order");
        if (!queue.get(0).equals(id)) {
            reached.add("overtaking in a queue");
        }
    }

    private void checkFinish(String definition, String id, double time) {
        if (onDuty(definition, time) == 0) {
            reached.add("overtime");
        }
        if (definition.matches(".*(time|attribute): work.*") && !definition.contains("setup: ")) {
            double work = Double.parseDouble(find(WORK, creations.get(id)).orElseThrow());
            double tick = yaml.contains("resolution: 0.1") ? 0.1 : 0.000001;
            require(Math.abs(time - starts.get(id) - work) <= 0.501 * tick, "the wrong work time");
            reached.add("a work time from an attribute");
        }
    }

    /** As {@link RandomScenario#SHIFTS} has it. A station without shifts is not checked here. */
    private static int onDuty(String definition, double time) {
        if (!definition.contains(RandomScenario.SHIFTS)) {
            return Integer.MAX_VALUE;
        }
        return new int[] {2, 2, 1, 0, 3, 0}[(int) time % 6];
    }

    private void require(boolean holds, String what) {
        assertThat(holds).as(() -> what + ": " + row + "\n" + yaml).isTrue();
    }

    private static Optional<String> find(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).findFirst();
    }
}
