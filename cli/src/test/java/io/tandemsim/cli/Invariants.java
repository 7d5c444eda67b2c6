package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What must hold of the trace of any {@link RandomScenario}. It is worked out from the trace and the scenario's text alone. */
final class Invariants {
    /** A random travel time is longer than this once in a million. */
    private static final BigDecimal LONGEST_TRAVEL = BigDecimal.TEN;

    private static final BigDecimal END = BigDecimal.valueOf(30);

    private record Row(BigDecimal time, String block, String event, String id, String peer) {}

    private final String yaml;
    private final Map<String, Integer> capacities = new HashMap<>();
    private final Map<String, String> resources = new HashMap<>();
    private final Set<String> assemblies = new HashSet<>();
    private final Map<String, Set<String>> placed = new HashMap<>();

    /** In halves, since each of an assembly's two parts has a start of its own. */
    private final Map<String, Integer> halfUnitsInUse = new HashMap<>();

    private final Map<String, Row> latest = new HashMap<>();
    private final Set<String> reached = new HashSet<>();

    Invariants(Path scenario) throws IOException {
        yaml = Files.readString(scenario);
        String federate = "";
        for (String line : yaml.lines().toList()) {
            federate = find("^  (F\\d):", line).orElse(federate);
            String block = federate + "." + find("^ +(b\\d):", line).orElse("");
            find("capacity: (\\d)", line).ifPresent(places -> capacities.put(block, Integer.valueOf(places)));
            find("resource: (r\\d)", line).ifPresent(resource -> resources.put(block, resource));
            find("(assemble)", line).ifPresent(type -> assemblies.add(block));
        }
    }

    /** Returns which limits were reached, so that a test can tell that the checks had something to catch. */
    Set<String> check(List<String> trace) {
        BigDecimal time = BigDecimal.ZERO;
        for (String line : trace.subList(1, trace.size())) {
            String[] cells = line.split(",", -1);
            Row row = new Row(new BigDecimal(cells[0]), cells[1] + "." + cells[2], cells[3], cells[5], cells[6]);
            require(row.time.compareTo(time) >= 0, "time goes back", row);
            time = row.time;
            checkNotDoubled(row);
            checkPlaces(row);
            checkUnits(row);
        }
        latest.values().forEach(this::checkNotLost);
        return reached;
    }

    private void checkNotDoubled(Row row) {
        Row before = latest.put(row.id, row);
        String last = before == null ? "" : before.event;
        require(!last.equals("exit") && !last.equals("lost"), "it had gone", row);
        require(last.equals("send") == row.event.equals("receive"), "each send has one receive", row);
    }

    /** In the end an entity has gone, is in a block, or is on its way. */
    private void checkNotLost(Row last) {
        require(
                last.event.equals("send")
                        ? last.time.add(LONGEST_TRAVEL).compareTo(END) > 0
                        : Set.of("exit", "lost", "queue", "start", "block").contains(last.event),
                "it vanished",
                last);
    }

    private void checkPlaces(Row row) {
        String block = row.event.equals("send") ? row.peer + ".b0" : row.block;
        Set<String> holders = placed.computeIfAbsent(block, key -> new HashSet<>());
        if (row.event.equals("send") || row.event.equals("queue")) {
            holders.add(row.id);
        } else if (row.event.equals("start")) {
            holders.remove(row.id);
        }
        int capacity = capacities.getOrDefault(block, Integer.MAX_VALUE);
        require(holders.size() <= capacity, "over capacity", row);
        if (holders.size() == capacity && row.event.equals("send")) {
            reached.add("full entry");
        }
    }

    private void checkUnits(Row row) {
        String resource = resources.get(row.block);
        if (resource != null) {
            int change = switch (row.event) {
                case "start" -> assemblies.contains(row.block) ? 1 : 2;
                case "finish" -> -2;
                default -> 0;
            };
            int inUse = halfUnitsInUse.merge(resource, change, Integer::sum);
            int all = 2 * Integer.parseInt(find(resource + ": (\\d)", yaml).orElseThrow());
            require(inUse <= all, "over-committed", row);
            if (inUse == all) {
                reached.add("resource in use");
            }
        }
    }

    private void require(boolean holds, String what, Row row) {
        assertThat(holds).as(() -> what + ": " + row + "\n" + yaml).isTrue();
    }

    private static Optional<String> find(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .findFirst();
    }
}
