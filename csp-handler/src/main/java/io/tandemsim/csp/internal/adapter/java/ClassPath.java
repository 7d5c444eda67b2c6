package io.tandemsim.csp.internal.adapter.java;

import io.tandemsim.csp.Csp;
import io.tandemsim.ets.Node;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The class path that a scenario gives for the user's own classes. */
public final class ClassPath {
    private final List<URL> urls = new ArrayList<>();

    /** Each entry is a jar, a folder of classes, or a folder followed by {@code /*} for all the jars in it. */
    public ClassPath(Optional<Node> entries) {
        for (Node entry : entries.map(node -> node.isScalar() ? List.of(node) : node.list())
                .orElse(List.of())) {
            try {
                for (Path path : paths(entry)) {
                    urls.add(path.toUri().toURL());
                }
            } catch (IOException e) {
                throw entry.error("cannot read " + entry.text() + ": " + e);
            }
        }
    }

    /** Each federate gets a loader of its own, so that two can use one package whose state is static. */
    public URLClassLoader newLoader() {
        return new URLClassLoader(urls.toArray(URL[]::new), Csp.class.getClassLoader());
    }

    private static List<Path> paths(Node entry) throws IOException {
        boolean allJars = entry.text().matches("(.*[/\\\\])?\\*");
        Path path = entry.path(allJars ? entry.text().replace('*', '.') : entry.text());
        if (!Files.exists(path)) {
            throw entry.error("the class path entry " + path.normalize() + " does not exist. Has it been built?");
        }
        if (!allJars) {
            return List.of(path);
        }
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }
}
