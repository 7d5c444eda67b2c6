package io.tandemsim.csp.internal.adapter;

import java.nio.file.Path;
import java.util.Optional;

/**
 * What the command line adds to a scenario's settings for one package.
 *
 * @param printed a file to which all that the package prints is added
 * @param attach if present, Tandem does not start a {@code process} federate's command. The user starts the program, which finds in this
 *     file how to connect
 * @param clients the folder of Tandem's clients, which a program can then use without installing one
 */
public record PackageContext(Optional<Path> printed, Optional<Path> attach, Optional<Path> clients) {
    public static final PackageContext NONE = new PackageContext(Optional.empty(), Optional.empty(), Optional.empty());

    /** The folder from which Python can import its client. */
    public Optional<Path> pythonClient() {
        return clients.map(folder -> folder.resolve("python"));
    }
}
