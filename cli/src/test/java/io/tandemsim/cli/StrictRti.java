package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;

/** The strict double of an IEEE 1516e RTI, from the tests of rti-bridge, as the jar that a user would have. */
final class StrictRti {
    static final Path JAR = pack();

    private StrictRti() {}

    /** A fresh copy of the RTI, with these folders of classes beside it. */
    static URLClassLoader loader(Path... more) throws IOException {
        List<URL> urls = new ArrayList<>(List.of(JAR.toUri().toURL()));
        for (Path folder : more) {
            urls.add(folder.toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    private static Path pack() {
        Path classes = Invocation.CHECKOUT.resolve("rti-bridge/target/test-classes");
        Path jar = Path.of("target/strict-rti.jar").toAbsolutePath();
        int status = ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                        System.out,
                        System.err,
                        Invocation.words(
                                "cf",
                                jar,
                                "-C",
                                classes,
                                "hla",
                                "-C",
                                classes,
                                "io/tandemsim/strict",
                                "-C",
                                classes,
                                "META-INF"));
        assertThat(status).isZero();
        return jar;
    }
}
