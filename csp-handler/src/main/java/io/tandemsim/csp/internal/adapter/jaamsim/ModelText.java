package io.tandemsim.csp.internal.adapter.jaamsim;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a {@code .cfg} file and those that it includes say, as far as that can be told without JaamSim. It lets a scenario's names be
 * checked before any of JaamSim's code runs, and gives the line numbers that JaamSim's messages lack.
 */
final class ModelText {
    /** A quoted word, which may go on in the next line; a comment; a brace; or a plain word. */
    private static final Pattern TOKEN = Pattern.compile("'([^']*)('|$)|#.*|[{}]|[^\\s{}'#]+", Pattern.DOTALL);

    /** A line, in the order in which JaamSim reads it. */
    record Line(Place place, String text) {}

    private final Federate federate;
    private final List<Line> lines = new ArrayList<>();
    private final Map<String, String> types = new LinkedHashMap<>();
    private final Set<Long> seeds = new TreeSet<>();
    private final Set<Path> reading = new HashSet<>();
    private boolean allNamesKnown = true;

    ModelText(Federate federate, Path file) {
        this.federate = federate;
        read(file);
    }

    /** A name in the Unicode form that scenarios use. */
    static String normalised(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    List<Line> lines() {
        return Collections.unmodifiableList(lines);
    }

    /** The type of each object that a {@code Define} names. */
    Map<String, String> types() {
        return Collections.unmodifiableMap(types);
    }

    /** Whether the model may have an object of this name, though no {@code Define} names it. */
    boolean mayAlsoHave(String name) {
        return !allNamesKnown || types.isEmpty() || (name.contains(".") && types.containsKey(name.split("\\.", -1)[0]));
    }

    /** The values of {@code RandomSeed} that are plain numbers. */
    Set<Long> seeds() {
        return Collections.unmodifiableSet(seeds);
    }

    private void read(Path file) {
        Path key = file.toAbsolutePath().normalize();
        if (!reading.add(key)) {
            throw error(federate, lines.get(lines.size() - 1).place(), file + " includes itself");
        }
        try {
            byte[] bytes = Files.readAllBytes(file);
            if (bytes.length > 1 && Set.of(0xefbb, 0xfffe, 0xfeff).contains((bytes[0] & 255) << 8 | (bytes[1] & 255))) {
                throw error(
                        federate,
                        new Place(file.toString(), 1),
                        "the file starts with a byte order mark (BOM). Save it as UTF-8 without one");
            }
            // JaamSim reads its files in the JVM's own encoding.
            readRecords(
                    file, new String(bytes, Charset.defaultCharset()).lines().toList());
        } catch (IOException e) {
            allNamesKnown = false;
        }
        reading.remove(key);
    }

    /** A record ends with the first line that leaves no brace or quote open. */
    private void readRecords(Path file, List<String> text) {
        List<String> words = new ArrayList<>();
        int depth = 0;
        boolean quoted = false;
        for (int i = 0; i < text.size(); i++) {
            lines.add(new Line(new Place(file.toString(), i + 1), text.get(i)));
            Matcher token = TOKEN.matcher(quoted ? "'" + text.get(i) : text.get(i));
            while (token.find() && !token.group().startsWith("#")) {
                quoted = "".equals(token.group(2));
                depth += token.group().equals("{") ? 1 : token.group().equals("}") ? -1 : 0;
                words.add(token.group(1) == null ? token.group() : token.group(1));
            }
            if (depth <= 0 && !quoted) {
                allNamesKnown &= depth == 0;
                take(file, words);
                words.clear();
                depth = 0;
            }
        }
        allNamesKnown &= words.isEmpty();
    }

    private void take(Path file, List<String> words) {
        if (words.size() == 2 && words.get(0).equalsIgnoreCase("Include")) {
            include(file, words.get(1).replace('\\', '/'));
        } else if (words.size() > 4 && words.get(0).equalsIgnoreCase("Define")) {
            // An object can be defined as a clone of another.
            String type = types.getOrDefault(normalised(words.get(1)), words.get(1));
            words.subList(3, words.size() - 1).forEach(name -> types.put(normalised(name), type));
        } else {
            for (int i = 1; i + 2 < words.size(); i++) {
                if (words.get(i).equals("RandomSeed") && words.get(i + 2).matches("\\d{1,18}")) {
                    seeds.add(Long.parseLong(words.get(i + 2)));
                }
                allNamesKnown &= !Set.of("Name", "Parent").contains(words.get(i));
            }
        }
    }

    private void include(Path from, String name) {
        try {
            if (!name.startsWith("<res>/inputs/")) {
                read(from.resolveSibling(name));
            }
        } catch (InvalidPathException e) {
            allNamesKnown = false;
        }
    }

    static ScenarioException error(Federate federate, Place place, String cause) {
        return new ScenarioException(place, "JaamSim cannot load the model of " + federate.name() + ": " + cause);
    }
}
