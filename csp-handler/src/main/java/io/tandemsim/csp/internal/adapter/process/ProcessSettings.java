package io.tandemsim.csp.internal.adapter.process;

import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Notice;
import io.tandemsim.csp.internal.adapter.CommonSettings;
import io.tandemsim.csp.internal.adapter.source.SourceProgram;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/**
 * What a scenario says under {@code process}.
 *
 * @param command the program and its arguments; empty for a package that connects by itself, or that has a source
 * @param source the program, if Tandem is to compile it
 * @param attach where such a package is told how to connect
 * @param step the ticks in the package's fixed increment, if it has one
 * @param timeout how long the package may be silent and idle; empty if Tandem waits for as long as it takes
 * @param uncutTies whether the package may keep histories
 * @param own the user's own settings for the model
 */
record ProcessSettings(
        List<String> command,
        Optional<SourceProgram> source,
        Path folder,
        Map<String, String> environment,
        Optional<Path> log,
        Optional<Path> attach,
        OptionalLong step,
        Notice notice,
        Interests interests,
        Optional<Duration> timeout,
        boolean uncutTies,
        Optional<Node> own) {
    private static final List<String> KEYS = List.of(
            "command",
            "source",
            "attach",
            "environment",
            "log",
            "step",
            "notice",
            "timeout",
            "uses",
            "capacities",
            "blocking",
            "ties",
            "settings",
            "copies");

    static ProcessSettings read(Scenario scenario, Federate federate) {
        Timeline time = scenario.time();
        Fields fields = federate.settings().fields("a process federate", KEYS);
        boolean started = !fields.oneOf(List.of("command", "attach", "source")).equals("attach");
        for (String key : List.of("environment", "log")) {
            if (!started && fields.has(key)) {
                throw fields.required(key)
                        .error("'" + key + "' is only for a package that Tandem starts with a 'command' or 'source'");
            }
        }
        if (fields.has("step")) {
            CommonSettings.refuseSharing(
                    federate.settings(), "a package that moves by a 'step' cannot be answered within an instant");
        }
        Optional<Path> attach = fields.optional("attach").map(Node::path);
        attach.ifPresent(file -> fields.required("attach")
                .warn("a run waits for " + federate.name() + "'s package to be started by hand, and to connect as "
                        + file + " then tells it"));
        Path folder = federate.settings().path(".").toAbsolutePath().normalize();
        return new ProcessSettings(
                fields.optional("command").map(node -> command(node, folder)).orElse(List.of()),
                fields.optional("source").map(SourceProgram::read),
                folder,
                fields.optional("environment").map(ProcessSettings::environment).orElse(Map.of()),
                fields.optional("log").map(Node::path),
                attach,
                fields.optional("step")
                        .map(node -> OptionalLong.of(step(node, time)))
                        .orElse(OptionalLong.empty()),
                CommonSettings.notice(fields, time),
                CommonSettings.interests(fields, scenario, federate),
                started || fields.has("timeout") ? Optional.of(CommonSettings.timeout(fields)) : Optional.empty(),
                fields.optional("ties")
                        .map(node -> node.keyword("rule for ties", List.of("uncut", "local_first"))
                                .equals("uncut"))
                        .orElse(true),
                fields.optional("settings")
                        .filter(node -> !SettingsJson.map(node).isEmpty()));
    }

    /** The settings for a program that the user starts, perhaps in a debugger, in place of Tandem. */
    ProcessSettings attachedBy(Path file) {
        return new ProcessSettings(
                List.of(),
                Optional.empty(),
                folder,
                Map.of(),
                Optional.empty(),
                Optional.of(file),
                step,
                notice,
                interests,
                Optional.empty(),
                uncutTies,
                own);
    }

    private static List<String> command(Node node, Path folder) {
        if (!node.isList() || node.list().isEmpty()) {
            throw node.expected(
                    "a list of the program and its arguments, such as [python3, model.py]. No shell reads it");
        }
        List<String> words =
                node.list().stream().map(ProcessSettings::word).collect(Collectors.toCollection(ArrayList::new));
        // A bare name is looked up on the PATH.
        if (words.get(0).matches(".*[/\\\\].*")) {
            words.set(
                    0,
                    folder.resolve(node.list().get(0).path().toAbsolutePath()).toString());
        }
        return List.copyOf(words);
    }

    private static Map<String, String> environment(Node node) {
        Map<String, String> variables = new LinkedHashMap<>();
        for (Node.Entry entry : node.entries()) {
            if (entry.key().name().contains("=")) {
                throw entry.key().error("the name of a variable cannot hold '='");
            }
            variables.put(entry.key().name(), word(entry.value()));
        }
        return variables;
    }

    private static String word(Node node) {
        if (node.text().contains("\0")) {
            throw node.error("a command cannot be given a zero character");
        }
        return node.text();
    }

    private static long step(Node node, Timeline time) {
        long step = time.ticks(node);
        if (step == 0 || time.end() % step != 0) {
            throw node.expected("more than 0, and go evenly into the end time of " + time.format(time.end()));
        }
        return step;
    }
}
