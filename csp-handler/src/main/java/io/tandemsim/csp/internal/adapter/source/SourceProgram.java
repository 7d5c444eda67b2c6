package io.tandemsim.csp.internal.adapter.source;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.RecentLines;
import io.tandemsim.ets.Node;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A program that a scenario gives under the key "source". It is compiled into a temporary folder when it is first started, and that folder serves
 * all the replications that this process runs.
 */
public record SourceProgram(Language language, List<Path> sources, List<Path> libraries) {
    private static final int MOST_LINES_SHOWN = 20;

    /** The command that starts each program that has been compiled, by all that the compiler's work depends on. */
    private static final Map<List<Object>, List<String>> COMPILED = new ConcurrentHashMap<>();

    /** Reads one file's name, or a list of them. The files need not exist, since they may be a partner's. */
    public static SourceProgram read(Node node) {
        List<Node> files = node.isList() ? node.list() : List.of(node);
        Node first = files.isEmpty() ? node : files.get(0);
        Language language = Stream.of(Language.values())
                .filter(each -> first.isScalar() && first.text().endsWith(each.sourceEnding))
                .findFirst()
                .orElseThrow(
                        () -> first.expected(
                                "a .java or .cs file, or a list that starts with one. For any other program, give a 'command'"));
        List<Path> sources = new ArrayList<>();
        List<Path> libraries = new ArrayList<>();
        for (Node file : files) {
            boolean isSource = file.text().endsWith(language.sourceEnding);
            if (!isSource && !file.text().endsWith(language.libraryEnding)) {
                throw file.expected("a " + language.sourceEnding + " or " + language.libraryEnding
                        + " file, to go with " + first.text());
            }
            (isSource ? sources : libraries).add(file.path().toAbsolutePath().normalize());
        }
        return new SourceProgram(
                language,
                sources.stream().distinct().toList(),
                libraries.stream().distinct().toList());
    }

    /**
     * Compiles the program, unless that has been done, and returns the command that starts it.
     *
     * @param environment what the federate adds to Tandem's own
     * @param clients the folder of Tandem's clients
     */
    public List<String> command(Map<String, String> environment, Optional<Path> clients) throws IOException {
        Path home = clients.orElseThrow(() -> new FederationException(
                "its 'source' needs the folder 'clients', which comes with the tandem command but is not at hand."
                        + " Compile the program yourself, and give a 'command'"));
        List<Object> inputs = new ArrayList<>(List.of(this, environment, home));
        for (Path file : Stream.concat(sources.stream(), libraries.stream()).toList()) {
            if (!Files.isRegularFile(file)) {
                throw new FederationException("its 'source' names " + file + ", but there is no such file");
            }
            inputs.add(List.of(Files.getLastModifiedTime(file), Files.size(file)));
        }
        List<String> command = COMPILED.get(inputs);
        if (command == null) {
            command = compile(new Tools(environment), home);
            COMPILED.put(inputs, command);
        }
        return command;
    }

    private List<String> compile(Tools tools, Path clients) throws IOException {
        Toolchain toolchain = language.toolchain(tools)
                .orElseThrow(() -> new FederationException(cannotCompile() + ": " + language.noCompiler));
        Toolchain.Job job = new Toolchain.Job(sources, libraries, clients, Files.createTempDirectory("tandem-"));
        try {
            Tools.Outcome outcome = tools.run(toolchain.compileCommand(job), job.folder());
            if (outcome.status() != 0) {
                throw new FederationException(cannotCompile() + ". The compiler says:" + firstLines(outcome.lines()));
            }
            return toolchain.startCommand(job);
        } finally {
            // A shutdown hook would take the files from a program that is still giving its results after Ctrl-C.
            try (Stream<Path> files = Files.walk(job.folder())) {
                files.forEach(file -> file.toFile().deleteOnExit());
            }
        }
    }

    private String cannotCompile() {
        return "cannot compile " + sources.get(0).getFileName();
    }

    /** A compiler's first error is often the cause of the others. */
    private String firstLines(List<String> lines) {
        String folder = sources.get(0).getParent() + File.separator;
        return lines.stream()
                .limit(MOST_LINES_SHOWN)
                .map(line -> "\n  | " + RecentLines.printable(line.replace(folder, "")))
                .collect(Collectors.joining());
    }
}
