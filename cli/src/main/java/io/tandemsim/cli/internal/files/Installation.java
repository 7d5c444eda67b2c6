package io.tandemsim.cli.internal.files;

import io.tandemsim.rti.RefusedException;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the files that come with Tandem, in a checkout or an unpacked archive. */
public final class Installation {
    private Installation() {}

    public static Path scenario(String name) {
        return file("scenarios/" + name + ".yaml");
    }

    /** Returns the launcher that starts Tandem without first checking whether it needs to be built. */
    public static Path launcher() {
        String name = File.separatorChar == '/' ? "bin/tandem" : "bin/tandem.cmd";
        return find(name).orElseGet(() -> file("cli/" + name));
    }

    /** Returns the folder of the clients for other languages. */
    public static Optional<Path> clients() {
        return find("clients/python").map(Path::getParent);
    }

    /** Returns the folder from which Python can import Tandem's client. */
    public static Optional<Path> pythonClient() {
        return clients().map(folder -> folder.resolve("python"));
    }

    /** Returns the archive that a checkout has built, if it has. */
    public static Optional<Path> archive() {
        return find(
                "distribution/target/tandem-" + Installation.class.getPackage().getImplementationVersion() + ".tar.gz");
    }

    public static Path file(String name) {
        return find(name)
                .orElseThrow(() ->
                        new RefusedException("this needs " + name + ", which comes with Tandem but is not beside it"));
    }

    /** The jar is at the top of an archive, and two folders down in a checkout. */
    private static Optional<Path> find(String name) {
        try {
            Path jar = Path.of(Installation.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return Stream.of(".", "../..")
                    .map(home -> jar.resolveSibling(home).resolve(name).normalize())
                    .filter(Files::exists)
                    .findFirst();
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }
}
