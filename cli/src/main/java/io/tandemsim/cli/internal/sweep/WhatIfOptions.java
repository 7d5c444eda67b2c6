package io.tandemsim.cli.internal.sweep;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.FileNames;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.ets.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make a grid or a list of what-ifs. */
public final class WhatIfOptions {
    private static final int MOST = 1000;
    private static final Pattern RANGE = Pattern.compile("(-?\\d{1,9})\\.\\.(-?\\d{1,9})");

    @Option(
            names = "--vary",
            paramLabel = "PATH=A,B,...",
            description =
                    "Try each of these values, as in links.0.travel=5,10,30, or whole numbers as in 1..4. Repeat the option to try every combination.")
    List<String> varied = new ArrayList<>();

    @Option(
            names = "--what-ifs",
            paramLabel = "FILE",
            description = "Try each what-if in this YAML file, which gives each a name and its changes.")
    @Nullable
    Path file;

    /** A name, and the changes that go with it. */
    private record Choice(String name, List<String> settings) {
        Choice and(Choice other) {
            return new Choice(
                    name.isEmpty() ? other.name : name + ", " + other.name,
                    Stream.concat(settings.stream(), other.settings.stream()).toList());
        }
    }

    public boolean areGiven() {
        return file != null || !varied.isEmpty();
    }

    /** Every combination, with the last option changing fastest. The first is the baseline. */
    public List<WhatIf> read(Subcommand command) {
        List<Choice> choices =
                file == null ? List.of(new Choice("", List.of())) : listed(Node.read(file, command::warn));
        List<String> paths =
                varied.stream().map(each -> each.split("=", 2)[0].strip()).toList();
        for (String option : varied) {
            List<Choice> values = values(option, paths);
            if ((long) choices.size() * values.size() > MOST) {
                throw command.badUsage("that makes more than " + MOST + " what-ifs. Vary less at a time");
            }
            choices = choices.stream()
                    .flatMap(choice -> values.stream().map(choice::and))
                    .toList();
        }
        if (choices.size() < 2) {
            throw command.badUsage("a sweep needs two what-ifs or more. Give --vary PATH=A,B or --what-ifs FILE");
        }
        Set<String> taken = new HashSet<>(Set.of(ResultFolder.REPORT, SweepReport.TABLE, "slurm"));
        return choices.stream()
                .map(choice -> new WhatIf(
                        choice.name,
                        FileNames.distinct(
                                choice.name.replace(", ", ",").replaceAll("[^\\p{L}\\p{N}_=,.+-]+|^-|\\.$", "_"),
                                taken),
                        choice.settings))
                .toList();
    }

    private static List<Choice> listed(Node document) {
        if (document.isList()
                || document.isScalar()
                || document.entries().isEmpty()
                || document.entries().size() > MOST) {
            throw document.error(
                    "give each what-if a name and its changes, as in 'two cutters: {federates.Mill.model.cutter.servers: 2}'. There may be up to "
                            + MOST);
        }
        List<Choice> choices = new ArrayList<>();
        for (Node.Entry whatIf : document.entries()) {
            List<String> settings = whatIf.value().entries().stream()
                    .map(change -> change.key().text() + "=" + yaml(change.value()))
                    .toList();
            choices.add(new Choice(whatIf.key().name(), settings));
        }
        return choices;
    }

    /** A value as one line of YAML. */
    private static String yaml(Node value) {
        if (value.isScalar()) {
            String text = value.text();
            boolean plain = text.matches("-?[\\w.][\\w./+-]*( [\\w./+-]+)*") && !text.equalsIgnoreCase("null");
            return plain
                    ? text
                    : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
        }
        return value.isList()
                ? value.list().stream().map(WhatIfOptions::yaml).collect(Collectors.joining(", ", "[", "]"))
                : value.entries().stream()
                        .map(entry -> yaml(entry.key()) + ": " + yaml(entry.value()))
                        .collect(Collectors.joining(", ", "{", "}"));
    }

    private static List<Choice> values(String option, List<String> allPaths) {
        String[] sides = option.split("=", 2);
        String path = sides[0].strip();
        Node blamed = Node.option("--vary " + path, option, warning -> {});
        List<String> values = sides.length < 2
                ? List.of("")
                : split(sides[1]).stream()
                        .flatMap(value -> expanded(value, blamed))
                        .toList();
        if (path.isEmpty() || values.contains("")) {
            throw blamed.error("write PATH=A,B, such as links.0.travel=5,10,30");
        }
        if (Collections.frequency(allPaths, path) > 1 || new HashSet<>(values).size() < values.size()) {
            throw blamed.error("give each path once, and each of its values once");
        }
        String name = shortName(path, allPaths);
        return values.stream()
                .map(value -> new Choice(name + "=" + value, List.of(path + "=" + value)))
                .toList();
    }

    private static Stream<String> expanded(String value, Node blamed) {
        Matcher range = RANGE.matcher(value);
        if (!range.matches()) {
            return Stream.of(value);
        }
        int from = Integer.parseInt(range.group(1));
        int to = Integer.parseInt(range.group(2));
        if (to < from || to - from >= MOST) {
            throw blamed.error("a range goes from a smaller number to a larger, and has at most " + MOST
                    + " values, but this is " + value);
        }
        return IntStream.rangeClosed(from, to).mapToObj(Integer::toString);
    }

    /** Splits at the commas that are outside any brackets and quotes. */
    private static List<String> split(String text) {
        List<String> values = new ArrayList<>();
        Matcher mark = Pattern.compile("\"[^\"]*\"|'[^']*'|[\\[\\]{},]").matcher(text);
        int start = 0;
        int depth = 0;
        while (mark.find()) {
            if (mark.group().matches("[\\[{]")) {
                depth++;
            } else if (mark.group().matches("[\\]}]")) {
                depth--;
            } else if (depth == 0 && mark.group().equals(",")) {
                values.add(text.substring(start, mark.start()).strip());
                start = mark.end();
            }
        }
        values.add(text.substring(start).strip());
        return values;
    }

    /** A path without the words that every path has. Its federate is left out too, unless that tells it from another path. */
    private static String shortName(String path, List<String> allPaths) {
        UnaryOperator<String> shorten = each ->
                each.replaceFirst("^\\+?federates\\.[^.]+\\.(model|(process|java)\\.settings|jaamsim\\.inputs)\\.", "");
        String name = shorten.apply(path);
        return allPaths.stream().map(shorten).filter(name::equals).count() == 1
                ? name
                : path.replaceFirst("^\\+?federates\\.", "");
    }
}
