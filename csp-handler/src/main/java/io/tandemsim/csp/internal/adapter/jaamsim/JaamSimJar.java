package io.tandemsim.csp.internal.adapter.jaamsim;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The user's copy of JaamSim. Finding it runs none of its code.
 *
 * @param release such as {@code 2026-03}, or empty if the jar does not say
 * @param complete whether the jar holds the graphics library that JaamSim needs even with no display
 */
public record JaamSimJar(Path file, String release, boolean complete) {
    /** The environment variable that names JaamSim's jar, or its folder. */
    public static final String HOME = "JAAMSIM_HOME";

    private static final String OLDEST = "2023-05";
    private static final String NEWEST_TRIED = "2026-03";

    static final String SUPPORTED_RELEASES = "Tandem runs releases " + OLDEST + " to " + NEWEST_TRIED;

    /** The JaamSim that {@link #HOME} names, if it names one. */
    public static Optional<JaamSimJar> installed() {
        try {
            return homeVariable().map(Path::of).flatMap(JaamSimJar::at);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** The JaamSim for a federate: the one under its {@code home} key, or else the installed one. */
    static JaamSimJar locate(Federate federate, Optional<Node> home) {
        Node place = home.orElse(federate.settings());
        JaamSimJar jar = (home.isPresent() ? at(place.path()) : installed())
                .orElseThrow(() ->
                        notFound(federate, place, home.map(node -> node.path().toString())));
        String is = federate.name() + " cannot run on " + jar.file() + ", which ";
        if (!jar.release().matches("\\d{4}-\\d\\d.*") || jar.release().compareTo(OLDEST) < 0) {
            throw place.error(is + "is " + (jar.release().isEmpty() ? "an unknown release of JaamSim" : "JaamSim ")
                    + jar.release() + ". That version is not supported. " + SUPPORTED_RELEASES);
        }
        if (!jar.complete()) {
            throw place.error(is + "lacks JaamSim's graphics library. Use the full jar, not the '-bare' one");
        }
        if (jar.release().substring(0, NEWEST_TRIED.length()).compareTo(NEWEST_TRIED) > 0) {
            place.warn(federate.name() + " runs on JaamSim " + jar.release() + ", which is newer than any that Tandem"
                    + " has been tried with. " + SUPPORTED_RELEASES);
        }
        return jar;
    }

    private static Optional<String> homeVariable() {
        // On Windows, 'set NAME="value"' keeps the quotes.
        return Optional.ofNullable(System.getenv(HOME))
                .map(value -> value.strip().replaceFirst("^\"(.*)\"$", "$1"))
                .filter(value -> !value.isEmpty());
    }

    private static ScenarioException notFound(Federate federate, Node place, Optional<String> key) {
        String problem = key.or(() -> homeVariable().map(value -> HOME + " (" + value + ")"))
                .map(where -> "there is no JaamSim jar at " + where)
                .orElse(HOME + " is not set");
        return place.error(federate.name() + " needs JaamSim, but " + problem + ". Download JaamSim's jar from"
                + " jaamsim.com, and give the jar or its folder in " + HOME + ", or as 'home' under 'jaamsim'");
    }

    /** The jar at a path, or the newest in a folder. JaamSim's program for Windows is a jar behind a launcher. */
    private static Optional<JaamSimJar> at(Path path) {
        if (!Files.isDirectory(path)) {
            return read(path);
        }
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(file -> file.toString().matches("(?is).*\\.(jar|exe)"))
                    .sorted()
                    .flatMap(file -> read(file).stream())
                    .max(Comparator.comparing(JaamSimJar::complete).thenComparing(JaamSimJar::release));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static Optional<JaamSimJar> read(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry about = zip.getEntry("com/jaamsim/ui/AboutBox.class");
            if (about == null && zip.stream().noneMatch(entry -> entry.getName().startsWith("com/jaamsim/"))) {
                return Optional.empty();
            }
            // The '-bare' jar's manifest names the library's two jars, which it expects beside it.
            boolean complete = zip.getEntry("com/jogamp/opengl/GL.class") != null
                    || List.of("jogl-all.jar", "gluegen-rt.jar").stream()
                            .allMatch(name -> Files.exists(file.resolveSibling(name)));
            return Optional.of(
                    new JaamSimJar(file.toRealPath(), about == null ? "" : readRelease(zip, about), complete));
        } catch (IOException notAJar) {
            return Optional.empty();
        }
    }

    /** Reads the constant {@code AboutBox.version}. */
    private static String readRelease(ZipFile zip, ZipEntry about) throws IOException {
        StringBuilder release = new StringBuilder();
        ClassVisitor fields = new ClassVisitor(Opcodes.ASM9) {
            @Override
            public @Nullable FieldVisitor visitField(
                    int access, String name, String type, @Nullable String signature, @Nullable Object value) {
                if (name.equals("version") && value instanceof String text) {
                    release.append(text);
                }
                return null;
            }
        };
        try (InputStream in = zip.getInputStream(about)) {
            new ClassReader(in).accept(fields, ClassReader.SKIP_CODE);
        } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
            return "";
        }
        return release.toString();
    }
}
