package io.tandemsim.cli.internal.jvm;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.rti.RefusedException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the jars of the user's RTI. */
public final class RtiJars {
    private static final String HOW =
            "Name its jar with --rti-jar, or set RTI_HOME to the folder that it is installed in."
                    + " Portico, from porticoproject.org, is free. Tandem's own RTI needs neither: leave out --transport hla";

    private final List<Path> jars;

    /** Uses the jars that were named, or else those under the RTI's home folder. */
    public RtiJars(List<Path> named, @Nullable String home) {
        for (Path jar : named) {
            if (!Files.isRegularFile(jar)) {
                throw new RefusedException("--rti-jar " + jar + " is not a file. " + HOW);
            }
        }
        if (named.isEmpty() && (home == null || home.isBlank())) {
            throw new RefusedException("no IEEE 1516e RTI was found. " + HOW);
        }
        this.jars = named.isEmpty() ? under(requireNonNull(home)) : named;
        if (!has("META-INF/services/hla.rti1516e.RtiFactory")) {
            throw new RefusedException("no IEEE 1516e RTI was found in "
                    + (named.isEmpty() ? "the jars of RTI_HOME, " + home + ", or of its lib and lib/java" : named)
                    + ". " + HOW);
        }
    }

    public List<Path> paths() {
        return jars;
    }

    public boolean arePortico() {
        return has("org/portico/lrc/LRC.class");
    }

    private boolean has(String resource) {
        try {
            List<URL> urls = new ArrayList<>();
            for (Path jar : jars) {
                urls.add(jar.toUri().toURL());
            }
            try (URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), null)) {
                return loader.findResource(resource) != null;
            }
        } catch (IOException e) {
            throw new RefusedException("cannot read the RTI's jars: " + FileErrors.describe(e), e);
        }
    }

    private static List<Path> under(String home) {
        List<Path> jars = new ArrayList<>();
        try {
            for (Path folder : List.of(Path.of(home), Path.of(home, "lib"), Path.of(home, "lib", "java"))) {
                if (Files.isDirectory(folder)) {
                    try (Stream<Path> files = Files.list(folder)) {
                        files.filter(file -> file.toString().endsWith(".jar"))
                                .sorted()
                                .forEach(jars::add);
                    }
                }
            }
        } catch (IOException | InvalidPathException e) {
            throw new RefusedException("cannot read RTI_HOME: " + FileErrors.describe(e), e);
        }
        return jars;
    }
}
