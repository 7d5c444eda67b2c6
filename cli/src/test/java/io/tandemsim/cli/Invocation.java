package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** The command, run in this JVM. */
public record Invocation(int status, String out, String err) {
    static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

    public static Invocation tandem(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Commands.execute(new PrintWriter(out), new PrintWriter(err), words(arguments));
        return new Invocation(status, out.toString(), err.toString());
    }

    /** Arguments as text, with any list among them spread out. */
    static String[] words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(argument ->
                        argument instanceof List<?> list ? Stream.of(words(list.toArray())) : Stream.of(argument))
                .map(String::valueOf)
                .toArray(String[]::new);
    }

    static Path scenario(String name) {
        return CHECKOUT.resolve("scenarios").resolve(name + ".yaml");
    }

    /** Copies the files whose paths within the checkout match a pattern. */
    static void copyFromCheckout(String pattern, Path copy) throws IOException {
        try (Stream<Path> files = Files.walk(CHECKOUT)) {
            for (Path file : files.map(CHECKOUT::relativize).toList()) {
                if (file.toString().replace(File.separatorChar, '/').matches(pattern)
                        && Files.isRegularFile(CHECKOUT.resolve(file))) {
                    Files.createDirectories(copy.resolve(file).getParent());
                    Files.copy(CHECKOUT.resolve(file), copy.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
                }
            }
        }
    }

    public static JsonNode summary(Path folder) throws IOException {
        return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    }

    static List<String> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    public Invocation succeeds() {
        assertThat(status).as(err).isZero();
        return this;
    }
}
