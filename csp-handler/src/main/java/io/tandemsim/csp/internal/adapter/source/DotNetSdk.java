package io.tandemsim.csp.internal.adapter.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The newest .NET SDK and runtime that are installed. The SDK's compiler is run directly, since 'dotnet build' needs a project, takes several
 * times as long, and may use the network.
 */
record DotNetSdk(Path dotnet, Path sdk, Path runtime) implements Toolchain {
    private static final String PROGRAM = "tandem-model";
    private static final String FRAMEWORK = "Microsoft.NETCore.App";

    /** The runtime's folder also holds libraries of native code, to which a program cannot refer. */
    private static final Pattern ASSEMBLY =
            Pattern.compile("(?!.*Native)(System.*|Microsoft\\.(CSharp|Win32.*)|mscorlib|netstandard)\\.dll");

    static Optional<Toolchain> find(Tools tools) throws IOException {
        Optional<Path> found = tools.variable("DOTNET_ROOT")
                .flatMap(root -> Tools.in(root, "dotnet"))
                .or(() -> tools.onPath("dotnet"));
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Path dotnet = found.get();
        Optional<Path> runtime = newest(tools, dotnet, "--list-runtimes", FRAMEWORK + " ");
        return newest(tools, dotnet, "--list-sdks", "")
                .flatMap(sdk -> runtime.map(each -> new DotNetSdk(dotnet, sdk, each)));
    }

    @Override
    public List<String> compileCommand(Job job) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(dotnet.toString(), sdk.resolve("Roslyn/bincore/csc.dll").toString()));
        command.addAll(List.of("-nologo", "-utf8output", "-debug:portable", "-out:" + PROGRAM + ".dll"));
        // So many references would not fit on a command line in Windows.
        try (Stream<Path> files = Files.list(runtime)) {
            Files.write(
                    job.folder().resolve("references"),
                    files.filter(file -> ASSEMBLY.matcher(String.valueOf(file.getFileName()))
                                    .matches())
                            .map(file -> "-r:\"" + file + "\"")
                            .toList());
        }
        command.add("@references");
        command.addAll(CSharpFiles.arguments(job));
        return command;
    }

    @Override
    public List<String> startCommand(Job job) throws IOException {
        Files.writeString(
                job.folder().resolve(PROGRAM + ".runtimeconfig.json"),
                "{\"runtimeOptions\":{\"framework\":{\"name\":\"%s\",\"version\":\"%s\"}}}"
                        .formatted(FRAMEWORK, runtime.getFileName()));
        return List.of(dotnet.toString(), job.folder().resolve(PROGRAM + ".dll").toString());
    }

    /** Each line of a list is a version and the folder that holds it, as in "8.0.100 [/usr/lib/dotnet/sdk]". The newest is last. */
    private static Optional<Path> newest(Tools tools, Path dotnet, String list, String prefix) throws IOException {
        Pattern line = Pattern.compile(Pattern.quote(prefix) + "(\\d\\S*) \\[(.+)]");
        return tools.run(List.of(dotnet.toString(), list), dotnet.resolveSibling(".")).lines().stream()
                .map(line::matcher)
                .filter(Matcher::matches)
                .map(match -> Path.of(match.group(2), match.group(1)))
                .reduce((older, newer) -> newer);
    }
}
