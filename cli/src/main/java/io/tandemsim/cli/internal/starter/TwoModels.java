package io.tandemsim.cli.internal.starter;

import io.tandemsim.cli.internal.files.FileNames;
import io.tandemsim.cli.internal.files.Pythons;
import io.tandemsim.cli.internal.text.Resources;
import io.tandemsim.csp.internal.adapter.source.Language;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The starter of a workshop and its dispatch, each a program that uses one of Tandem's clients. The programs' files are named after the
 * scenario's, so that one folder can hold several starters.
 */
final class TwoModels {
    private static final Pattern WORD = Pattern.compile("[A-Za-z0-9]{1,30}");

    private TwoModels() {}

    /** {@code library} is the simulation library's name as its makers write it, such as "SimPy". */
    static Map<String, String> inPython(String library, String scenario, Consumer<String> warnings)
            throws IOException, InterruptedException {
        String module = library.toLowerCase(Locale.ROOT);
        String python = Pythons.with(module).orElseGet(() -> {
            warnings.accept("no Python on the PATH has " + library + ". Install it, for example with 'pip install "
                    + module + (module.equals("salabim") ? " greenlet" : "") + "', before you run this");
            return Pythons.USUAL_NAME;
        });
        String program = python.equals(Pythons.USUAL_NAME) ? python : "'" + python.replace("'", "''") + "'";
        String prefix = FileNames.safe(stem(scenario)) + "_";
        Map<String, String> files = withScenario(
                scenario,
                library,
                module,
                model -> "command: [" + program + ", " + prefix + model.toLowerCase(Locale.ROOT) + ".py]");
        for (String script : List.of("workshop.py", "dispatch.py")) {
            files.put(prefix + script, Resources.text(module + "/" + script));
        }
        return files;
    }

    static Map<String, String> compiled(Language language, String scenario, Consumer<String> warnings)
            throws IOException {
        language.missingCompiler().ifPresent(problem -> warnings.accept(problem + ", before you run this"));
        boolean java = language == Language.JAVA;
        String folder = java ? "java" : "csharp";
        String ending = java ? ".java" : ".cs";
        String prefix = classPrefix(stem(scenario));
        Map<String, String> files = withScenario(
                scenario,
                java ? "Java" : "C#",
                folder + "-client",
                model -> "source: [" + prefix + model + ending + ", " + prefix + "EventList" + ending + "]");
        for (String name : List.of("Workshop", "Dispatch", "EventList")) {
            // In quotes, such a word is a federate's name and not a class's.
            String text = Resources.text(folder + "/" + name + ending)
                    .replaceAll("(?<!\")\\b(Workshop|Dispatch|EventList)\\b", prefix + "$1");
            files.put(prefix + name + ending, text);
        }
        return files;
    }

    /** {@code start} gives the line of the scenario that starts a federate's program. */
    private static Map<String, String> withScenario(
            String scenario, String writtenIn, String page, UnaryOperator<String> start) throws IOException {
        Map<String, String> files = new LinkedHashMap<>();
        files.put(
                scenario,
                Resources.text("two-models.yaml")
                        .replace("$PACKAGE", writtenIn)
                        .replace("$PAGE", page)
                        .replace("$WORKSHOP", start.apply("Workshop"))
                        .replace("$DISPATCH", start.apply("Dispatch")));
        return files;
    }

    private static String stem(String scenario) {
        return scenario.replaceFirst("[.][^.]*$", "");
    }

    /** Makes "MyShop" of "my shop". The name is ASCII, so that its class's file can be found in any locale. */
    private static String classPrefix(String stem) {
        String name = WORD.matcher(stem)
                .results()
                .limit(4)
                .map(word -> Character.toUpperCase(word.group().charAt(0))
                        + word.group().substring(1))
                .collect(Collectors.joining());
        return name.matches("[A-Z].*") ? name : "Model" + name;
    }
}
